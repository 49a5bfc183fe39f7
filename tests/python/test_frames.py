"""Data frames, records, warnings about rules, and introspection."""

import inspect
import itertools
import math
import pickle
import random
import typing
import unittest
import warnings

import mft

try:
    import pandas
except ImportError:
    pandas = None

SHIFTS = {"Mon": {"till": 1, "oven": 2}, "Tue": {"till": 2}}


def needs(scenarios):
    tiles = {(symbol,): 9 for symbol in ("till", "oven")}
    layouts = mft.lay_out_all(scenarios, tiles)
    return {name: {each.symbol: each.copies for each in layout.placements}
            for name, layout in zip(layouts.names, layouts)}


@unittest.skipUnless(pandas, "needs pandas")
class Frames(unittest.TestCase):
    def frame(self, cell, **options):
        return pandas.DataFrame({"till": [1, 2], "oven": [2, cell]}, ["Mon", "Tue"], **options)

    def test_empty_cells_and_whole_floats(self):
        frames = [self.frame(cell) for cell in (0, None, math.nan, pandas.NA, "", " 0", False)]
        frames += [self.frame(None, dtype=dtype) for dtype in ("Int64", "float32", object)]
        for frame in frames:
            self.assertEqual(needs(frame), SHIFTS)
        self.assertEqual(needs(self.frame(None).to_dict("index")), SHIFTS)
        self.assertEqual(mft.solve(pandas.DataFrame({"a": [True], "b": [True]})).tile_count, 2)

    def test_errors_name_the_row_and_column(self):
        for cell in 1.5, -1, math.inf, 2.0**40, "two":
            with self.assertRaisesRegex(mft.InputError, "row 'Tue', column 'oven'"):
                mft.solve(self.frame(cell))
        with self.assertRaisesRegex(mft.InputError, r"set_index\('index'\)"):
            mft.solve(self.frame(0).reset_index())

    def test_weights_go_by_the_index(self):
        weights = pandas.Series({"Tue": 5.0, "Mon": 2.0})
        self.assertEqual(mft.solve_budget(self.frame(0), 2, weights=weights).formed, 5)

    def test_weights_stay_with_their_words(self):
        table = pandas.DataFrame({"word": ["ab", "cd", "ef"], "freq": [1, 9, 3]})
        for frame in (table, table.sort_values("freq"), table.set_axis([0, 0, 1]),
                      table.set_axis([7, 5, 3]), table[1:]):
            words = frame.word
            for scenarios, weights in itertools.product(
                    (words, words.tolist(), words.to_numpy()),
                    (frame.freq, frame.freq.to_numpy(), table.set_index("word").freq,
                     dict(zip(table.word, table.freq)))):
                with warnings.catch_warnings():
                    warnings.filterwarnings("ignore", ".* goes by its order")
                    best = mft.solve_budget(scenarios, 2, weights=weights, sides=1)
                self.assertEqual((best.formed, set(best.tiles)), (9, {("c",), ("d",)}))

    def test_an_index_that_release_1_1_0_went_by_warns(self):
        for weights in pandas.Series([5, 1], [1, 0]), pandas.Series([5, 1, 9]):
            with self.assertWarnsRegex(mft.InputWarning, "goes by its (order|index)"):
                best = mft.solve_budget(["a", "b"], 1, weights=weights, sides=1)
            self.assertEqual(best.formed_scenarios, (0,))

    def test_a_missing_weight_matters_only_for_a_scenario(self):
        weights = pandas.Series([1, 2, pandas.NA], ["a", "b", "z"], dtype="Int64")
        self.assertEqual(mft.solve_budget(["a", "b"], 1, weights=weights, sides=1).formed, 2)
        with self.assertRaisesRegex(TypeError, "a weight must be an integer"):
            mft.solve_budget(["a", "z"], 1, weights=weights)

    def test_weights_that_cannot_be_matched(self):
        for scenarios, weights, phrase in [
                (SHIFTS, pandas.Series([1, 2, 3], ["Tue", "Mon", "Tue"]), "several for .* 'Tue'"),
                (["a", "b"], pandas.Series([1, 2], ["a", "x"]), "none for the scenario 'b'"),
                (["a", "b"], pandas.Series([1, 2, 3], [2, 1, 5]), "3 weights for 2")]:
            with self.assertRaisesRegex(mft.InputError, phrase):
                mft.solve_budget(scenarios, 1, weights=weights)

    def test_weights_that_1_1_0_could_match(self):
        with self.assertWarnsRegex(mft.InputWarning, "by its index"):
            best = mft.solve_budget(["ab", "cd"], 2, weights=pandas.Series([1, 9, 3], [2, 1, 0]),
                                    sides=1)
        self.assertEqual((best.formed, best.total), (9, 12))
        weights = {"ab": 1, ("c", "d"): 9}
        self.assertEqual(mft.solve_budget(list(weights), 2, weights=weights, sides=1).formed, 9)

    def test_ids_that_are_read_as_counts_warn(self):
        ids = pandas.Series([101, 102, 102])
        for scenarios in ([ids], [ids[[1, 2]]], [ids[::-1]], pandas.DataFrame([ids.tolist()]),
                          [ids.sort_values(ascending=False)], [ids.rename_axis("row")],
                          [ids.set_axis(pandas.Index([7, 7, 7], name="order"))]):
            with self.assertWarnsRegex(mft.InputWarning, r"tolist\(\)"):
                self.assertGreater(mft.solve(scenarios).tile_count, 200)
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            for scenario in ids.tolist(), ids.value_counts(), pandas.Series({"a": 1, "b": 2}):
                self.assertEqual(mft.solve([scenario]).tile_count, 3)

    def test_a_frame_keeps_integers_and_blanks(self):
        solution = mft.solve([[1, 2**60 + 1], [3]])
        frame = solution.to_frame()
        self.assertEqual(repr(frame.to_dict("records")), repr(solution.to_records()))
        self.assertEqual(frame["count"].dtype, "int64")

    def test_results_become_frames(self):
        solution = mft.solve(self.frame(0))
        self.assertEqual(solution.to_frame().to_dict("records"), solution.to_records())
        self.assertEqual(list(mft.verify(SHIFTS, solution.tiles).to_frame().columns)[0], "fault")


class Records(unittest.TestCase):
    def test_any_object_with_columns_is_a_frame(self):
        class Frame(dict):
            columns = ["till", "oven"]
            index = ["Mon", "Tue"]
        self.assertEqual(needs(Frame(till=[1, 2.0], oven=[2, None])), SHIFTS)
        with self.assertRaisesRegex(mft.InputError, r"frame.drop\('till'\)"):
            mft.solve(Frame(till=["Mon", "Tue"], oven=[2, None]))

    def test_each_result_has_records(self):
        self.assertEqual(mft.solve([{"a": 2}]).to_records(),
                         [{"count": 2, "side1": "a", "side2": None}])
        report = mft.verify({"x": "a", "y": "b"}, ["a"])
        self.assertEqual((report.formed_scenarios, report.to_records()
                         [0]["scenario"]), (("x",), "y"))
        layouts = mft.lay_out_all({"x": "a"}, ["ba"])
        self.assertEqual(pickle.loads(pickle.dumps(layouts)).to_records(), [
            {"scenario": "x", "symbol": "a", "copies": 1, "tile": ("b", "a"), "side": 1,
             "is_owned": False}])

    def test_a_word_in_spelling_order(self):
        layout = mft.lay_out("noon", {("n", "a"): 1, ("o",): 2, ("n", "b"): 1})
        crib = layout.in_order("noon")
        self.assertEqual([(each.symbol, each.copies) for each in crib], [(s, 1) for s in "noon"])
        self.assertNotEqual(crib[0].tile, crib[3].tile)
        self.assertRaises(mft.InputError, layout.in_order, "nnn")

    def test_weights_by_word(self):
        self.assertEqual(mft.solve_budget(["a", "b"], 1, sides=1,
                         weights={"b": 3, "a": 2}).formed, 3)


class Slips(unittest.TestCase):
    def test_a_rule_that_names_no_symbol_warns_with_the_right_form(self):
        for rule in "apart", "same", "groups":
            with self.assertWarns(mft.RuleWarning) as caught:
                mft.solve([["chef"], ["bar"], ["a"]], **{rule: ["chef", "bar"]})
            self.assertIn(f"{rule}=[('chef', 'bar')]", str(caught.warning))
            self.assertEqual(caught.filename, __file__)
        with self.assertWarnsRegex(mft.RuleWarning, "no scenario has 'baar'"):
            mft.verify([["chef"]], [], apart=[("chef", "baar")])

    def test_sound_rules_do_not_warn(self):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(mft.solve(["9", "1"], same=["69"], apart=["61"]).tile_count, 2)
            mft.lay_out("1", ["1"], same=["69"])

    def test_nan_is_a_symbol_as_in_release_1_0_0_but_warns(self):
        with self.assertWarnsRegex(mft.InputWarning, "nan is taken as a symbol") as caught:
            self.assertEqual(mft.solve([["a", math.nan]]).tile_count, 2)
        self.assertEqual(caught.filename, __file__)

    def test_padding_warns_with_a_form_that_works(self):
        for filler in None, "":
            rows = [["a", "b"], ["c", filler]]
            with self.assertWarns(mft.InputWarning) as caught:
                self.assertIn(filler, set().union(*mft.solve(rows).tiles))
            mended = eval(str(caught.warning).split("as in ")[1], {"rows": rows})
            self.assertEqual(mended, [["a", "b"], ["c"]])
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(mft.solve([[None, "a"], ["b"]]).tile_count, 2)


class Introspection(unittest.TestCase):
    def test_source_and_hints_of_every_public_name(self):
        for value in filter(callable, (getattr(mft, name) for name in mft.__all__)):
            self.assertIn(value.__name__, inspect.getsource(value))
            for each in value, getattr(value, "__init__"):
                typing.get_type_hints(each)
                # Python 3.9 cannot evaluate X | Y.
                self.assertNotIn("|", str(getattr(each, "__annotations__", "")))


class Covers(unittest.TestCase):
    def test_the_recipe_agrees_with_brute_force(self):
        rng = random.Random(1)
        for _ in range(60):
            sets = [set(rng.sample(range(3), rng.randint(0, 3))) for _ in range(5)]
            elements = set().union(*sets)
            most = max(sum(set().union(*(s for s, p in zip(sets, parts) if p == part)) == elements
                           for part in set(parts))
                       for parts in itertools.product(range(4), repeat=5))
            lacking = [[i for i, s in enumerate(sets) if each not in s] for each in elements]
            self.assertEqual(min(5 - mft.solve(lacking).tile_count, 4), most, sets)
