"""Scenarios, symbols, rules and options, as mft.solve takes them."""

import collections
import math
import os
import pickle
import unittest

import mft

PAPER = ["AB12", "AC13", "BC23"]
DAYS = [f"{day:02}" for day in range(1, 32)]
WORDS = "/usr/share/dict/american-english"


class Nameless:
    def __repr__(self):
        return "é" * 500


def symbols_on(tiles):
    return {symbol for tile in tiles for symbol in tile}


class Scenarios(unittest.TestCase):
    def test_every_algorithm_gives_feasible_tiles(self):
        self.assertEqual(mft.ALGORITHMS, ("auto", "approx", "dp", "scenario-ilp", "multiset-ilp"))
        for algorithm in mft.ALGORITHMS:
            solution = mft.solve(PAPER, algorithm=algorithm)
            self.assertIn(solution.tile_count, (4, 5) if algorithm == "approx" else (4,))
            self.assertEqual(sum(solution.tiles.values()), solution.tile_count)
            self.assertTrue(mft.verify(PAPER, solution.tiles))

    def test_solution(self):
        solution = mft.solve(["aa", "bb", "cc"])
        self.assertEqual((solution.tile_count, solution.lower_bound), (3, 3))
        self.assertEqual((solution.is_optimal, solution.stop), (True, "optimal"))
        self.assertEqual((solution.reason, solution.one_sided_count), ("sides", 6))
        self.assertIsNone(solution.decision)
        self.assertIn("3 tiles", solution.explanation)

    def test_copies_line_up_when_mappings_and_iterables_mix(self):
        scenarios = ["ab", {"c": 7, "d": 0}, iter("ee"), collections.Counter("fff"), ["g"]]
        sides = collections.Counter()
        for (symbol,), count in mft.solve(scenarios, sides=1).tiles.items():
            sides[symbol] += count
        self.assertEqual(sides, {"a": 1, "b": 1, "c": 7, "e": 2, "f": 3, "g": 1})

    def test_counts_past_32_bits(self):
        self.assertEqual(mft.solve([dict.fromkeys("ab", 4 * 10**9)]).tile_count, 8 * 10**9)

    def test_nothing_to_form(self):
        for scenarios in [], [""], [{}], [{"a": 0}], {}:
            self.assertEqual(mft.solve(scenarios).tiles, {})

    def test_any_hashable_comes_back(self):
        symbols = [None, 1, "1", b"1", (1,), frozenset([1]), "", "a\0b", "a\0c", "\ud800", object(),
                   Nameless(), Nameless(), "x" * 99 + "1", "x" * 99 + "2"]
        tiles = mft.solve([symbols], sides=1).tiles
        self.assertCountEqual([id(symbol) for symbol, in tiles], map(id, symbols))

    def test_blank_is_not_none(self):
        self.assertEqual(symbols_on(mft.solve([[None]]).tiles), {None, mft.BLANK})

    @unittest.skipUnless(os.path.exists(WORDS), "needs wamerican")
    def test_dictionary(self):
        with open(WORDS, encoding="utf-8") as file:
            solution = mft.solve(file.read().lower().split(), time_limit=None)
        self.assertEqual((solution.tile_count, solution.is_optimal), (62, True))


class Rules(unittest.TestCase):
    def test_same(self):
        self.assertEqual(mft.solve(DAYS, sides=6).tile_count, 3)
        solution = mft.solve(DAYS, sides=6, same=[("6", "9")])
        self.assertEqual((solution.tile_count, solution.representatives), (2, {"9": "6"}))

    def test_apart_and_groups(self):
        self.assertEqual(mft.solve(["a", "b"]).tile_count, 1)
        self.assertEqual(mft.solve(["a", "b"], apart=["ab"]).tile_count, 2)
        self.assertEqual(mft.solve(["a", "b"], groups=["a"]).tile_count, 2)

    def test_owned(self):
        self.assertEqual(mft.solve([{"a": 5}], owned={("a", "x", "y"): 3}).tile_count, 2)
        self.assertEqual(mft.solve(["ab"], owned=["a", ("b", mft.BLANK)]).tile_count, 0)


class Options(unittest.TestCase):
    def test_max_tiles(self):
        self.assertEqual(mft.solve(PAPER, max_tiles=4).decision, "yes")
        self.assertEqual(mft.solve(PAPER, max_tiles=3).decision, "no")

    def test_warm_start(self):
        best = mft.solve(PAPER)
        self.assertEqual(mft.solve(PAPER, warm_start=best.tiles, work_limit=0).tile_count, 4)


class Errors(unittest.TestCase):
    def test_conflict_names_the_symbols(self):
        with self.assertRaisesRegex(mft.InputError, "six.*9|9.*six") as caught:
            mft.solve([["six", 9]], same=[("six", 9)], apart=[("six", 9)])
        self.assertEqual(caught.exception.code, mft.ErrorCode.CONFLICT)

    def test_refusal_names_another_algorithm_and_pickles(self):
        with self.assertRaisesRegex(mft.AlgorithmError, "auto|multiset-ilp") as caught:
            mft.solve(["aab", "bbc"], algorithm="dp")
        copy = pickle.loads(pickle.dumps(caught.exception))
        self.assertEqual((str(copy), copy.code), (str(caught.exception), mft.ErrorCode.NEEDS_SETS))

    def test_bad_values_are_named_and_never_wrap(self):
        for name, value in [("sides", 2**32 + 2), ("sides", 0), ("threads", -1), ("threads", 0),
                            ("seed", 2**64), ("work_limit", -1), ("memory_limit", -1),
                            ("max_tiles", 2**64 + 4), ("time_limit", -1), ("time_limit", math.nan),
                            ("algorithm", "best")]:
            with self.subTest(name=name), self.assertRaisesRegex(mft.InputError, name):
                mft.solve(PAPER, **{name: value})
        for copies in -1, 2**32 + 1, 4 * 10**9 + 1:
            with self.subTest(copies=copies), self.assertRaises(mft.InputError):
                mft.solve([{"a": copies}])
        self.assertRaises(mft.InputError, mft.solve, [[mft.BLANK]])

    def test_shapes_that_would_be_misread(self):
        for scenarios in "abc", [{"a": 1.5}], [1, 2], [[[]]]:
            with self.subTest(scenarios=scenarios), self.assertRaises(TypeError):
                mft.solve(scenarios)
        for name, value in [("same", "69"), ("same", ["6", "9"]), ("apart", (6, 9)),
                            ("owned", "ab"), ("time_limit", "1"), ("cancel", True)]:
            with self.subTest(name=name), self.assertRaisesRegex(TypeError, name):
                mft.solve(PAPER, **{name: value})
