"""The most scenarios on a budget of tiles."""

import pickle
import unittest

import mft

MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()


class Budget(unittest.TestCase):
    def test_three_cubes_form_eleven_months(self):
        solution = mft.solve_budget(MONTHS, 3, sides=6, time_limit=None)
        self.assertEqual((solution.formed, solution.upper_bound, solution.total), (11, 11, 12))
        self.assertTrue(solution.is_optimal)
        report = mft.verify(MONTHS, solution.tiles)
        self.assertEqual(solution.unformed_scenarios, (report.shortages[0].scenario,))
        self.assertEqual(len(solution.formed_scenarios), 11)
        self.assertIn("3 tiles can form 11 of 12, optimal", str(solution))
        self.assertEqual(pickle.loads(pickle.dumps(solution)), solution)

    def test_weights_go_by_order_or_by_name(self):
        shifts = {"day": {"cook": 2}, "night": {"guard": 2}, "feast": {"cook": 3}}
        for weights in [5, 7, 100], iter([5, 7, 100]), {"feast": 100, "night": 7, "day": 5}:
            solution = mft.solve_budget(shifts, 2, sides=1, weights=weights)
            self.assertEqual((solution.formed, solution.total), (7, 112))
            self.assertEqual(solution.formed_scenarios, ("night",))

    def test_rules_apply(self):
        self.assertEqual(mft.solve_budget(["a", "b"], 1).formed, 2)
        self.assertEqual(mft.solve_budget(["a", "b"], 1, apart=["ab"]).formed, 1)
        self.assertEqual(mft.solve_budget(["a", "b"], 1, groups=["a"]).formed, 1)
        self.assertEqual(mft.solve_budget(["a", "b"], 1, sides=1, same=["ab"]).formed, 2)
        self.assertEqual(mft.solve_budget(["a", "b"], 0, owned=["a"]).formed_scenarios, (0,))

    def test_bad_input(self):
        for weights, phrase in [([1], "1 weights for 2"), ({0: 1}, "none for the scenario 1"),
                                ([1, -1], "weight = -1"), ([10**18, 1], "weights")]:
            with self.assertRaisesRegex(mft.InputError, phrase):
                mft.solve_budget(["a", "b"], 1, weights=weights)
        with self.assertRaisesRegex(TypeError, "weight must be an integer"):
            mft.solve_budget(["a"], 1, weights=[0.5])
        with self.assertRaisesRegex(mft.InputError, "budget"):
            mft.solve_budget(["a"], -1)

    def test_callbacks_and_cancel(self):
        seen, traced = [], []
        mft.solve_budget(MONTHS, 3, sides=6, time_limit=None, progress=seen.append,
                         trace=traced.append)
        self.assertEqual((seen[-1].formed, seen[-1].upper_bound), (11, 11))
        self.assertEqual(traced[-1].formed, 11)
        self.assertIn("counting", [each.method for each in traced])
        cancel = mft.Cancel()
        cancel.request()
        start = mft.solve_budget(MONTHS, 3, sides=6, time_limit=None).tiles
        stopped = mft.solve_budget(MONTHS, 3, sides=6, cancel=cancel, warm_start=start)
        self.assertEqual((stopped.stop, stopped.formed), ("cancelled", 11))
