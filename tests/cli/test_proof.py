"""--proof, written by solve and tested by check."""

import itertools
import json

from support import ToolTest

PAIRS = "".join(f"{a}{b}\n" for a, b in itertools.combinations("abcdefg", 2))


class Proof(ToolTest):
    def prove(self, content, *flags, name="in.txt"):
        self.mft("solve", self.file(name, content), *flags, "-o", "t.json", "--proof", "p")
        return json.loads((self.folder / "t.json").read_text())

    def check(self, *flags, name="in.txt", **options):
        return self.mft("check", name, "t.json", "--proof", "p", *flags, **options)

    def test_an_optimum_is_confirmed(self):
        answer = self.prove(PAIRS, "--words")
        self.assertEqual((answer["tile_count"], answer["proved_bound"]), (5, 5))
        self.assertIn("at least 5 tiles with 2 sides, so these tiles are optimal",
                      self.check("--words").stdout)
        report = json.loads(self.check("--words", "--json").stdout)
        self.assertEqual((report["proved_bound"], report["proved_sides"]), (5, 2))
        self.assertIn("at least 5 tiles", self.check("--words", "--csv").stderr)
        self.assertNotIn("proved_bound", self.solve("--words", "in.txt"))

    def test_the_rules_of_the_check_count(self):
        self.file("own.txt", "a / b\n")
        for solved, checked in (["--apart", "a,b,c,d,e,f"], []), (["--group", "a"], []), \
                ([], ["--same", "a,h"]), ([], ["--have", "own.txt"]), ([], ["--sides", 3]):
            with self.subTest(solved=solved, checked=checked):
                words = "a\nb\nc\nd\ne\nf\ng\nh\n"
                self.prove(words, "--words", *solved)
                self.check("--words", *solved)
                run = self.check("--words", "--json", *checked, status=1)
                self.assertIsNone(json.loads(run.stdout)["proved_bound"])
                self.prove(words, "--words", *solved, *checked)
                self.assertIn("optimal", self.check("--words", *solved, *checked).stdout)

    def test_symbols_are_found_by_name_in_any_order_and_case(self):
        self.prove('100% Wool, "say ""hi""", Été\n"a;b", Été*3\n')
        self.file("turned.txt", 'été*3, "a;b"\nÉTÉ, "say ""hi""", 100% wool\n')
        self.assertIn("optimal", self.check(name="turned.txt").stdout)

    def test_repeated_scenarios_do_not_slow_the_search(self):
        lines = [", ".join(f"s{each}t" for each in range(200) if each not in lacked) + "\n"
                 for block in range(0, 200, 5)
                 for lacked in itertools.combinations(range(block, block + 5), 3)]
        answer = self.prove("".join(lines + lines[::10] * 10), "--work-limit", "2e8")
        self.assertEqual(answer["proved_bound"], 198)
        self.check("--work-limit", "1e9")

    def test_a_gap_and_too_few_tiles(self):
        self.prove(PAIRS, "--words")
        self.file("many.txt", "".join(f"1 x [{letter}]\n" for letter in "abcdefg"))
        run = self.mft("check", "--words", "in.txt", "many.txt", "--proof", "-",
                       stdin=(self.folder / "p").read_text())
        self.assertIn("leaves a gap of 2", run.stdout)
        run = self.mft("check", "--words", "in.txt", self.file("few.txt", "1 x [a | b]\n"),
                       "--proof", "p", status=1)
        self.assertIn("at least 5 tiles with 2 sides.", run.stdout)

    def test_a_proof_that_falls_short_says_so(self):
        self.file("in.txt", PAIRS)
        run = self.mft("solve", "-q", "--words", "in.txt", "--budget", 2, "--json", "--proof", "p")
        self.assertIn("the bound of a budget has no proof", run.stderr)
        self.assertEqual(json.loads(run.stdout)["proved_bound"], 4)
        short = []
        for limit in range(250, 5000, 250):
            run = self.mft("solve", "-q", "--words", "in.txt", "--algorithm", "dp", "--json",
                           "--proof", "p", "--work-limit", limit)
            answer = json.loads(run.stdout)
            short.append(answer["proved_bound"] < answer["lower_bound"])
            self.assertEqual("no proof was found for the solver's 5" in run.stderr, short[-1])
        self.assertIn(True, short)

    def test_refusals(self):
        self.prove(PAIRS, "--words")
        text = (self.folder / "p").read_text()
        check = ["check", "--words", "in.txt", "t.json", "--proof"]
        self.assert_refuses([*check, self.file("cut", text[:-4])], "cut:", "cut short")
        self.assert_refuses([*check, "t.json"], "expected mft-proof")
        self.assert_refuses([*check, "missing"], "missing: No such file")
        self.assert_refuses([*check, "p", "--work-limit", 10], "work limit", status=3)
        self.assert_refuses([*check, "p", "-o", "p"], "is an input")
        self.assert_refuses([*check[:-1], "--work-limit", 10], "only with --proof")
        run = self.mft(*check, self.file("more", text.replace("bound 5", "bound 6")), status=1)
        self.assertIn("claims a bound of 6, but shows only 5", run.stderr)
        self.assertIn("Failed: the proof does not hold", run.stdout)
        solve = ["solve", "--words", "in.txt", "--proof"]
        self.assert_refuses([*solve, "in.txt"], "is an input")
        self.assert_refuses([*solve, "-"], "a file of its own")
        self.assert_refuses([*solve, "p.pdf"], "another kind of file")
        self.assert_refuses([*solve, "p", "--budget", "1..3"], "a single --budget")

    def test_a_proof_that_cannot_be_stored_does_not_cost_the_answer(self):
        run = self.mft("solve", "--words", self.file("in.txt", PAIRS), "--proof", "/dev/full",
                       status=3)
        self.assertIn("5 tiles, proved optimal", run.stdout)
