"""Tiles to fill, and the fewest sides."""

import pickle
import unittest

import mft
from mft import BLANK

DAYS = {"mon": {"till": 2, "oven": 1}, "tue": {"oven": 2, "bar": 1}, "wed": {"bar": 2, "till": 2}}
STAFF = {"Al": ["till"], "Bo": ["oven"], "Cy": [], "Di": ["picture", "clock"]}


class Filling(unittest.TestCase):
    def test_the_fewest_sides(self):
        self.assertIsNone(mft.solve(["ab", "cd", "ac"], sides=6).painted)
        solution = mft.solve(["ab", "cd", "ac"], sides=6, fewest_sides=True)
        self.assertEqual((solution.tile_count, solution.painted, solution.painted_bound), (2, 4, 4))
        self.assertIn("4 sides to paint (the fewest)", solution.summary)

    def test_staff_by_name(self):
        plan = mft.solve(DAYS, fill=STAFF)
        self.assertEqual((plan.tile_count, plan.painted, plan.painted_bound), (1, 4, 4))
        self.assertEqual([each.name for each in plan.filled], ["Al", "Bo", "Cy"])
        self.assertEqual(plan.kept, (mft.Filling("Di", 1, ("picture", "clock"), ()),))
        self.assertTrue(mft.verify(DAYS, plan.tiles, owned=plan.filled_tiles))
        self.assertFalse(mft.verify(DAYS, plan.tiles, owned=STAFF.values()))
        self.assertEqual([row["action"] for row in plan.to_records()], ["add"] * 3 + ["new"])
        self.assertRegex(str(plan), r"\nAl +1 +(\w+) +till / \1\n")
        self.assertEqual(pickle.loads(pickle.dumps(plan)), plan)

    def test_blanks_are_as_written_or_up_to_the_sides(self):
        plan = mft.solve(["a"], sides=3, fill={("a", BLANK): 10**15, ("b",): 2, (BLANK,): 1})
        self.assertEqual([(each.name, each.count, each.tile) for each in plan.kept],
                         [(0, 10**15, ("a", BLANK)), (1, 2, ("b", BLANK, BLANK)), (2, 1, (BLANK,))])

    def given(self, fill, scenarios=DAYS):
        plan = mft.solve(scenarios, sides=3, fill=fill)
        return [each.given for each in plan.filled + plan.kept]

    def test_the_ways_to_write_a_tile(self):
        for fill in ({"Al": "till"}, ["till"], {"till": 1}, {"Al": {"till": 2, "oven": 0}},
                     {"Al": {"till": True, "oven": None}}):
            self.assertEqual(self.given(fill), [("till", BLANK, BLANK)])
        for tile in ["till", None], ["till", "(blank)"], {"till": 1, "(blank)": 1}:
            self.assertEqual(self.given([tile]), [("till", BLANK)])
        self.assertEqual(self.given([{"till": 1, BLANK: 0}]), [("till",)])
        self.assertEqual(self.given({"Cy": None}), [(BLANK,) * 3])
        self.assertEqual(self.given(None), [])
        self.assertEqual(self.given(["az"], ["ab"]), [("a", "z", BLANK)])
        self.assertEqual(self.given([[None]], [[None]]), [(None, BLANK, BLANK)])

    def test_a_doubtful_tile_is_not_passed_over(self):
        with self.assertRaisesRegex(TypeError, "list of its symbols"):
            self.given({"Al": "till, oven"})
        with self.assertWarnsRegex(mft.InputWarning, "no scenario has 'hours'"):
            self.given({"Al": {"till": 1, "hours": 20}})

    def test_a_warm_start_keeps_each_painting_on_its_tile(self):
        needs = ["bbfggg", "fffe"]
        fill = {(BLANK,): 3, ("e", BLANK, BLANK): 1, ("a", BLANK): 2, (BLANK,) * 3: 1}
        rules = dict(sides=1, apart=["ga"])
        with self.assertWarns(mft.RuleWarning):
            plan = mft.solve_budget(needs, 0, fill=fill, **rules)
            again = mft.solve_budget(needs, 0, fill=dict(reversed(fill.items())), warm_start=plan,
                                     work_limit=0, **rules)
        self.assertEqual((again.formed, again.painted), (2, plan.painted))

    def test_a_picture_is_no_blank(self):
        self.assertEqual(mft.solve(["a", "b"], fill=[("picture", BLANK)]).tile_count, 1)

    def test_a_solution_is_a_warm_start(self):
        plan = mft.solve(DAYS, fill=STAFF)
        again = mft.solve(DAYS, fill=STAFF, warm_start=plan, work_limit=0)
        self.assertEqual((again.tile_count, again.painted), (1, 4))

    def test_training_alone(self):
        plan = mft.solve_budget(DAYS, 0, fill=STAFF, weights=[1, 5, 100])
        self.assertEqual((plan.formed, plan.is_optimal, plan.tile_count), (6, True, 0))

    def test_other_algorithms_refuse(self):
        with self.assertRaises(mft.AlgorithmError) as raised:
            mft.solve(DAYS, fill=STAFF, algorithm="multiset-ilp")
        self.assertEqual(raised.exception.code, mft.ErrorCode.NEEDS_NO_FILL)
