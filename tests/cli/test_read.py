"""mft read, scenarios in JSON, and the notes on what looks wrong."""

import json
import shlex

from support import ToolTest

PAIRS = [{"a": 1, "b": 2}, {"b": 1, "c": 1}]
LEVELS = [["imp", "elk"], ["elk", "bat", "orc"], ["imp", "bat"], ["orc", "elk", "imp"]]
NAMES = ["Cave", "Wood", "Hill", "Bog"]


class Writing(ToolTest):
    def test_each_style(self):
        self.file("in.csv", "Day,a,b\nMon,1,2\n,0,1\nMon,0,0\n")
        self.assertEqual(self.mft("read", "in.csv").stdout, "Mon: a, b*2\nb\nMon:\n")
        self.assertEqual(self.mft("read", "--csv", "in.csv").stdout,
                         "scenario,symbol,count\nMon,a,1\nMon,b,2\nscenario 2,b,1\nMon (3),,\n")
        self.assertEqual(json.loads(self.mft("read", "--json", "in.csv").stdout)["scenarios"][1],
                         {"line": 3, "name": None, "symbols": {"b": 1}})

    def test_a_list_that_would_be_guessed_at_says_that_it_is_plain(self):
        for text, flags in [("cat\ndog\n", []), ("12x a, b\n3x b\n", ["--counts", "no"]),
                            ("A,a\n", ["--keep-case"]), ("a b,\n", []),
                            ("ab 5\nb 7\n", ["--words", "--weight-column", 2])]:
            with self.subTest(text=text):
                scenarios = self.read(text, *flags)
                written = self.mft("read", "in.txt", *flags).stdout
                self.assertTrue(written.startswith("# mft: plain list"))
                self.assert_reads(written, scenarios)
                self.assertEqual(self.mft("read", "in.txt").stdout, written)

    def test_a_proof_holds_for_the_converted_file(self):
        self.file("in.txt", "It's\nNoon\nTin\n")
        self.mft("solve", "--words", "in.txt", "-o", "tiles.txt", "--proof", "proof")
        for name in "list.txt", "long.csv", "read.json":
            self.mft("read", "--words", "in.txt", "-o", name)
            run = self.mft("check", name, "tiles.txt", "--proof", "proof")
            self.assertIn("optimal", run.stdout)

    def test_cells_and_their_roles(self):
        self.read("Plan\nDay,a,b,Notes,Sum\nMon,1,2,busy,3\nTue,2,2,,4\nTotal,3,4,,7\n",
                  name="in.csv")
        self.assertEqual([[cell["role"] for cell in row["cells"]] for row in self.reading["rows"]],
                         [["title"], ["header"] * 5]
                         + [["name", "count", "count", "skipped", "total"]] * 2 + [["total"] * 5])

    def test_a_refusal_is_a_note_too(self):
        self.assertEqual(self.read("d,a\nx,2.000\n", name="in.csv", status=2), [])
        note, = self.reading["notes"]
        self.assertEqual((note["file"], note["line"], note["flags"]),
                         ("in.csv", 2, [["--decimal", "point"], ["--decimal", "comma"]]))
        self.assertIn("ambiguous", note["text"])

    def test_solve_and_check_carry_the_notes(self):
        self.file("in.txt", "cat\ndog\n")
        for answer in (self.solve("in.txt"), self.solve("in.txt", "--budget", 1),
                       self.solve("in.txt", "--budget", "1..2"),
                       json.loads(self.mft("check", "--json", "in.txt", "in.txt").stdout)):
            self.assertEqual(answer["notes"][0]["flags"], [["--words"]])


class OwnFormats(ToolTest):
    def test_no_guess_takes_from_them(self):
        self.assert_reads("scenario,symbol,count\nA,a,1\nB,a,1\nTotal War,a,2\n",
                          [{"a": 1}, {"a": 1}, {"a": 2}], name="in.csv", note="may be totals")
        self.assert_reads("scenario,symbol,count\nA,a,1\nB,a,1\n", [{"a": 1}] * 2, name="in.csv")
        self.assert_reads("# mft: plain list, weights first\nB: 7, a\nsum: 7, b\n",
                          [{"a": 1}, {"b": 1}])
        self.assert_reads("scenario,symbol,count,weight\nA,'=a,1,2\nB,'a\\u0001,1,3\n",
                          [{"=a": 1}, {"a\x01": 1}], "--weight-column", "weight", name="in.csv")


class Json(ToolTest):
    def test_forms(self):
        for text in ('[["a", "b", "b"], ["b", "c"]]', '[{"a": 1, "b": 2}, {"b": 1, "c": 1.0}]',
                     '{"x": {"a": 1, "b": 2},\n"y": ["b", "\\u0063", null]}',
                     '["a", "b", "b"]\n["b", "c"]', "[('a', 'b', 'b'), {'b', 'c'},]",
                     '{"scenarios": [{"symbols": {"a": 1, "b": 2}}, {"symbols": ["b", "c"]}]}'):
            self.assert_reads(text, PAIRS)
        self.assert_reads("[{'a': 1, 'b': 2,}, {'b': 1, 'c': 1,},]", PAIRS)
        self.assert_reads("[[1, 2], [2, 3.5], []]", [{"1": 1, "2": 1}, {"2": 1, "3.5": 1}, {}])
        self.assert_reads('["abb", "bc"]', PAIRS, "--words")

    def test_names_and_lines(self):
        self.read('{\n"day": ["a"],\n\n"night": ["a", "b"]}')
        self.assertEqual([(each["name"], each["line"]) for each in self.reading["scenarios"]],
                         [("day", 2), ("night", 4)])

    def test_faults(self):
        for text, *phrases in [('[["a"],\n["b"', ":2:", "invalid JSON"), ("[]", "no scenarios"),
                               ('[["a"], [["b"]]]', "scenario 2"), ('[{"a": -1}]', "negative"),
                               ('[{"a": [1]}]', "in place of a count"),
                               ('[{"symbols": ["a"], "weight": 2}, ["b"]]', "only some"),
                               ('{"a": ' * 100, "too deeply")]:
            self.assert_refuses(["read", self.file("in.json", text)], *phrases)

    def test_a_key_that_is_left_out_is_told_wherever_it_stands(self):
        self.assert_reads('[{"symbols": ["a", "b"]}, {"symbols": ["b", "a"], "and": ["c"]}]',
                          [{"a": 1, "b": 1}] * 2, note='the key "and"')
        run = self.mft("check", "-q", self.file("in.txt", "a\n"), "-",
                       stdin='[{"sides": ["a"]}, {"sides": ["a", "b"], "n": 3}]')
        self.assertIn('the key "n" of each tile is skipped', run.stderr)

    def test_a_word_in_json_does_not_lose_its_count_in_silence(self):
        for text in ['{"noel": 2}', '{"Mon": {"noel": 2}}', '[{"symbols": {"noel": 2}}]']:
            self.assert_refuses(["solve", "--words", self.file("in.json", text)], "no counts")


class Traces(ToolTest):
    def test_a_count_on_a_few_symbols(self):
        for text in ("A: 4 imps, orc\nB: imp, orc, elk\n",
                     "A: 2 Köche, Bar\nB: 3 Köche, Bar, Koch\n"):
            self.read(text)
            self.assertIn("may be a count", self.notes)
        self.assert_advises("A: 2ximp, orc\nB: 3xorc, imp\n",
                            [{"imp": 2, "orc": 1}, {"orc": 3, "imp": 1}], "--counts yes")

    def test_rarer_forms(self):
        decks = [{"imp": 2, "elk": 3}, {"elk": 4, "orc": 2}]
        for text, name, note in [
                ("Cave\n2x imp\n3x elk\nPit\n4x elk\n2x orc\n", "in.txt", "each block"),
                ("2x imp\n3x elk\n\n4x elk\n2x orc\n", "in.txt", "each block"),
                ("Deck,Token 1,Token 2,Token 3,Notes\nA,imp*2,elk*3,-,old\nB,elk*4,orc*2\n",
                 "in.csv", '"old" is skipped'),
                (f'{{"title": "x", "scenarios": {decks}}}', "in.json", '"title" is skipped')]:
            self.assert_reads(text, decks, name=name, note=note)
        self.read("imp elk, orc yak\nelk orc, yak imp\nimp orc, elk yak\n")
        self.assertIn("hardly recur", self.notes)
        self.read('{"words": ["no", "on"]}', "--words")
        self.assertIn("all is read as one word", self.notes)

    def test_json_is_checked_unless_mft_wrote_it(self):
        for text, note in [('[{"id": 1, "imp": 2}, {"id": 2, "imp": 1}, {"id": 3}]', '"id"'),
                           ('{"A": ["imp", "orc"], "Total": ["imp", "orc"]}', '"Total"'),
                           ('[["2x imp", "orc"], ["imp", "orc"]]', "may be a count"),
                           ('[["imp*2", "orc"], ["imp", "orc"]]', "may be a count")]:
            scenarios = self.read(text)
            self.assertIn(note, self.notes)
            self.assert_reads(self.mft("read", "--json", "in.txt").stdout, scenarios)

    def test_blocks_with_several_symbols_on_a_line(self):
        self.assert_advises("Mill:\nimp*4, trap\nimp king\n\nCrypt:\nelk*5, trap\nghoul\n",
                            [{"imp": 4, "trap": 1, "imp king": 1},
                             {"elk": 5, "trap": 1, "ghoul": 1}], "--format blocks")

    def test_guesses_that_could_be_wrong_are_told(self):
        for text, name, flags, offer in [
                ("Day,Till,Bar\nMon,1,n/a\nTue,2,n/a\n", "in.csv", [], "--skip-column Bar"),
                ("Day,Hour,Till\nMon,8,1\nMon,12,2\nMon,16,1\n", "a.csv", [], "--skip-column Hour"),
                ("Room,Foe\nCave,elf\nCave,orc\nPit,orc\nPit,imp\n", "a.csv", [], "--format long"),
                ("A: 10x lens, slide\nB: 40x lens, slide\n", "in.txt", [], "--counts no"),
                ("words\nnoel\njoy\n", "in.txt", ["--words"], "--header yes")]:
            self.read(text, *flags, name=name)
            self.assertIn(offer.split(), self.offers, text)

    def test_a_long_row_far_down_a_transposed_table_is_refused(self):
        text = "".join(f"s{i},1,2\n" for i in range(600)) + "z" + ",1" * 40
        self.read(text, "--transpose", "--header", "no", name="in.csv", status=2)
        self.assertIn("in.csv:601:", self.notes)

    def text(self, line="{body}", item="{symbol}", join=", "):
        return "".join(line.format(name=name, body=join.join(
            item.format(symbol=symbol, count=at + len(level)) for at, symbol in enumerate(level)))
            + "\n" for name, level in zip(NAMES, LEVELS))

    def test_flags_that_cure(self):
        sets = [dict.fromkeys(level, 1) for level in LEVELS]
        for line, advice in [("{name} - {body}", "--names -"), ("[{name}] {body}", "--names ]"),
                             ("{name}:{body}", "--names :"), ("{name}, {body}", "--names yes")]:
            self.assert_advises(self.text(line), sets, advice)
            self.assertEqual(self.names, NAMES)
        self.assert_advises(self.text(join=" / "), sets, "--separator /")
        self.assert_advises("Our plan\n====\n" + self.text(), sets, "--header yes")
        self.assert_advises(self.text("{name}\n{body}\n", join="\n"), sets,
                            "--format blocks --names yes")
        counts = [{symbol: at + len(level) for at, symbol in enumerate(level)} for level in LEVELS]
        for item in "{count} {symbol}", "{symbol}: {count}", "{symbol}={count}":
            self.assert_advises(self.text(item=item), counts, "--counts yes")

    def test_what_no_flag_cures_is_told_without_advice(self):
        for text in (self.text("{body}."), self.text("<{body}>"), self.text("{body} ({name})"),
                     self.text(item="'{symbol}'"), self.text() + "imp, #N/A\n",
                     "c a triangle\np edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"):
            with self.subTest(text=text):
                self.read(text)
                self.assertTrue(self.reading["notes"][0]["line"])
                self.assertEqual(self.offers, [])

    def test_a_sign_in_front_of_each_line(self):
        for bullet in "✓", "→", "🔹", "->":
            self.assert_advises(self.text(bullet + " {body}"),
                                [dict.fromkeys(level, 1) for level in LEVELS],
                                f"--names '{bullet}'")

    def test_counts_joined_to_their_symbols(self):
        counts = [{symbol: at + len(level) for at, symbol in enumerate(level)} for level in LEVELS]
        for item in "{count}{symbol}", "{symbol}/{count}", "({count}) {symbol}":
            self.assert_advises(self.text(item=item), counts, "--counts yes")
        self.assert_reads("R2, elf*2\nB12, 3 orc\n", [{"R2": 1, "elf": 2}, {"B12": 1, "orc": 3}],
                          "--counts", "yes", note="R2")

    def test_a_table_drawn_with_bars(self):
        text = "| Day | Till | Bar |\n|---|--:|--:|\n| Mon | 2 | 1 |\n| Tue | 1 | 3 |\n"
        self.assert_advises(text, [{"Till": 2, "Bar": 1}, {"Till": 1, "Bar": 3}], "--separator '|'")

    def test_one_odd_line_is_told_by_its_number(self):
        named = "Cave: imp, elk\nWood: elk, bat\nPit: bat, imp\n"
        plain = "imp, elk\nelk, bat\nbat, imp\n"
        for text, phrase in [
                (plain + "...", "only punctuation"), (plain + "Note: ask Jo", "shares no symbol"),
                (named + "Note: ask Jo", "name of a scenario"), (plain + "imp, NULL", "empty cell"),
                (named + "Total: imp*2, elk*2, bat*2", "name of a scenario"),
                (named + "Hut: Closed", "nothing is needed"),
                (named + "Hut: same as Cave", "another line"),
                (plain + "2 Waiters, elk", "--counts yes"),
                ("1x imp, 1x elk\n1x elk, 1x bat\n1x bat, 1x imp\n6 orc, 2 elf", "needs an x"),
                (named + "  orc, elk", "may continue"), (plain + "bats, elk", "plural")]:
            with self.subTest(text=text):
                self.assertEqual(self.read(text + "\n")[:3], self.read(plain))
                notes = self.mft("read", "-q", self.file("in.txt", text + "\n")).stderr
                self.assertRegex(notes, "in.txt:4: note: .*" + phrase)

    def test_rows_that_may_belong_elsewhere(self):
        self.read("scenario,symbol,count\nMon.,imp,2\nMon,elk,1\n", name="in.csv")
        self.assertIn("in.csv:3: note: the name differs only by a dot from that on line 2",
                      self.notes)
        self.read("Cave:\nimp\nelk\n\nPit:\nelk\nbat\n\nEND\n")
        self.assertIn("in.txt:9: note: the line is read as part of the block above", self.notes)
        self.read("Day,imp,elk\nMon,1,2\n# 2,3,1\n", name="in.csv")
        self.assertIn("in.csv:3: note: lines that start with # are comments", self.notes)

    def test_the_offer_is_the_one_that_helps(self):
        for text, flags in [
                ("Mon: 2 Waiters, Chef\nTue: 2 Waiters, Cook\nWed: 3 Waiters\n", "--counts yes"),
                ("Mon: 2 Till, 1 Bar\nTue: 1 Till, 3 Bar\nSun: closed\n", "try --counts yes\n"),
                ("Day,Shift,Till,Bar\nMon,Early,1,2\nMon,Late,2,1\nTue,Early,1,0\n",
                 "--scenario-column Day --scenario-column Shift")]:
            with self.subTest(text=text):
                self.read(text)
                self.assertIn(flags, self.notes)

    def test_files_that_only_resemble_a_misread_get_no_note(self):
        for text in ("Cave: imp, elk\nWood: elk, bat\nPit: bat, imp\nBoss: dragon\n",
                     "Door: open, closed\nGate: closed\nLid: open, ajar\n",
                     'Cave: 2x imp, "7 Dwarves"\nPit: 3x imp, 2x elk\n',
                     "Dan Li, Al Fox\nAl Fox, Bo Day\n", "Luca, Lucas, Jo\nJo, Luca\n",
                     "imp, imp king, king\nking, imp\n", "EU, NA, SA\nNA, SA\n",
                     "2H 3S KD\nAS 2H 10C\nKD QS 3S\n",
                     "Mill:\nimp\n# rare\nelk\n\nPit:\nelk\nbat\n"):
            self.read(text)
            self.assertEqual(self.notes, "", text)
        self.assertEqual(len(self.read(".|-\n-|-|-\n.|.\n", "--separator", "|")), 3)

    def test_two_signs_that_fill_a_table(self):
        self.assert_advises("Day,Al,Bo\nMon,■,□\nTue,□,■\nWed,■,■\n",
                            [{"Al": 1}, {"Bo": 1}, {"Al": 1, "Bo": 1}], "--yes ■", name="in.csv")

    def test_a_line_above_a_last_rule_is_no_heading(self):
        scenarios = self.read("- imp, elk\n- elk, bat\n" * 3 + "imp, orc\n---\n")
        self.assertIn({"imp": 1, "orc": 1}, scenarios)
        self.assertIn("in.txt:7:", self.notes)

    def test_symbols_of_several_words_on_lines_of_their_own(self):
        self.assert_advises("old key\ncook\n\ngold coin\nold key\n\ncook\ngold coin\nold key\n",
                            [dict.fromkeys(level.split(","), 1) for level in
                             ("old key,cook", "gold coin,old key", "cook,gold coin,old key")],
                            "--format blocks")

    def test_numbers_that_may_count_nothing(self):
        for text, column in [("Day,Hours,Till,Bar\nMon,8,2,1\nTue,10,1,3\n", "Hours"),
                             ("Day,Shift,Till,Bar\nMon,1,2,1\nMon,2,2,3\nTue,1,1,3\n", "Shift"),
                             ("Who,Item,Price\nAl,egg,2\nAl,tea,1\nBo,egg,2\n", "Price")]:
            self.read(text, name="in.csv")
            self.assertIn(["--skip-column", column], self.offers)

    def test_no_offer_only_hides_the_fault(self):
        for name, text in [("in.csv", "Day,Till,Bar\nMon,1-2,1\nTue,1,2\nWed,2,2\n"),
                           ("in.tsv", "till\tbar\nMon\t2\t1\nTue\t1\t3\n"),
                           ("in.txt", self.text(item="{count} pcs {symbol}")),
                           ("in.txt", self.text("{body} - {name}")),
                           ("in.txt", self.text() + "\nThat is all\n"),
                           ("in.txt", "egg, milk\negg, tea (optional)\ntea, milk\n")]:
            with self.subTest(text=text):
                self.read(text, name=name, status=(0, 2))
                self.assertTrue(self.notes)
                self.assertEqual(self.offers, [])

    def test_a_corner_that_may_head_symbols(self):
        self.assert_advises("Ingredient,Pie,Flan\nFlour,2,0\nEgg,3,2\n",
                            [{"Flour": 2, "Egg": 3}, {"Egg": 2}], "--transpose", name="in.csv")

    def test_orders_that_both_releases_read(self):
        for text, a, b in [("order_id,product_id,quantity\n7,11,2\n7,42,1\n8,11,1\n", "11", "42"),
                           ("Order,Product,Qty,Price\n7,egg,2,1.20\n7,tea,1,0.90\n8,egg,1,1.20\n",
                            "egg", "tea")]:
            self.assertEqual(self.read(text, name="in.csv"), [{a: 2, b: 1}, {a: 1}])

    def test_a_note_says_how_to_silence_it(self):
        for text in "M6 x20, nut\nM6 x20, bolt\n", "cat\ndog\n", "2x Zoom, lens, cap\n":
            scenarios = self.read(text)
            flags = shlex.split(self.notes.split("say so with ")[1])
            self.assert_reads(text, scenarios, *flags)
