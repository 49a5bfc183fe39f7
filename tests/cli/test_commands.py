"""What solve, check, layout and export print, and their exit statuses."""

import json
import random
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from support import EXAMPLES, ToolTest

PAPER = "A,B,1,2\nA,C,1,3\nB,C,2,3\n"
CALENDAR = EXAMPLES / "calendar.txt"
DICTIONARY = Path("/usr/share/dict/american-english")


class Solve(ToolTest):
    def test_json(self):
        answer = self.solve("-", stdin="a,b\nb*2,c\n")
        self.assertEqual(sum(tile["count"] for tile in answer.pop("tiles")), 3)
        self.assertIn("at least 3 tiles", answer.pop("explanation"))
        last = answer.pop("methods")[-1]
        self.assertGreater(last.pop("work"), 0)
        self.assertEqual(last, {"name": "tile-search", "answer_gain": 1, "bound_gain": 0,
                                "overrun": 0, "ending": "solved"})
        self.assertEqual(answer, {"status": "optimal", "tile_count": 3, "lower_bound": 3,
                                  "sides": 2, "stop": "optimal", "reason": "scenario",
                                  "one_sided_count": 4, "notes": []})

    def test_verbose_shows_improvements_and_then_a_table(self):
        run = self.mft("solve", "--verbose", "--quiet", "-", stdin=PAPER)
        self.assertRegex(run.stderr, r"(?s)\d s  \S+ +4 tiles, bound 4\nmethod +steps.*solved\n$")
        self.assertEqual(run.stdout, self.mft("solve", "-", stdin=PAPER).stdout)

    def test_a_blank_side(self):
        self.assertEqual(self.solve("-", stdin="a*5")["tiles"],
                         [{"sides": ["a", None], "count": 5}])
        self.assertEqual(self.mft("solve", "--csv", "-", stdin="a*5").stdout,
                         "count,side1,side2\n5,a,\n")

    def test_text(self):
        self.assertRegex(self.mft("solve", "-", stdin="a*2\nb*2\n").stdout,
                         r"^2 x \[a \| b\]\n# 2 tiles, proved optimal: .*at least 2 tiles\.\n"
                         r"# This saves 2 \(50%\) against 4 one-sided tiles\.\n$")

    def test_every_algorithm(self):
        for algorithm in "auto", "approx", "dp", "scenario-ilp", "multiset-ilp":
            answer = self.solve("--algorithm", algorithm, "-", stdin=PAPER)
            self.assertEqual(answer["tile_count"], 4)

    def test_an_algorithm_that_cannot_take_the_instance(self):
        self.assert_refuses(["solve", "--algorithm", "dp", "-"], "multiset", stdin="a*2,b\n")
        self.assert_refuses(["solve", "--algorithm=approx", "--sides=3", "-"], "two", stdin=PAPER)

    def test_decision(self):
        self.assertEqual(self.solve("--max-tiles", 4, "-", stdin=PAPER)["decision"], "yes")
        self.assertEqual(self.solve("--max-tiles", 3, "-", stdin=PAPER, status=1)["decision"], "no")
        run = self.mft("solve", "--max-tiles", 3, "-", stdin=PAPER, status=1)
        self.assertIn("at most 3 tiles: no", run.stdout)

    def test_examples(self):
        for arguments, count in [(["--words", EXAMPLES / "months.txt"], 14),
                                 ([EXAMPLES / "roster.csv"], 8), ([EXAMPLES / "tokens.txt"], 12),
                                 (["--sides", 6, "--same", "6,9", CALENDAR], 2),
                                 (["--sides", 6, CALENDAR], 3)]:
            answer = self.solve(*arguments)
            self.assertEqual((answer["tile_count"], answer["status"]), (count, "optimal"))

    @unittest.skipUnless(DICTIONARY.exists(), "needs wamerican")
    def test_a_dictionary(self):
        tiles = self.mft("solve", "--words", DICTIONARY).stdout
        self.assertIn("# 62 tiles, proved optimal", tiles)
        self.mft("check", "--words", DICTIONARY, "-", stdin=tiles)


class Rules(ToolTest):
    def sides(self, *flags, stdin):
        tiles = self.solve(*flags, "-", stdin=stdin)["tiles"]
        return sorted(sorted(filter(None, tile["sides"])) for tile in tiles)

    def test_same_is_shown_in_each_style(self):
        arguments = ["--sides", 1, "--same", "N,u", "--same", "u,c", self.file("in", "n\nu\nc\n")]
        self.assertEqual(self.solve(*arguments)["tiles"],
                         [{"sides": ["n"], "count": 1, "also": [["u", "c"]]}])
        self.assertIn("1 x [n (or u, c)]\n", self.mft("solve", *arguments).stdout)
        self.assertIn('1,n,"u, c"\n', self.mft("solve", "--csv", *arguments).stdout)

    def test_apart_and_group(self):
        self.assertEqual(self.sides("--apart", '"1,5",B', stdin='"1,5"\nb,\n'), [["1,5"], ["b"]])
        self.assertEqual(self.sides("--group", "a,d", stdin="a\nb\nc\nd\n"),
                         [["a", "d"], ["b", "c"]])

    def test_a_contradiction_names_the_symbols(self):
        self.assert_refuses(["solve", "--same", "elf,orc", "--apart", "elf,orc", "-"], "--apart",
                            "elf", "orc", stdin="elf,orc\n")

    def test_a_likely_typo_is_noted(self):
        run = self.mft("solve", "-q", "--apart", "elf,ork", "-", stdin="elf,orc\n")
        self.assertIn('--apart: note: no scenario has "ork"', run.stderr)

    def test_have_leaves_the_tiles_to_add(self):
        have = ["--have", self.file("one", "a,b,c\n"), "--have", self.file("two", "d\n")]
        self.assertEqual(self.sides(*have, stdin="a,d,e\nc,d\n"), [["e"]])
        self.assertIn("# 1 tile to add to the 2 owned",
                      self.mft("solve", *have, "-", stdin="a,d,e\n").stdout)

    def test_a_warm_start_is_kept_and_may_be_replaced(self):
        self.file("tiles.txt", "a,c\nb,d\n")
        self.mft("solve", "--warm-start", "tiles.txt", "--time-limit", 0, "-o", "tiles.txt", "-",
                 stdin="a,b\nc,d\n")
        self.assertIn("# 2 tiles", (self.folder / "tiles.txt").read_text())
        self.assert_refuses(["solve", "--warm-start", self.file("cube", "a,b,c\n"), "-"],
                            "3 sides", stdin="a,b,c\n")


class CheckAndLayout(ToolTest):
    def setUp(self):
        super().setUp()
        self.files = [self.file("in.txt", "# days\nMon: a, b\nTue: c\na*3\n"),
                      self.file("tiles", "a,b\nc,\n")]

    def test_shortages(self):
        self.assertEqual(self.mft("check", *self.files, status=1).stdout,
                         "Mon (line 2) lacks 1 tile: it needs 2 for a and b together, and has 1\n"
                         "scenario 3 (line 4) lacks 2 tiles: it needs 3 for a, and has 1\n"
                         "Failed: 2 tiles cannot form 2 of 3 scenarios.\n")
        report = json.loads(self.mft("check", "--json", *self.files, status=1).stdout)
        self.assertFalse(report["feasible"])
        self.assertEqual(report["shortages"][1], {"scenario": 3, "line": 4, "name": None,
                                                  "needed": 3, "available": 1, "symbols": ["a"]})
        self.assertIn("\nshortage,1,2,Mon,2,1,,b\n",
                      self.mft("check", "--csv", *self.files, status=1).stdout)

    def test_owned_tiles_count_and_clashes_fail(self):
        have = ["--have", self.file("owned", "2 x [a]\n")]
        self.assertIn("OK: 2 tiles and the 2 owned", self.mft("check", *have, *self.files).stdout)
        for rule in ["--apart", "a,b"], ["--group", "a,c"]:
            self.assertIn("[a | b] has a and b, which must be apart",
                          self.mft("check", *have, *rule, *self.files, status=1).stdout)
            run = self.mft("check", "--json", *have, *rule, *self.files, status=1)
            self.assertEqual(json.loads(run.stdout)["clashes"],
                             [{"kind": 1, "sides": ["a", "b"], "symbols": ["a", "b"]}])

    def test_one_scenario_by_name_or_number(self):
        for name in "tue", "2":
            self.assertEqual(self.mft("layout", "--scenario", name, *self.files).stdout,
                             "Tue (line 3)\n  c: 1 x [c], side 1 (tile 2)\n")
        self.assert_refuses(["layout", "--scenario", "4", *self.files], "from 1 to 3")

    def test_layout_leaves_out_what_cannot_be_formed(self):
        self.assert_refuses(["layout", "--scenario", "mon", *self.files],
                            "Mon (line 2) lacks 1 tile", status=1)
        self.assert_refuses(["layout", "--apart", "a,b", *self.files], "must be apart", status=1)
        run = self.mft("layout", "--json", *self.files, status=1)
        self.assertEqual([each["name"] for each in json.loads(run.stdout)["layouts"]], ["Tue"])
        self.assertIn("cannot form 2 of 3", run.stderr)

    def test_layout_shows_stand_ins_and_owned_tiles(self):
        arguments = ["--words", "--same", "69", "--have", self.file("owned", "1\n"),
                     self.file("in.txt", "19\n6\n"), self.file("tiles", "06\n"), "--scenario", 19]
        self.assertEqual(self.mft("layout", *arguments).stdout,
                         "19 (line 1): o1 1\n  1: 1 x owned [1], side 1 (tile o1)\n"
                         "  9: 1 x [0 | 6], side 2, 6 standing for 9 (tile 1)\n")
        self.assertEqual(self.mft("layout", "--csv", *arguments).stdout,
                         "scenario,line,name,symbol,count,owned,kind,side,shows\n"
                         "1,1,19,1,1,yes,1,1,1\n1,1,19,9,1,no,1,2,6\n")

    def test_control_characters_do_not_reach_the_terminal(self):
        self.file("in.txt", "\x1b[2J: \x9b1m\n")
        run = self.mft("check", "in.txt", self.file("ti\x07les", "\x1b]0\n"), status=1)
        self.assertIn("\\u001b[2J (line 1)", run.stdout)
        self.assertNotRegex(run.stdout + run.stderr, "[\x07\x1b\x9b]")


class Export(ToolTest):
    @unittest.skipUnless(shutil.which("cbc"), "needs cbc")
    def test_a_second_reader_takes_both_models_in_both_formats(self):
        pairs = [f"{a},{b}" for a in "abcde" for b in "abcde" if a < b]
        for text, tiles in ("\n".join(pairs), 4), ("a*0", 0):
            for algorithm in "scenario-ilp", "multiset-ilp":
                for name in "model.mps", "model.lp":
                    self.mft("export", "-", "--algorithm", algorithm, "-o", name, stdin=text)
                    run = subprocess.run(["cbc", name, "solve"], cwd=self.folder, text=True,
                                         capture_output=True, stdin=subprocess.DEVNULL)
                    self.assertRegex(run.stdout, rf"Objective value: +{tiles}\.0",
                                     (algorithm, name))

    @unittest.skipUnless(shutil.which("glpsol"), "needs glpsol")
    def test_glpsol_finds_the_optimum(self):
        for algorithm in "scenario-ilp", "multiset-ilp":
            for name, flag in ("model.lp", "--lp"), ("model.mps", "--freemps"):
                self.mft("export", "--algorithm", algorithm, "-o", name, "-", stdin=PAPER)
                subprocess.run(["glpsol", flag, name, "-o", "result"], cwd=self.folder, check=True,
                               stdout=subprocess.DEVNULL)
                result = (self.folder / "result").read_text()
                self.assertEqual(re.search(r"Objective:.* = (\S+)", result)[1], "4")

    def test_only_two_sides(self):
        self.assert_refuses(["export", "--sides", 3, "-"], "can be exported", stdin=PAPER)

    def test_a_refusal_keeps_the_old_file(self):
        self.file("model.lp", "old")
        self.assert_refuses(["export", "--algorithm", "scenario-ilp", "-o", "model.lp", "-"],
                            "multiset", stdin="a*2,b\n")
        self.assertEqual([(p.name, p.read_text()) for p in self.folder.iterdir()],
                         [("model.lp", "old")])


class ForOtherPrograms(ToolTest):
    def test_an_extra_output_is_the_same_answer_in_another_form(self):
        answer = self.solve("--extra-output", "tiles.csv", "-", stdin=PAPER)
        rows = (self.folder / "tiles.csv").read_text().splitlines()[1:]
        self.assertEqual([row.split(",") for row in rows],
                         [[str(tile["count"]), *tile["sides"]] for tile in answer["tiles"]])

    def test_an_extra_output_spares_the_input(self):
        path = self.file("in.txt", PAPER)
        self.assert_refuses(["solve", path, "--extra-output", "in.txt"], "in.txt")
        self.assertEqual((self.folder / "in.txt").read_text(), PAPER)

    def test_progress_is_json_that_brackets_the_answer(self):
        draw = random.Random(1).sample
        symbols = [f"s{n}s" for n in range(100)]
        dense = "".join(",".join(draw(symbols, 45)) + "\n" for _ in range(500))
        run = self.mft("solve", "--json", "--quiet", "--progress", "--sides", 3, "--time-limit",
                       "none", "--work-limit", 10**9, "-", stdin=dense)
        answer = json.loads(run.stdout)
        reports = [json.loads(line) for line in run.stderr.splitlines() if "mft: " not in line]
        self.assertTrue(reports)
        for report in reports:
            self.assertTrue(report["bound"] <= answer["tile_count"] <= report["answer"], report)

    def test_the_json_has_the_owned_tiles_as_read(self):
        answer = self.solve("--have", self.file("own.txt", "2 x [A | 3]\n"), "-", stdin=PAPER)
        self.assertEqual(answer["owned"], [{"sides": ["A", "3"], "count": 2}])

    def test_the_crib_joins_the_svg_when_asked(self):
        for flags, is_there in ([], False), (["--svg-crib"], True):
            self.solve("--svg", "out.svg", *flags, "--words", "-", stdin="cat\ndog\n")
            self.assertEqual("Crib" in (self.folder / "out.svg").read_text(), is_there)
