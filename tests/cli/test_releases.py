"""Commands that worked with a release, and so must go on working."""

from support import ToolTest


class Release_1_0_0(ToolTest):
    def test_text_may_go_to_a_name_that_promises_another_kind_of_text(self):
        self.file("in.txt", "a,b\nc\n")
        for arguments, content in [("solve -o x.xls", "2 tiles"), ("solve -o x.html", "2 tiles"),
                                   ("solve -o x.lp", "2 tiles"), ("solve --json -o x.svg", "{"),
                                   ("export -o x.json", "Minimize"), ("solve --svg x.eps", "<svg")]:
            command, *flags = arguments.split()
            self.assertIn("note: the name promises", self.mft(command, "in.txt", *flags).stderr)
            self.assertIn(content, (self.folder / flags[-1]).read_text())

    def test_a_phrase_with_a_comma_is_one_scenario(self):
        [phrase] = self.read("Hello, world\n", "--words", name="signs.csv")
        self.assertEqual(phrase["l"], 3)

    def test_a_layout_of_tiles_without_names_has_the_same_columns(self):
        run = self.mft("layout", "--csv", self.file("in.txt", "a\n"), "-", stdin="a,b\n")
        self.assertEqual(run.stdout, "scenario,line,name,symbol,count,owned,kind,side,shows\n"
                                     "1,1,,a,1,no,1,1,a\n")

    def test_the_count_of_a_tile_in_json_outranks_other_keys(self):
        path = self.file("in.txt", "a*2\n")
        for other in ['"number": 7', '"qty": 0', '"owned": true', '"copies": "many"']:
            for keys in [f'"count": 2, {other}', f'{other}, "count": 2']:
                tiles = f'{{"tiles": [{{"sides": ["a", "b"], {keys}}}]}}'
                self.assertIn("2 tiles", self.mft("check", path, "-", stdin=tiles).stdout)
        run = self.mft("check", path, "-", stdin='[{"sides": ["a"], "number": 101}]', status=1)
        self.assertIn('the key "number" of each tile is skipped', run.stderr)

    def test_the_columns_of_tiles_may_be_moved_and_retitled(self):
        path = self.file("in.txt", "=x,3x b\n")
        for tiles in ["Count,Side1\n1,'=x\n1,3x b\n", "side1,count\n'=x,1\n3x b,1\n",
                      "Side 1,Side 2,Count\n'=x,3x b,2\n"]:
            run = self.mft("check", "--counts", "no", path, "-", stdin=tiles)
            self.assertIn("2 tiles", run.stdout)
