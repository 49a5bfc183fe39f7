"""--fill and --fewest-sides, and what the other commands make of such an answer."""

import json
import re

from support import ToolTest

NEEDS = "Mon: till*2, oven\nTue: oven*2, bar\nWed: bar*2, till*2\n"
STAFF = 'name,skills\nAl,till\n"Bo: jr",oven\n=Cy,\nDi,"picture, clock"\n'


class Filling(ToolTest):
    def setUp(self):
        super().setUp()
        self.needs, self.staff = self.file("needs.txt", NEEDS), self.file("staff.csv", STAFF)

    def given(self, content, *flags, needs=NEEDS):
        """The tiles to fill as the tool understood them."""
        answer = self.solve("-", "--fill", self.file("fill", content), *flags, stdin=needs)
        self.notes = [note["text"] for note in answer["notes"]]
        kinds = sorted(answer["filled"] + answer["kept"], key=lambda kind: kind["kind"])
        return [kind["sides"] for kind in kinds for _ in range(kind["count"])]

    def store(self, name, *flags):
        self.mft("solve", self.needs, "--fill", self.staff, "-o", name, *flags)
        return name

    def test_the_fewest_sides(self):
        flags = "--words", "--sides", 6, "-"
        self.assertNotIn("painted", self.solve(*flags, stdin="ab\ncd\nac\n"))
        answer = self.solve(*flags, "--fewest-sides", stdin="ab\ncd\nac\n")
        self.assertEqual((answer["tile_count"], answer["painted"], answer["painted_bound"]),
                         (2, 4, 4))
        self.assertNotIn("filled", answer)

    def test_blanks_are_as_written_or_up_to_the_sides(self):
        both = [["till", None], ["oven", None, None]]
        for content in ("till, (blank)\noven\n", "Al: till / (Blank)\nBo: oven\n",
                        "1 x [till | (blank)]\n1 x [oven]\n", '[["till", null], ["oven"]]',
                        "Front,Back\ntill,(blank)\noven,\n",
                        "name,skill\nAl,till\nAl,(blank)\nBo,oven\n"):
            with self.subTest(content):
                self.assertEqual(self.given(content, "--sides", 3), both)
        self.assertEqual(self.given("2x (blank)*3\n"), [[None] * 3] * 2)
        self.assertEqual(self.given("name,till,oven\nAl,x,\nBo,,\n"), [["till", None], [None] * 2])
        self.assertEqual(self.given("till, oven, bar\n"), [["till", "oven", "bar"]])
        self.assertEqual(self.given("aba", "--words", "--tile-format", "letters", needs="abc"),
                         [["a", None], ["a", None], ["b", None]])

    def test_another_word_for_a_blank_gets_a_note(self):
        self.given("till, blank\noven, blank\n")
        self.assertIn('"blank" is read as a symbol; write (blank) for a side to paint', self.notes)

    def test_the_answer_says_who_learns_what_and_then_whom_to_hire(self):
        lines = self.mft("solve", self.needs, "--fill", self.staff).stdout.splitlines()
        self.assertRegex(lines[0], r"^Al: add \[\w+\] to 1 x \[till \| \(blank\)\]$")
        self.assertRegex(lines[1], r'^"Bo: jr": add ')
        self.assertRegex(lines[3], r"^1 x \[")
        self.assertEqual(lines[4], "Di: keep 1 x [picture | clock]")
        self.assertIn("1 tile to add to the 4 owned, proved optimal", lines[5])
        self.assertIn("4 sides to paint, proved the fewest", lines[6])

    def test_a_stored_answer_opens_everywhere(self):
        for name in "plan.txt", "plan.csv", "plan.json":
            with self.subTest(name):
                plan = self.store(name, "--proof", "proof")
                for flags in (), ("--fill", self.staff), ("--fill", self.staff, "--sides", 2):
                    told = self.mft("check", self.needs, plan, "--proof", "proof", *flags).stdout
                    self.assertIn("OK: 1 tile and the 4 owned", told)
                    self.assertRegex(told, "at least 1 more tile.*nothing of the number of sides")
                layouts = json.loads(self.mft("layout", "--json", self.needs, plan).stdout)
                names = {each.get("tile_name") for each in layouts["layouts"][2]["placements"]}
                self.assertEqual(names, {"Al", "Bo: jr", "=Cy", None})
                again = self.solve(self.needs, "--fill", self.staff, "--warm-start", plan,
                                   "--work-limit", 0)
                self.assertEqual((again["tile_count"], again["painted"]), (1, 4))
                self.assertEqual(self.solve(self.needs, "--have", plan)["tile_count"], 0)
                self.assertEqual(self.solve(self.needs, "--fill", plan)["painted"], 0)
                self.assert_refuses(["solve", self.needs, "--warm-start", plan], "--fill")

    def test_a_symbol_may_be_called_blank(self):
        needs = self.file("odd.txt", '# mft: plain list\n(blank)\nb\n')
        for plan in "plan.txt", "plan.csv":
            self.mft("solve", needs, "--fill", self.file("b.json", '[["b"]]'), "-o", plan)
            self.assertIn("OK: 0 tiles", self.mft("check", needs, plan).stdout)

    def test_check_finds_an_answer_that_cheats(self):
        needs, fill = self.file("ab.txt", "a\nb\n"), self.file("a.txt", "1 x [a | (blank)]\n")
        good = self.file("good.txt", "add [b] to 1 x [a | (blank)]\n")
        self.mft("check", needs, good, "--fill", fill)
        for command in "check", "layout":
            run = self.mft(command, needs, good, "--apart", "a,b", status=1)
            self.assertIn('"b" is added to a tile with "a"', run.stdout + run.stderr)
        for plan in ("add [b] to 2 x [a | (blank)]\n", "add [b] to 1 x [a | (blank) | (blank)]\n",
                     "add [a] to 1 x [b | (blank)]\n"):
            run = self.mft("check", "--json", needs, self.file("bad.txt", plan), "--fill", fill,
                           status=1)
            self.assertFalse(json.loads(run.stdout)["feasible"])
            self.assertIn("that --fill lacks", json.loads(run.stdout)["fill_fault"])
        self.assert_refuses(["check", needs, self.file("bad.txt", "add [b] to 1 x [a | c]\n")],
                            "bad.txt:1", "more symbols are added")
        self.mft("check", needs, self.file("b.txt", "1 x [b]\n"), "--fill", fill)

    def test_budgets_from_nothing_up(self):
        curve = self.solve(self.needs, "--fill", self.staff, "--budget", "0..1")["curve"]
        self.assertEqual([(each["formed"], each["status"]) for each in curve],
                         [(2, "optimal"), (3, "optimal")])
        self.assertTrue(all(each["filled"] for each in curve))

    def test_sheets_mark_the_new_sides(self):
        fill = self.file("mixed.txt", "1 x [a | (blank)]\n1 x [b | q | (blank)]\n1 x [z | y]\n")
        needs = self.file("words.txt", "ab\ncd\n")
        self.mft("solve", "--words", needs, "--fill", fill, "-o", "plan.txt", "--svg", "a.svg")
        self.mft("print", "--words", needs, "plan.txt", "--svg", "b.svg")
        for name in "a.svg", "b.svg":
            sheets = (self.folder / name).read_text()
            self.assertEqual(re.findall(r"o\d: [a-z ]+", sheets),
                             ["o1: painted already", "o1: new", "o2: painted already",
                              "o2: painted already", "o2: new"])
            self.assertIn("Page 3 of 3", sheets)

    def test_refusals(self):
        fill = "solve", self.needs, "--fill"
        self.assert_refuses([*fill, self.staff, "--algorithm", "dp"], "no tiles to fill")
        self.assert_refuses([*fill, self.staff, "-o", self.staff], "is an input")
        self.assert_refuses([*fill, self.file("wide.txt", "(blank)*65\n")], "at most 64 sides")
