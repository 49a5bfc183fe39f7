"""The list and words formats."""

from support import ToolTest

PAIRS = [{"a": 1, "b": 1}, {"b": 2, "c": 1}]


class Lists(ToolTest):
    def test_separators(self):
        for separator in ",", ";", "\t", " ", "  ", " , ", "\u00a0", ",\t", ",,", "\u00a0;":
            self.assert_reads("a|b\nb*2|c\n".replace("|", separator), PAIRS)
        self.assert_reads("a,b,,\n,,\n,b,b,c,\n", PAIRS)
        self.assert_reads("\ta,b\t\n\tb,b,c\t\n", PAIRS)

    def test_declared_separator(self):
        self.assert_reads("sep=|\na|b\nb*2|c\n", PAIRS)
        self.assert_reads('"sep=;"\r\n1,5;2,5\n', [{"1,5": 1, "2,5": 1}])

    def test_white_space_splits_only_without_another_separator(self):
        self.assert_reads("white rum\nlime, gin\n", [{"white rum": 1}, {"lime": 1, "gin": 1}])
        self.assert_reads('# one, two\n"a, b" c\n', [{"a, b": 1, "c": 1}])

    def test_two_separators_are_a_doubt(self):
        text = "a,b;c\nd;e\n"
        self.assert_reads(text, [{"a,b": 1, "c": 1}, {"d": 1, "e": 1}], note="--separator")
        self.assertEqual(self.read(text, "--separator", "comma"), [{"a": 1, "b;c": 1}, {"d;e": 1}])

    def test_any_mark_as_the_separator(self):
        for mark in "/", "|", "、", " and ":
            self.assert_reads("a-b\nb*2-c\n".replace("-", mark), PAIRS, "--separator", mark)
        self.assert_reads("a & b\nb, b & c\n", PAIRS, "--separator", "comma", "--separator", "&")

    def test_copies(self):
        self.assert_reads("a * 2;a;b*2.0;c*2,0;d*0;e*1e3\n", [{"a": 3, "b": 2, "c": 2, "e": 1000}])
        self.assert_reads("a*4000000000\n", [{"a": 4000000000}])

    def test_a_star_without_a_number_is_part_of_the_symbol(self):
        self.assert_reads("*,*3,a*,a*x,*/*,a*3*1\n",
                          [dict.fromkeys(["*", "*3", "a*", "a*x", "*/*", "a*3"], 1)])

    def test_bad_counts(self):
        for count, cause in [("-1", "negative"), ("1.5", "fractional"), ("4000000001", "too large"),
                             ("9" * 40, "too large"), ("1e999", "too large"),
                             ("1.000", "ambiguous"), ("1." + "0" * 30 + "1", "fractional")]:
            self.assert_refuses(["solve", self.file("in.txt", f"a,b\r\n\r\nb,c*{count}\r\n")],
                                "in.txt:3:", cause)

    def test_repeats_past_the_limit_name_their_line(self):
        text = "a\nb*4000000000,b\nc\n"
        self.assert_refuses(["solve", self.file("in.txt", text)], "in.txt:2:")

    def test_names_and_comments(self):
        self.assert_reads('# title\nday one: a, b\n  # more\n"two, late": b*2, c\nrest:\n',
                          PAIRS + [{}])
        self.assertEqual(self.names, ["day one", "two, late", "rest"])
        self.assert_reads("day one: a b\n", PAIRS[:1])
        self.assert_reads("12:30,:,c#\n", [{"12:30": 1, ":": 1, "c#": 1}])

    def test_what_might_be_a_name_or_no_comment_is_a_doubt(self):
        self.assert_reads("#f00,#0f0\na,b\n", PAIRS[:1], note="comments")
        self.assert_reads('"#f00",#0f0\n', [{"#f00": 1, "#0f0": 1}])
        self.assert_reads("x, y: a\n", [{"x": 1, "y: a": 1}], note="quote a name")
        self.assert_reads('"x: y",a\n', [{"x: y": 1, "a": 1}], note="outside the quotes")

    def test_header_and_names_by_flag(self):
        text = "name,first,second\none,a,b\ntwo,b*2,c\n"
        self.assert_reads(text, PAIRS, "--header", "yes", "--names", "yes", name="in.csv")
        self.assertEqual(self.names, ["one", "two"])
        self.assertEqual(len(self.read(text, name="in.csv")), 3)
        self.assertIn("--header yes", self.notes)

    def test_quoting(self):
        self.assert_reads('"a,b"*2, "say ""hi""" ,12" pizza,"c*3"\n',
                          [{"a,b": 2, 'say "hi"': 1, '12" pizza': 1, "c": 3}])
        self.assert_reads('a,"b\nc"\n', [{"a": 1, "b c": 1}], note="closing quote")

    def test_open_quote(self):
        for text in 'a,b\nc,"d\ne,f\n', 'a,b\nc,"d\n"e",f\n':
            self.assert_refuses(["solve", self.file("in.txt", text)], "in.txt:2:", "open quote")

    def test_the_first_spelling_is_shown(self):
        text = "White Rum,ÉCLAIR,ΟΔΟΣ\nwhite\u00a0 rum,e\u0301clair,οδος\n"
        self.assert_reads(text, [{"White Rum": 1, "ÉCLAIR": 1, "ΟΔΟΣ": 1}] * 2)
        self.assert_reads("A,a\n", [{"A": 1, "a": 1}], "--keep-case")

    def test_says_what_was_read(self):
        run = self.mft("solve", "-", stdin="a;b\nb;c\n")
        self.assertIn("as a list split at semicolons: 2 scenarios, 3 symbols", run.stderr)

    def test_suggests_words(self):
        self.assert_reads("cat\ndog\n", [{"cat": 1}, {"dog": 1}], note="--words")
        self.assert_reads("a\nb\n", [{"a": 1}, {"b": 1}])

    def test_more_scenarios_than_a_batch_or_a_slice(self):
        scenarios = [{f"a{i % 7}": 1 + i // 15000, f"b{i % 5}": 1} for i in range(20000)]
        text = "".join(",".join(f"{s}*{n}" for s, n in row.items()) + "\n" for row in scenarios)
        self.assertTrue(self.read(text) == scenarios)


class Words(ToolTest):
    def test_a_comment_is_a_word_and_earns_a_note(self):
        self.assert_reads("# a\nb\n", [{"#": 1, "a": 1}, {"b": 1}], "--words", note="comment")

    def test_each_character_but_white_space(self):
        self.assert_reads("Anna\n\n #a, b\u00a0\n",
                          [{"a": 2, "n": 2}, {"#": 1, "a": 1, ",": 1, "b": 1}], "--words",
                          "--literal")

    def test_case(self):
        self.assert_reads("ẞßÉé\n", [{"ß": 2, "é": 2}], "--words")
        self.assert_reads("ΣΟΣ\nσος\nΣΟΣ\n", [{"σ": 1, "ο": 1, "ς": 1}] * 3, "--words")
        self.assert_reads("Aa\n", [{"A": 1, "a": 1}], "--format", "words", "--keep-case")

    def test_graphemes_whose_parts_are_also_symbols(self):
        family, flag = "👩\u200d👧", "🇩🇪"
        self.assert_reads(f"eq\ne\u0301q\u0303é\n👩{family}{flag}{flag}\n한\u1112\u1161\u11ab\n",
                          [{"e": 1, "q": 1}, {"é": 2, "q\u0303": 1},
                           {"👩": 1, family: 1, flag: 2}, {"한": 2}], "--words")
