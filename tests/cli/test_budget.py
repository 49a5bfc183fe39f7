"""--budget, its curve, and the column of weights."""

import json
import random

from support import ToolTest

MONTHS = "jan\nfeb\nmar\napr\nmay\njun\njul\naug\nsep\noct\nnov\ndec\n"
CUBES = ["--words", "--sides", 6, "months.txt"]


class Budget(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("months.txt", MONTHS)

    def test_json(self):
        answer = self.solve("--budget", 3, *CUBES)
        self.assertEqual([answer[key] for key in "status formed upper_bound total sides".split()],
                         ["optimal", 11, 11, 12, 6])
        self.assertEqual(answer["tile_count"], sum(tile["count"] for tile in answer["tiles"]))
        self.assertEqual(len(answer["formed_scenarios"]), 11)
        self.assertIn("deal", [method["name"] for method in answer["methods"]])

    def test_the_result_serves_lists_sheets_and_layouts(self):
        for name in "tiles.txt", "tiles.json", "tiles.csv":
            self.mft("solve", "--budget", 3, *CUBES, "-o", name, "--svg", "cubes.svg",
                     "--formed", "yes.txt", "--unformed", "no.txt")
            formed, unformed = ((self.folder / each).read_text().split()
                                for each in ("yes.txt", "no.txt"))
            self.assertEqual((len(unformed), sorted(formed + unformed)),
                             (1, sorted(MONTHS.split())))
            run = self.mft("layout", "--json", *CUBES, name, status=1)
            self.assertEqual([each["name"] for each in json.loads(run.stdout)["layouts"]], formed)
            self.mft("check", "--words", "yes.txt", name)
        self.assertIn("<svg", (self.folder / "cubes.svg").read_text())

    def test_text_and_lists_name_the_scenarios(self):
        self.file("in.txt", "Mon: a\nTue: a*3\nb\n")
        run = self.mft("solve", "--budget", 1, "in.txt", "--formed", "yes.json",
                       "--unformed", "no.csv")
        self.assertIn("1 tile can form 2 of 3 scenarios (66.6%), proved optimal", run.stdout)
        self.assertIn("# Formed: Mon, line 3.\n# Not formed: Tue.\n", run.stdout)
        self.assertEqual((self.folder / "no.csv").read_text(), "scenario,line,name\n2,2,Tue\n")
        self.assertEqual(json.loads((self.folder / "yes.json").read_text())["scenarios"][1],
                         {"scenario": 3, "line": 3, "name": None})

    def test_a_spare_budget_is_said(self):
        self.assertIn("Fewer tiles than the budget form everything: 6 to spare",
                      self.mft("solve", "--budget", 10, *CUBES).stdout)

    def test_the_budget_adds_to_owned_tiles(self):
        answer = self.solve("--budget", 1, "--sides", 1, "--have", self.file("owned", "a\n"), "-",
                            stdin="a,b\na,b\na,c\nb,c\n")
        self.assertEqual((answer["formed"], answer["tiles"]), (2, [{"sides": ["b"], "count": 1}]))

    def test_the_first_answer_forms_something(self):
        self.assertGreater(self.solve("--budget", 3, "--time-limit", 0, *CUBES)["formed"], 0)

    def test_a_no_points_here_and_shows_no_one_sided_tiles(self):
        run = self.mft("solve", "--max-tiles", 3, *CUBES, status=1)
        self.assertIn("--budget 3", run.stdout)
        self.assertNotIn(" x [", run.stdout)
        self.mft("solve", "--max-tiles", 3, *CUBES, "-o", "tiles.txt", status=1)
        self.mft("check", *CUBES, "tiles.txt")

    def test_curve(self):
        self.assertEqual(self.mft("solve", "--budget", "2..5", "--csv", *CUBES).stdout,
                         "budget,tile_count,formed,total,upper_bound,status\n"
                         "2,0,0,12,0,optimal\n3,3,11,12,11,optimal\n"
                         "4,4,12,12,12,optimal\n5,4,12,12,12,optimal\n")
        text = self.mft("solve", "--budget", "2..4", *CUBES).stdout
        self.assertRegex(text, r"3 +11 +\+11 +11 +91.6% +\|#{27}   \| optimal")
        self.assertIn("Everything can be formed with 4 tiles", text)

    def test_a_curve_never_falls_however_little_work_it_gets(self):
        dice = random.Random(1)
        self.file("in.txt", "".join(",".join(map(str, dice.sample(range(40), 5))) + "\n"
                                    for _ in range(500)))
        for work in 0, 300000, 20000000:
            curve = self.solve("--budget", "5..25..2", "--work-limit", work, "--format", "list",
                               "in.txt")["curve"]
            formed = [point["formed"] for point in curve]
            self.assertEqual(formed, sorted(formed))
            self.assertEqual([point["budget"] for point in curve], list(range(5, 26, 2)))
        self.assertGreater(formed[-1], formed[0])

    def test_each_budget_of_a_curve_gets_a_first_answer(self):
        curve = self.solve("--words", "--budget", "0..4..4", "--time-limit", 0, "-",
                           stdin="ab\ncd\n")["curve"]
        self.assertEqual([point["formed"] for point in curve], [0, 2])

    def test_a_large_input_has_no_time_to_lose_its_first_tiles(self):
        self.file("in.txt", "".join(f"a{i % 7},b{i % 11},c{i % 13}\n" for i in range(400000)))
        brief = "--time-limit", "0.000001", "--format", "list", "in.txt"
        curve = self.solve("--budget", "16..17", *brief)["curve"]
        self.assertGreater(curve[0]["formed"], 0)
        self.mft("solve", "--budget", 16, "--time-limit", 0, "-o", "tiles.txt", *brief[2:])
        resumed = self.solve("--budget", 16, "--warm-start", "tiles.txt", *brief)
        self.assertGreaterEqual(resumed["formed"], curve[0]["formed"])
        self.assertEqual(self.solve("--budget", 16, *brief)["formed"], 0)

    def test_bad_usage(self):
        for flags, phrase in [("--budget -1", "--budget takes"), ("--budget 5..3", "rising"),
                              ("--budget 1..", "--budget takes"), ("--budget 1..9..0", "rising"),
                              ("--budget 0..1000", "at most 1000"),
                              ("--budget 99999999999999999999", "10^18"),
                              ("--budget 3 --max-tiles 3", "give one"),
                              ("--budget 3 --algorithm dp", "no --algorithm"),
                              ("--budget 3..4 --svg x.svg", "single --budget"),
                              ("--formed x", "go with --budget"),
                              ("--budget 3 --formed months.txt", "is an input"),
                              ("--budget 3 --formed x --unformed x", "file of its own"),
                              ("--budget 3 --formed x -o ./x", "file of its own"),
                              ("--budget 3 --unformed -", "file of its own"),
                              ("--budget 3 --formed no/x", "cannot write")]:
            self.assert_refuses(["solve", *flags.split(), *CUBES], phrase)


class Weights(ToolTest):
    """In each file, two one-sided tiles can form `aa` with weight 5 or `bb` with weight 7."""

    def test_every_format_takes_a_column_of_weights(self):
        for name, content, flags in [
                ("in.txt", "aa 5\nbb 7\n", "--words --weight-column 2"),
                ("in.txt", "   5 aa\n   7 bb\n", "--words --weight-column 1"),
                ("in.csv", "word,Count\naa,5\nbb,7\n", "--words --weight-column count"),
                ("in.csv", "word;count\n\"a a\";5\nbb;7\n", "--words --weight-column 2"),
                ("in.csv", "Title\nword,n\naa,5\nbb,7\nTotal,12\n", "--words --weight-column n"),
                ("in.txt", "5, a*2\n7, b*2\nTotal: 12\n", "--weight-column 1"),
                ("in.txt", "x: 5, a*2\ny: 7, b, b\n", "--weight-column 1"),
                ("in.txt", "days, needs\n5, a*2\n7, b, b\n", "--weight-column days"),
                ("in.csv", "shift,a,days,b\nx,2,5,\ny,,7,2\nTotal,2,,2\n", "--weight-column days"),
                ("in.csv", "Plan\nshift,a,b,days\nx,2,0,5\ny,0,2,7\n", "--weight-column 4"),
                ("in.csv", "scenario,symbol,count,days\nx,a,1,5\ny,b,2,7\nx,a,1,\n",
                 "--weight-column days")]:
            with self.subTest(content=content):
                arguments = [*flags.split(), self.file(name, content)]
                self.mft("solve", "--budget", 2, "--sides", 1, "-o", "out.json", *arguments)
                answer = json.loads((self.folder / "out.json").read_text())
                self.assertEqual((answer["formed"], answer["total"], answer["tiles"]),
                                 (7, 12, [{"sides": ["b"], "count": 2}]))
                self.assertIn("cannot form 1 of 2",
                              self.mft("check", *arguments, "out.json", status=1).stdout)

    def test_weights_keep_to_their_scenarios_across_batches(self):
        content = "".join(f"{'ab'[line == 9000]} {1 + 20000 * (line == 9000)}\n"
                          for line in range(10000))
        answer = self.solve("--budget", 1, "--sides", 1, "--words", "--weight-column", 2, "-",
                            stdin=content)
        self.assertEqual((answer["formed"], answer["formed_scenarios"]), (20001, [9001]))

    def test_total_is_a_word_unless_its_weight_is_the_sum(self):
        for last, flags, total in (11, [], 23), (12, ["--totals", "keep"], 24):
            answer = self.solve("--budget", 1, "--words", "--weight-column", 2, *flags, "-",
                                stdin=f"aa 5\nbb 7\ntotal {last}\n")
            self.assertEqual(answer["total"], total)

    def test_a_row_with_only_a_weight_is_not_lost(self):
        self.file("in.csv", "w,a,b\n5,1,0\n7,,\n9,1,1\n")
        self.assertEqual(self.solve("--budget", 1, "--weight-column", "w", "in.csv")["total"], 21)
        self.assert_refuses(["solve", "--weight-column", 1, self.file("in.txt", "5,a\nb\n")],
                            "not a weight")

    def test_bad_weights(self):
        for content, column, phrase in [
                ("aa 5\nbb\n", 2, ":2: the row has no weight in column 2"),
                ("aa 5\nbb x\n", 2, '"x" in column 2 is not a weight'),
                ("5 aa\n7\n", 1, "both a word and a weight"),
                ("aa 0.5\n", 2, "fractional"), ("aa -1\n", 2, "negative"),
                (f"aa {10**18}\nbb 1\n", 2, ":2: the weights add up to more"),
                ("aa,5,noun\n", 2, "one word and its weight"),
                ("word,n\naa,5\n", "count", 'no column has the heading "count"'),
                ("n,n\n1,5\n", "n", "more than one column"), ("aa 5\n", 0, "no column 0")]:
            self.assert_refuses(["solve", "--budget", 2, "--words", "--weight-column", column,
                                 self.file("in.txt", content)], phrase)
        for rows, phrase in [("x,a,1,5\nx,b,1,6\n", "another weight"), ("x,a,1,\n", "no weight")]:
            self.file("in.csv", "scenario,symbol,count,days\n" + rows)
            self.assert_refuses(["solve", "--weight-column", "days", "in.csv"], phrase)
