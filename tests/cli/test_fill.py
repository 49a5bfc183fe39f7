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

    def test_the_mark_is_a_blank_in_the_tools_own_forms(self):
        for content in ("count,side1,side2\n1,till,(blank)\n", '[["till", "(blank)"]]',
                        '[{"sides": ["till", "(Blank)"], "count": 1}]'):
            with self.subTest(content):
                self.assertEqual(self.given(content, "--sides", 3), [["till", None]])
                owned = self.solve(self.needs, "--have", self.file("have", content))["owned"]
                self.assertEqual(owned[0]["sides"][1].lower(), "(blank)")
        self.assertEqual(self.given("count,side1,side2\n1,till,'(blank)\n"), [["till", "(blank)"]])
        self.assertEqual(self.given('[["a (blank)"]]', needs='[["a (blank)"]]'),
                         [["a (blank)", None]])

    def test_blanks_may_be_counted(self):
        for content, notes in (("Al: till, (blank) x2\n", 1), ("Al: till, 2 x (blank)\n", 0),
                               ('name,skills\nAl,"till, (blank) (2)"\n', 1),
                               ("name,skill\nAl,till\nAl,(blank) x2\n", 0),
                               ("name,till,bar,(blank)\nAl,x,,2\n", 0),
                               ("name,side1,side2,side3\nAl,till,,\n", 0),
                               ("name,side1,side2,side3\nAl,till\n", 0)):
            with self.subTest(content):
                self.assertEqual(self.given(content), [["till", None, None]])
                self.assertEqual(len(self.notes), notes)
        self.assertEqual(self.given("till, (blank) x2\n"), [["till", None]] * 2)
        self.assertIn('"till, (blank) x2" is read as how many such tiles', self.notes[0])
        self.assertEqual(self.given("name,till,bar,(blank)\nAl,x,,0\nCy,,,3\n"),
                         [["till"], [None] * 3])
        self.assertEqual(self.given("Front,Back,Edge\ntill,(blank),\nbar,till,oven\n")[0],
                         ["till", None])

    def test_the_mark_is_shown_as_it_was_written(self):
        for content in "name,till,bar,(blank)\nAl,x,,2\n", "Al (blank): till\n":
            run = self.mft("solve", self.needs, "--fill", self.file("fill", content))
            self.assertTrue((run.stdout + run.stderr).isascii())
        self.assert_refuses(["solve", self.needs, "--fill", self.file("fill", "till, (blank)?\n")],
                            '"(blank)?" is no side')

    def test_a_column_that_takes_a_side_in_vain_gets_a_note(self):
        staff = "name,till,bar,Hours\nAl,x,,20\nBo,,x,38\n"
        run = self.mft("solve", self.needs, "--fill", self.file("fill", staff))
        self.assertRegex(run.stderr, "no scenario has Hours.*--tile-skip-column Hours")
        self.assertEqual(self.given(staff, "--tile-skip-column", "Hours"),
                         [["till", None], ["bar", None]])
        self.assertEqual(self.notes, [])

    def test_a_name_alone_is_a_blank_tile_unless_it_heads_others(self):
        self.assertEqual(self.given("Al: till\nBo: oven\nCy:\n")[2], [None, None])
        self.assertEqual(len(self.given("Front:\nAl: till\nBack:\nBo: oven\n")), 2)
        self.assertIn("if it is a tile, write (blank)", self.notes[0])

    def test_a_stored_answer_gains_no_sides(self):
        for name in "plan.txt", "plan.csv", "plan.json":
            answer = self.solve(self.needs, "--fill", self.store(name), "--sides", 3)
            self.assertEqual({len(kind["sides"]) for kind in answer["kept"]}, {2})
            self.assertEqual(answer["explanation"], "no new tile is needed")

    def test_a_warm_start_keeps_each_painting_on_its_tile(self):
        for needs, fill, flags in (
                ("b*2, f, g*3\nf*3, e\n",
                 ["3 x [(blank)]", "1 x [e | (blank) | (blank)]", "2 x [a | (blank)]",
                  "1 x [(blank) | (blank) | (blank)]"],
                 ["--sides", 1, "--apart", "g,a", "--budget", 0]),
                ("e, a*2, c\ne*2, f, c*3\nb*2, c*3\n",
                 ["1 x [(blank)]", "1 x [c | b | (blank)]"], [])):
            given = self.file("needs.txt", needs), *flags, "--fill"
            first = self.solve(*given, self.file("fill", "\n".join(fill)))
            start = self.file("start.json", json.dumps(first))
            for lines in fill, fill[::-1]:
                again = self.solve(*given, self.file("fill", "\n".join(lines)),
                                   "--warm-start", start, "--work-limit", 1)
                for key in "formed", "tile_count", "painted":
                    self.assertEqual(again.get(key), first.get(key))

    def test_a_bound_of_nothing_is_put_plainly(self):
        fill = "--fill", self.file("one.txt", "till\n")
        self.assertIn("each scenario needs a new tile",
                      self.solve(self.needs, *fill, "--budget", 0)["explanation"])
        self.assertIn("to paint, the best found.\n",
                      self.mft("solve", self.needs, *fill, "--work-limit", 0).stdout)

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
