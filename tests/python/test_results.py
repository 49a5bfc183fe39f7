"""Verifying, laying out and exporting, and the values that they give."""

import pickle
import unittest

import mft


class Verifying(unittest.TestCase):
    def test_shortage(self):
        report = mft.verify(["a", "ab"], ["ab"])
        self.assertFalse(report)
        self.assertEqual(report.shortages, (mft.Shortage(1, ("a", "b"), 2, 1),))
        self.assertTrue(mft.verify(["a", "ab"], ["ab"], owned=["b"]))

    def test_named_scenarios(self):
        report = mft.verify({"day": "a", "night": {"a": 3}}, {("a", "b"): 2})
        self.assertEqual(report, mft.Report(False, 2, (mft.Shortage("night", ("a",), 3, 2),), ()))

    def test_clash(self):
        with self.assertWarns(mft.RuleWarning):
            report = mft.verify(["a"], ["a", "axb"], apart=["ab"])
        self.assertEqual(report.clashes, (mft.Clash(("a", "x", "b"), ("a", "b")),))
        self.assertIn("tile a / x / b", str(report))

    def test_unknown_symbol_counts_as_blank(self):
        self.assertTrue(mft.verify(["a"], ["ax"], groups=["a"]))
        self.assertFalse(mft.verify(["a", "x"], ["ax"], groups=["a"]))


class LayingOut(unittest.TestCase):
    def test_one_scenario(self):
        layout = mft.lay_out({9: 2, 1: 1}, {(mft.BLANK, 6): 2}, same=[(6, 9)], owned=[(0, 2, 1)])
        self.assertEqual(layout.placements, (mft.Placement(9, 2, (mft.BLANK, 6), 1, False),
                                             mft.Placement(1, 1, (0, 2, 1), 2, True)))

    def test_all_scenarios(self):
        scenarios, tiles = ["ab", "", "cb"], ["ac", "b"]
        self.assertEqual(mft.lay_out_all(scenarios, tiles),
                         [mft.lay_out(scenario, tiles) for scenario in scenarios])
        self.assertEqual(mft.lay_out_all([], tiles), [])

    def test_too_few_tiles(self):
        with self.assertRaises(mft.InputError) as caught:
            mft.lay_out("ab", ["ab"])
        self.assertEqual(caught.exception.code, mft.ErrorCode.INFEASIBLE)


class Exporting(unittest.TestCase):
    def test_formats(self):
        for algorithm in "scenario-ilp", "multiset-ilp":
            self.assertRegex(mft.export(["ab", "bc"], algorithm=algorithm), r"(?is)min.*end\n$")
        self.assertRegex(mft.export(["ab", "bc"], format="mps"), r"(?s)ROWS.*ENDATA\n$")

    def test_refusals(self):
        self.assertRaises(mft.InputError, mft.export, ["ab"], format="csv")
        self.assertRaises(mft.AlgorithmError, mft.export, ["ab", "bc"], sides=3)


class Values(unittest.TestCase):
    def test_results_pickle_under_public_names(self):
        for value in mft.solve(["a"]), mft.verify(["ab"], ["ab"]), mft.lay_out("a", ["ab"]):
            data = pickle.dumps(value)
            self.assertEqual(pickle.loads(data), value)
            self.assertNotIn(b"mft._", data)

    def test_text(self):
        self.assertEqual(str(mft.lay_out({"elf": 2}, {("elf", "a\nb"): 2})).splitlines(), [
            "2 tiles laid out",
            "symbol  copies  tile          showing",
            "elf     2       elf / 'a\\nb'  elf",
        ])

    def test_notebook_table_escapes_symbols(self):
        page = mft.solve([["<b>"]])._repr_html_()
        self.assertIn("<tr><td>1</td><td>&lt;b&gt;</td><td>(blank)</td></tr>", page)
        self.assertNotIn("<b>", page)
