"""Lists, words and tiles as people type them."""

import json

from support import ToolTest

DECKS = [{"imp": 12, "gold": 3}, {"Elk Herd": 10, "gold": 1}]


def sets(*lines):
    return [dict.fromkeys(line.split(","), 1) for line in lines]


def spelled(*words):
    return [{letter: word.count(letter) for letter in word} for word in words]


class Counts(ToolTest):
    def test_styles(self):
        for style in "{1}x {0}", "{0} x{1}", "{1} × {0}", "{0} ({1})", "{0} {1}x", "{0} × {1}":
            items = [style.format(*item) for item in [*DECKS[0].items(), ("Elk Herd", 10)]]
            text = "Red: {}, {}\nBlack: {}, gold\n".format(*items)
            self.assert_reads(text, DECKS)
            self.assert_reads(text, sets(",".join(items[:2]), items[2] + ",gold"), "--counts", "no")

    def test_numbers_in_names(self):
        for line in "4x4 Truck,Route 66", "2 x 4 Plank,Size 3 x 5", "Dune (1984),3XL", "x1,BMW X5":
            self.assert_reads(line + "\n", sets(line))
        self.assert_reads("2x 4x4 Truck, 3x Route 66\n", [{"4x4 Truck": 2, "Route 66": 3}])
        self.assert_reads("x1 x2 y1\nx2 x3\n", sets("x1,x2,y1", "x2,x3"))

    def test_a_rare_or_bare_number_is_a_doubt(self):
        for line in "2x Zoom,lens,cap", "Room (1),Room (2)", "4 imp,3 elk,2 bat":
            self.assert_reads(line + "\n", sets(line), note="--counts")
        self.assert_reads("12 imp, gold: 3\nElk Herd 10, gold\n", DECKS, "--counts", "yes")
        self.read("a,b\n" * 600 + "3x a,b\n")
        self.assertIn("in.txt:601:", self.notes)

    def test_without_commas(self):
        self.assert_reads("Red: 12x imp\nBlack: 10x Elk Herd\n", [{"imp": 12}, {"Elk Herd": 10}])
        self.assert_reads("12x imp 3 x gold\n10x elk\n", [DECKS[0], {"elk": 10}])
        self.assert_reads("A: imp*12\nB: Elk Herd*10\n", [{"imp": 12}, {"Elk": 1, "Herd": 10}],
                          note="--separator comma")


class Outlines(ToolTest):
    def test_bullets_and_numbers(self):
        for first, second in ("1.", "2."), ("1)", "2)"), ("-", "-"), ("•", "•"), ("a)", "b)"):
            self.assert_reads(f"{first} a, b\n{second} b, c\n", sets("a,b", "b,c"))
            self.assert_reads(f"Signs\n\n{first} Joy\n{second} Noel\n", spelled("joy", "noel"),
                              "--words", note="heading")
        self.assert_reads("My levels:\n1. a, b\n2. b, c\n", sets("a,b", "b,c"), note="heading")
        self.assert_reads("- a\n- b\n", spelled("-a", "-b"), "--words", "--literal")

    def test_what_only_looks_like_them(self):
        self.assert_reads("1.May\n2.May\n", spelled("1.may", "2.may"), "--words", note="--ignore")
        self.assert_reads("+ - 1\n- 1 +\n", sets("+,-,1", "-,1,+"))
        self.assert_reads("- 5\n+ 5\n", spelled("-5", "+5"), "--words")
        self.assert_reads("24) a\n25) b\n", spelled("24)a", "25)b"), "--words", note="--ignore")
        self.assert_reads("1.5\n2.5\n", spelled("1.5", "2.5"), "--words")

    def test_a_line_without_a_bullet_stays_as_in_1_0_0(self):
        self.assert_reads("- a, b\n- b, c\nc, d\n- d, a\n", sets("a,b", "b,c", "c,d", "d,a"),
                          note="in.txt:3: note")
        self.assert_reads("Joy\n- Noel\n- Hop\n", spelled("joy", "noel", "hop"), "--words",
                          note="--header yes")
        lines = "1. FC Nord,Lions", "Lions,Hawks", "1. FC Nord,Hawks"
        self.assertEqual(self.read("\n".join(lines)), sets(*lines))
        self.assertEqual(self.read("+ 1 2\n- 3 1\n+ 2 4\n"), sets("+,1,2", "-,3,1", "+,2,4"))
        self.assert_reads("- #1, a\n- #1, b\n", sets("#1,a", "#1,b"))

    def test_lines_in_brackets(self):
        for line in "{{{}}}", "[{}],", "({})", "S = {{ {} }}", "- Set: [{}]":
            self.assert_reads("\n".join(map(line.format, ["1, 2", "2, 3"])), sets("1,2", "2,3"))
        self.assert_reads("( 1 2 )\n( 3 )\n", sets("(,1,2,)", "(,3,)"))

    def test_blocks(self):
        lines = ["12x imp", "3x gold"], ["10x Elk Herd", "1x gold"]
        for heading, bullet, note in ("{}:\n", "", None), ("{}\n",
                                                           "- ", None), ("{}\n", "", "blocks"):
            text = "\n".join(heading.format(name) + "".join(f"{bullet}{line}\n" for line in block)
                             for name, block in zip(["Red deck", "Black"], lines))
            self.assert_reads(text, DECKS, note=note)
            self.assertEqual(self.names, ["Red deck", "Black"])
        self.assert_reads("Red\n12x imp\n3x gold\nBlack\n10x Elk Herd\n1x gold\n", DECKS,
                          note="--format list")
        self.assert_reads("a, b\nc\n\nd\n", sets("a,b,c", "d"), "--format", "blocks")
        self.assertEqual(len(self.read("A:\na\nb\nB:\nc\n", "--format", "list")), 3)


class Words(ToolTest):
    def reads(self, content, words, *flags, **options):
        self.assert_reads(content, spelled(*words.split()), "--words", *flags, **options)

    def test_header_and_separator(self):
        self.reads("Name\nAda\n", "ada", "--header", "yes")
        self.reads("Name\nAda\n", "name ada", note="--header yes")
        self.reads("Al, Bo\nEve\n", "al bo eve", "--separator", "comma")
        self.reads("Al, Bo\nEve\n", "al,bo eve", note="--separator comma")

    def test_words_on_one_line(self):
        self.assert_advises("lamp; dusk; fern\n", spelled("lamp", "dusk", "fern"),
                            "--separator semicolon", "--words")
        self.reads("lamp; dusk; fern\n", "lamp;dusk;fern", "--literal")
        self.reads("lamp dusk fern\n", "lampduskfern", note="--separator space")
        self.reads("lamp dusk fern\n", "lamp dusk fern", "--separator", "space")

    def test_columns(self):
        text = "id,word,kind\n1,ab,noun\n2,cd,verb\n"
        for flag in "--symbol-column", "--scenario-column":
            self.reads(text, "ab cd", flag, "word", name="in.csv")
        self.reads("word,n\nab,5\ncd,7\n", "ab cd", name="in.csv", note="--weight-column n")
        self.reads("ab 5\ncd 7\n", "ab5 cd7", note="--weight-column 2")
        self.reads('"a, b"\nc\n', "a,b c", name="in.csv", note="--ignore")
        answer = self.solve("--words", "--budget", 1, "--weight-column", 2, "--symbol-column", 1,
                            self.file("in.txt", "a;1,200;x\nb;800;y\n"))
        self.assertEqual(answer["total"], 2000)

    def test_a_phrase_in_csv_stays_whole_as_in_1_0_0(self):
        self.reads("Hello, world\nJoy\n", "hello,world joy", name="in.csv", note="--separator")
        self.reads("Hello,world\nJoy,\n", "hello world joy", name="in.csv", note="--literal")

    def test_names_and_titles(self):
        self.assert_advises("Winter: Let it go\nAutumn: Boo\n", spelled("letitgo", "boo"),
                            "--names yes", "--words")
        self.assertEqual(self.names, ["Winter", "Autumn"])
        self.assert_advises("Signs\n=====\nJoy\nBoo\n", spelled("joy", "boo"), "--header yes",
                            "--words")

    def test_a_weighted_word_may_look_like_a_total(self):
        self.reads("Word,Weight\ncat,1\naverage,1\nmax,1\n", "cat average max", "--weight-column",
                   "Weight", name="in.csv")

    def test_punctuation(self):
        self.reads("Ho, ho!\nit's\n", "ho,ho! it's", note="--ignore ',!'")
        self.reads("Ho, ho!\nit’s É\n!\n", "hoho its", "--ignore", ",!'é")
        self.reads("12:30\n0-1\n", "12:30 0-1")

    def test_characters_that_make_no_new_symbol(self):
        self.reads("I'm\nI’d\n", "i'm i'd")
        self.reads("co\u00adop\n\u200ecop\u200f\n❤\n❤\ufe0f\n", "coop cop ❤ ❤")
        self.reads("می\u200cر\nمی\n", "میر می")
        self.reads("I'm\nI’d\n", "i'm i’d", "--literal")
        self.assert_reads("o'c,\u200fb\u00adc*\u200e2\no’c,bc,\u200d\n",
                          [{"o'c": 1, "bc": 2}, {"o'c": 1, "bc": 1}])

    def test_phrases_suggest_the_flag(self):
        self.read("Good Morning\nHappy New Year\n")
        self.assertIn("--words", self.notes)
        self.assert_reads("rum lime\ngin lime\n", sets("rum,lime", "gin,lime"))


class Tiles(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("in.txt", "Mon: oven, front desk\nTue: till*2\n")

    def reads(self, tiles, expected, *flags, name="tiles.csv", note=None):
        """Compares the number of tiles, and how many carry each symbol of the scenarios."""
        with self.subTest(tiles=tiles, flags=flags):
            self.file(name, tiles.replace("¶", "\n"))
            symbols = list("abc") if "--words" in flags else ["oven", "front desk", "till"]
            self.file("all.txt", "".join(s * 50 + "\n" if "--words" in flags else f"{s}*50,\n"
                                         for s in symbols))
            run = self.mft("check", "-q", "--json", *flags, "all.txt", name, status=1)
            report = json.loads(run.stdout)
            self.assertEqual([report["tile_count"], *(s["available"] for s in report["shortages"])],
                             expected)
            notes = [line for line in run.stderr.splitlines() if "no scenario has" not in line]
            self.assertTrue(note in run.stderr if note else not notes, run.stderr)

    def test_marks_between_sides(self):
        for mark in " / ", " // ", " | ", "/", "|":
            self.reads(f"oven{mark}till¶front desk{mark}till", [2, 1, 1, 2], name="tiles.txt")
        self.reads("- 3x oven / till¶- front desk / till x2", [5, 3, 2, 5], name="tiles.txt")
        self.reads("Al: oven, till¶Bo: front desk", [2, 1, 1, 1], name="tiles.txt")
        self.reads("# tiles¶oven till¶till", [2, 1, 0, 2], name="tiles.txt")

    def test_blocks_of_letters(self):
        for text in "ABX,BCY", "ABX BCY", "A/B/X¶B/C/Y", "Qu,A,B¶B,C", "Blocks¶ABX¶BCY", \
                "No,Letters¶1,ABX¶2,BCY", "Name,Letters¶cab,ABX¶two,BCY", "Front,Back¶A,B¶B,C":
            self.reads(text, [2, 1, 2, 1], "--words")
        self.reads("Letters,Qty¶ABX,3¶BCY,1", [4, 3, 4, 1], "--words")

    def test_names_and_brackets_at_the_ends(self):
        for line in ("Cube {n}: {0} {1}", "({0} {1})", "Tile {n} - {0}-{1}", "{0}, {1} (Red{n})",
                     "[Red{n}] {0} / {1}", "#{n}: {0}; {1}", "{0} and {1}.", "{n}) ['{0}', '{1}']"):
            for flags, sides, expected in ([["--words"], ["ab", "bc"], [2, 1, 2, 1]],
                                           [[], [["oven", "till"], ["till", "front desk"]],
                                            [2, 1, 1, 2]]):
                text = "¶".join(line.format(*each, n=n + 1) for n, each in enumerate(sides))
                self.reads(text, expected, *flags, name="t.txt")
        self.reads("My tiles¶-----¶a b¶b c", [2, 1, 2, 1], "--words", name="t.txt", note="title")

    def test_names_that_no_mark_sets_off(self):
        for line in "Cube {} {}", "#{} {}", "Al{}:{}", "Al{}：{}":
            lines = map(line.format, "123", ["oven, till", "till, front desk", "oven, front desk"])
            self.reads("¶".join(lines), [3, 2, 2, 2], name="t.txt")
        self.reads("Al has a, b¶Bo has b, c", [2, 1, 2, 1], "--words", name="t.txt")

    def test_what_1_1_0_read_reads_the_same(self):
        for text in "Product,Symbol¶P1,oven¶P1,till", "Name,Trained on¶¶Al,oven¶Al,till":
            self.file("t.txt", text.replace("¶", "\n"))
            self.mft("check", "-", "t.txt", stdin="oven, till\n", status=1)
        self.file("t.txt", "Left 1 2 3 4 5 0\nRight 2 1 0 6 7 8\n")
        self.mft("check", "--words", "-", "t.txt", stdin="01\n11\n22\n")
        self.reads("1 oven, till¶2 till, imp¶3 imp, oven", [6, 4, 0, 3], note="--tile-counts no")
        self.reads("2x Abcdef¶2x Fedcba", [4, 4, 4, 4], "--words")

    def test_a_paragraph_of_words_is_one_tile(self):
        self.reads("ABCDEF¶GHIJKL¶A¶¶MNOPQR¶STUVWX¶B", [2, 1, 1, 0], "--words", "--tile-format",
                   "blocks")

    def test_a_tile_on_several_lines(self):
        for text in "oven¶till¶¶oven¶front desk", "## Al¶- oven¶- till¶## Bo¶- oven¶- front desk":
            self.reads(text, [4, 2, 1, 1], name="t.md", note="try --tile-format blocks")
            self.reads(text, [2, 2, 1, 1], "--tile-format", "blocks", name="t.md")
        self.reads("Al¶oven¶till¶¶Bo¶oven¶front desk", [2, 2, 1, 1], note="under each heading")
        self.reads("Al¶oven¶till¶¶Bo¶oven¶front desk", [2, 2, 1, 1], "--tile-format", "blocks",
                   "--tile-names", "yes")
        self.reads("Al: oven, till,¶  front desk", [2, 1, 1, 1], note="may continue")
        self.reads("Name,Skill 1,Skill 2¶Al,oven,till¶,front desk", [2, 1, 1, 1], note="no name")

    def test_what_may_be_no_tile_or_no_side_is_told(self):
        for text, expected, note in [
                ("Skills: oven, till¶Al: oven", [2, 2, 0, 1], '"Skills" is read as the name'),
                ("2 people: oven, till¶Al: oven", [2, 2, 0, 1], "not as a count"),
                ("Al: [x] oven, [ ] till", [1, 1, 0, 1], 'the mark "[ ]"'),
                ("Al: oven=1, till=1, front desk=0¶Bo: oven=0, till=1, front desk=1", [4, 1, 1, 2],
                 "one name"),
                ("Early:¶oven / till¶till / oven¶x / y", [3, 2, 0, 2], "Early"),
                ("Al: oven, ~~till~~", [1, 1, 0, 1], 'the mark "~~"'),
                ("Al: oven, till?¶Bo: till++, oven", [2, 2, 0, 0], '"till?", "till++"'),
                ("Al: oven,¶till", [2, 1, 0, 1], "may continue"),
                ("Cooks (3): oven, till", [1, 1, 0, 1], "not as a count"),
                ("oven*3¶till*2", [2, 1, 0, 1], "on several sides"),
                ("Al: +oven -till", [1, 1, 0, 1], 'the mark " -"'),
                ('Name,Skills¶Al,"oven, tlil"¶Bo,"oven, tlil"', [2, 2, 0, 0], '"tlil"')]:
            self.reads(text, expected, note=note)
        self.reads("oven, till¶oven, front desk¶---", [2, 2, 1, 1])

    def test_a_mark_is_told_far_down(self):
        run = self.mft("check", "in.txt", "-", status=1,
                       stdin="oven / till\n" * 6000 + "[x] oven / [ ] till\n")
        self.assertIn('6001: note: what has the mark "[ ]"', run.stderr)

    def test_a_label_lends_no_letters(self):
        self.reads("A: 2¶B: 1¶C: 1¶Total: 4", [8, 2, 1, 1], "--words", note='"total"')
        self.reads("A, B¶B, C¶¶all cubes", [3, 1, 2, 1], "--words", note='"all cubes"')
        self.reads("Blocks¶ABXDEF¶CGHIJK", [2, 1, 1, 1], "--words", name="t.txt", note="title")
        self.reads("front A, back B¶front C, back A", [2, 2, 1, 1], "--words", note="front")

    def test_one_person_is_not_several_tiles_in_silence(self):
        for text, note in [("ID,Name,Skill¶1,Al,oven¶2,Al,till", "--tile-skip-column ID"),
                           ("Name,Role,Skill¶Al,Crew,oven¶Al,Crew,till", "more than one tile"),
                           ("Al: oven¶Al: till", "more than one tile"),
                           ("Skill,Who¶oven,Al¶till,Al", "column Who is read as sides"),
                           ("Name,oven,till¶Al,1,0¶Required,0,1", "not as a count")]:
            self.reads(text, [2, 1, 0, 1], note=note)
        self.reads('[{"oven": 1, "till": 1}]', [1, 1, 0, 1], name="t.json")

    def test_a_number_is_no_count_of_tiles_in_silence(self):
        for text in "oven / till (2019)", "oven / till #12", "Name,Number,oven,till¶Al,101,x,x":
            self.reads(text, [1, 1, 0, 1])
        self.reads('Name,Number,Skills¶Al,101,"oven, till"', [1, 1, 0, 1], note="is skipped")
        for text in "Al: oven, till (34)", "oven, till, x34", "oven, till, 34x", \
                "Front,Back,Cards¶oven,till,34":
            self.reads(text, [34, 34, 0, 34], note="--tile-count")
        for text in "3x: oven, till", "oven, till (3 copies)":
            self.reads(text, [1, 1, 0, 1], note="not as a count")
        for text in "Front name,Back name,Qty¶oven,till,3", '[{"sides":["oven","till"],"qty":3}]':
            self.reads(text, [3, 3, 0, 3])

    def test_a_side_of_two_symbols_stays_whole_between_commas(self):
        for text in "Front,Back¶oven till,imp¶oven,till", "oven till, imp¶oven, till":
            self.reads(text, [2, 1, 0, 1], note='"oven till"')

    def test_letters_that_are_not_blocks(self):
        self.file("in.txt", "ab\nbc\n")
        for text, expected in [("Letter,Count¶A,2¶Blank,2", [4, 2, 0, 0]),
                               ("A (2), B (3), C, X (2)", [8, 2, 3, 1]),
                               ("A: 2¶B: 3¶1: 2¶2: 2", [9, 2, 3, 0]),
                               ("AXY # cab¶XYZ # cat", [2, 1, 0, 0]),
                               ("TOP¶ABX¶BCX", [3, 1, 2, 1])]:
            self.reads(text, expected, "--words")
        self.reads("Side,Cube 1,Cube 2¶1,A,B¶2,X,C¶3,Y,Z", [2, 1, 1, 1], "--words", note="Side")
        for text in "A,A,B,B", "A,B¶2,3", '{"letters": {"A": 2, "B": 3}}', '[["A", 2]]':
            self.file("t.csv", text.replace("¶", "\n"))
            run = self.mft("check", "--words", "in.txt", "t.csv", status=1)
            self.assertIn("write a stock as", run.stderr)

    def test_a_part_of_a_side_is_no_side(self):
        self.reads("oven / big till¶oven / small till", [2, 2, 0, 0], name="t.txt",
                   note="t.txt:1: note")

    def test_a_stock_of_loose_letters(self):
        for text in "A: 2¶B: 1¶Z: 4", "A x2, B x1, Z x4", '{"A": 2, "B": 1, "Z": 4}':
            self.reads(text, [7, 2, 1, 0], "--words", name="t.txt")
        self.reads("A,2¶B,1¶Z,4", [7, 2, 1, 0], "--words", note="--tile-counts no")
        self.reads("ABBA¶ZOO", [7, 2, 2, 0], "--words", "--tile-format", "letters")
        self.reads("ABBA¶ZOO", [2, 1, 1, 0], "--words", note="--tile-format letters")

    def check(self, words, tiles, status=0):
        """Returns what is said of the tiles."""
        run = self.mft("check", "-q", "--words", "-",
                       self.file("t.txt", tiles.replace("¶", "\n")), stdin=words, status=status)
        return run.stdout + run.stderr

    def test_a_stock_may_have_any_character(self):
        stock = {"A": 2, "&": 1, "!": 3, "#": 1, ",": 1, "-": 1, "2": 1, "?": 2}
        for line in "{}: {}", "{} x {}", "- {} ({})", '"{}","{}"', "{};{};":
            text = "# on the shelf¶" + "¶".join(line.format(*each) for each in stock.items())
            self.assertIn("OK: 12 tiles", self.check("AA&!!!#,-2??", text))
            self.check("22", text, status=1)
        for text in "A: 2, &: 1, !: 3", "My letters¶¶A: 2¶&: 1¶!: 3":
            self.assertIn("OK: 6 tiles", self.check("AA&!!!", text))

    def test_digits_are_sides_or_counts_but_not_in_silence(self):
        self.assertIn("--tile-counts no", self.check("2022", "A,2¶B,2¶0,2¶2,1", status=1))
        self.assertIn("--tile-counts yes", self.check("2 2 2", "0,2¶1,2¶2,1"))
        self.assertIn("may be a count", self.check("12", "A,1¶B,2"))
        self.assertIn("--tile-counts yes", self.check("A2", "A,2¶B,2"))

    def test_calendar_cubes_are_no_counts_as_in_1_0_0(self):
        for names in ("Cube 1", "Cube 2"), ("left", "right"):
            self.assertIn("OK: 2 tiles",
                          self.check("01\n22\n38", "{}: 012345¶{}: 120678".format(*names)))

    def test_punctuation_on_blocks(self):
        for text in "M&¶!S", "M/&¶!/S", "Cube 1: MA&¶Cube 2: !SB":
            self.assertIn("OK: 2 tiles", self.check("&!\nMS", text))
        for text in "A/'/B¶-/C/.", "(A | ' | B)¶(- | C | .)", "AB'DE¶-CFG.", "A ' B¶- C .":
            self.assertIn("OK: 2 tiles", self.check("'-\n'.", text))
        self.check(".", "A, B.¶C, D.", status=1)

    def test_a_plain_list_is_no_table_as_in_1_0_0(self):
        for text in "name, till", "cube, till, e":
            self.reads(text, [1, 0, 0, 1])
        self.reads("tile, oven, till¶till, oven, till", [1, 1, 0, 1], note="--tile-header no")
        self.reads("oven, side, till¶tile, oven, till¶day, till", [3, 2, 0, 3])

    def test_a_matrix_of_letters_is_no_plain_list(self):
        for text in "A,B,C¶x,,¶,x,", "A,B,C¶y,n,n¶n,y,n", ",A,B,C¶1,x,,¶2,,x,", \
                "#,A,B,C¶1,x,,¶2,,x,":
            self.reads(text, [2, 1, 1, 0], "--words")
        for text in "A,B,C¶2,1,3", "A,1,C¶2,1,3":
            self.assertIn("write a stock as", self.check("A1", text, status=1))
        self.reads(",oven,¶,till", [2, 1, 0, 1])

    def test_odd_lines_in_a_stock(self):
        self.assertIn("OK: 6 tiles", self.check("AAB\nR2", "A,2¶B,¶C,1¶2,1¶R,1"))
        self.assertIn("OK: 1700 tiles", self.check("AAA1", "A: 1000¶B: 500¶1: 200"))
        self.assertIn("--tile-counts no", self.check("11", "1: 12¶2: 34"))
        self.assertIn("OK: 4 tiles", self.check("ABC\n012", "A: C,0¶B: 1,B¶C: 2,A¶D: 2,A"))

    def test_names_beside_other_columns(self):
        self.reads("Name,Back¶elk,till¶oven,till¶imp,till", [3, 1, 0, 3], note="as sides too")
        self.reads('Name,Which can you do?¶Al,"oven, till"¶Bo,till', [2, 1, 0, 2])
        self.reads("Count,Name,Set,Card Number¶3,oven // till,M21,12¶2,till // imp,M21,14",
                   [5, 3, 0, 5], note="is skipped")
        self.reads('Name,Skills¶Till,"oven, front desk"¶Bo,"till, oven"', [2, 2, 1, 1])

    def test_advice_leaves_the_tiles_their_sides(self):
        run = self.mft("check", "in.txt", "-", stdin="Al|oven\nAl|till\nBo|till\n", status=1)
        self.assertIn("may be a name", run.stderr)
        self.assertNotIn("--tile-names yes", run.stderr)

    def test_json_lists(self):
        for text in '[["a", "b"], ["b", "c", null]]', "[['a','b'],¶['b','c','']]", '["AB", "BC"]':
            self.reads(text, [2, 1, 2, 1], "--words", name="t.txt")

    def test_letters_that_no_word_needs_get_no_note(self):
        self.file("in.txt", "ab\n")
        run = self.mft("check", "-q", "--words", "--same", "b,q", "in.txt", "-", stdin="AXY\nBZW\n")
        self.assertEqual(run.stderr, "")

    def test_sides_and_a_count(self):
        for header in "Front,Back,Qty", "Vorne,Hinten,Anzahl":
            self.reads(header + "¶oven,till,10¶bar,front desk,3", [13, 10, 3, 10])
        self.reads("Qty,Side A,Side B¶1,oven,till¶2,till,¶3,till,oven", [6, 4, 0, 6])
        self.reads("Etu,Taka,N¶oven,till,10", [10, 10, 0, 10], note="--tile-skip-column")
        self.reads("oven,till,10¶till,oven,2", [2, 2, 0, 2], note="--tile-count-column 3")
        self.reads("oven,till,10¶till,oven,2", [12, 12, 0, 12], "--tile-count-column", 3)

    def test_names_and_skills(self):
        for text in (
            'name,skills¶Al,"oven, till"¶Till,front desk',
            "name,skills¶Al,oven,till¶Till,front desk",
            "Name,Skill 1,Skill 2¶Al,oven,till¶Bo,front desk",
                "name,skill¶Al,oven¶Bo,front desk¶Al,till"):
            self.reads(text, [2, 1, 1, 1])
        self.reads("Kuka,Taito¶Al,oven¶Bo,front desk¶Al,till", [2, 1, 1, 1], note="--tile-names")
        self.reads('name,skills,age¶Al,"oven, till",40', [
                   1, 1, 0, 1], note="--tile-count-column age")

    def test_a_matrix(self):
        for yes, no in ("x", ""), ("1", "0"), ("3", ""), ("oui", "non"), ("Y", "N"):
            self.reads(f"Wer,oven,till,bar¶Al,{no},{yes},{yes}¶Bo,{no},{yes},{no}", [2, 0, 0, 2])
            self.reads(f"Was,Al,Bo¶oven,{yes},{no}¶till,{yes},{yes}", [2, 1, 0, 2])
        self.reads("name,oven,till¶Al,,¶Bo,,", [2, 0, 0, 0])
        self.reads("name,oven,till¶Al,0,1¶Bo,1,1¶Total,1,2", [2, 1, 0, 2], note="--tile-totals")
        self.reads("name,oven,till,count¶cooks,x,,4", [4, 4, 0, 0])

    def test_no_column_multiplies_people_by_mistake(self):
        for text, note in [
                ("Number,Name,oven,till¶1,Al,x,x¶2,Bo,,x", "column Number"),
                ("name,oven,till,Count¶Al,1,1,2¶Bo,0,1,1", "--tile-totals"),
                ("name,oven,till¶Al,x,x¶Bo,,x¶Wanted,3,3", "--tile-totals"),
                ("Skill,Al,Bo,Required¶oven,x,,2¶till,x,x,3", "column Required"),
                ("name,oven,till¶Al,x,x¶name,oven,till¶Bo,,x", None),
                ("name,oven,till¶Al,2025-03-01,2024-01-09¶Bo,,2026-01-05", None),
                ("Name,Skill,Qty¶Al,oven,1¶Al,till,1¶Bo,till,1", None),
                ("Team,Name,Skill,Level¶a,Al,oven,high¶b,Al,till,low¶a,Bo,till,low",
                 "column Level"),
                ("name,skill,trained¶Al,oven,yes¶Al,till,yes¶Bo,oven,no¶Bo,till,yes", None),
                ("Al:¶- oven¶- till¶Bo:¶- till", "--tile-literal"),
                ("Cube 1,Cube 2¶oven,till¶till,", None)]:
            self.reads(text, [2, 1, 0, 2], note=note, name="t.txt" if ":" in text else "t.csv")

    def test_which_column_counts_the_tiles(self):
        self.reads("Recto;Verso;Nombre¶oven;till;3", [3, 3, 0, 3])
        self.reads("Front,Back,Have,Needed¶oven,till,3,5", [3, 3, 0, 3], note="Needed")
        self.reads("Count,Name,Set¶3,oven // till,M21", [3, 3, 0, 3], note="column Set")
        self.reads("3 oven // till¶2 till // oven", [5, 5, 0, 5], name="t.txt")

    def test_the_guesses_can_be_turned_off(self):
        self.reads("name,oven,till¶Al,,x", [2, 1, 0, 1], "--tile-literal")
        self.reads("Front,Back¶oven,till", [2, 1, 0, 1], "--tile-header", "no")
        self.assert_refuses(["check", "in.txt", self.file(
            "t", "1 x [oven]\n"), "--tile-names", "yes"], "own text")


class RepeatedCounts(ToolTest):
    def test_counts_in_front_add_up_with_a_note(self):
        self.assert_reads("Red: 5x Goblin, 2x Treasure, 1x Goblin\nBlack: 4x Zombie\n",
                          [{"Goblin": 6, "Treasure": 2}, {"Zombie": 4}], note="--counts no")
