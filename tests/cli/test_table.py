"""Wide and long tables, and how they are told from lists."""

from support import ToolTest

WIDE = "Day,cook,waiter\nMon,2,1\nTue,0,3\nWed,1,1\n"
LONG = "scenario,symbol,count\nMon,cook,2\nTue,waiter,3\nmon,Waiter,1\nWed,cook,1\nWed,waiter,1\n"
SHIFTS = [{"cook": 2, "waiter": 1}, {"waiter": 3}, {"cook": 1, "waiter": 1}]


class TableTest(ToolTest):
    def reads(self, content, *flags, expected=SHIFTS, note=None):
        self.assert_reads(content, expected, *flags, name="in.csv", note=note)

    def refuses(self, content, *phrases):
        self.assert_refuses(["solve", self.file("in.csv", content)], *phrases)


class BothShapes(TableTest):
    def test_as_spreadsheets_save_them(self):
        for text in WIDE, LONG:
            rows = [line.split(",") for line in text.splitlines()]
            self.reads(text)
            self.assertEqual(self.names, ["Mon", "Tue", "Wed"])
            self.reads("sep=;\n" + text.replace(",", ";").replace("2", "2,0"))
            self.reads(text.replace(",", ";").replace("2", "2,0"))
            self.reads(text.replace("\n", ",,\r\n,,,,\r\n"))
            self.reads("".join(",," + " , ".join(row) + "\n" for row in rows))
            self.reads("".join(",".join(f'"{cell}"' for cell in row) + "\n" for row in rows))
            self.assert_reads(text.replace(",", "\t").encode("utf-16"), SHIFTS, name="IN.TSV")

    def test_titles(self):
        for text in WIDE, LONG:
            for title in "Roster\n", "Roster,,\n,,\nWeek 7,,\n", "Saved:,2024-05-01\n", ",Staff,\n":
                self.reads(title + text, note="in.csv:1: note: this row is skipped as a title")

    def test_in_other_files_a_table_is_a_doubt(self):
        for text in WIDE, LONG:
            self.assert_reads(text, SHIFTS, "--format", "table")
        self.assert_reads(WIDE, SHIFTS, note="--format list")
        self.assert_reads(LONG, SHIFTS)
        self.assert_reads("a,b\n1,2\n", [{"a": 1, "b": 1}, {"1": 1, "2": 1}], note="--format table")

    def test_bad_counts(self):
        for count, cause in [("-3", "negative"), ("2.5", "fractional"), ('"2,5"', "fractional"),
                             ("5000000000", "too large"), ('"1,000"', "ambiguous"),
                             ("three", "not a count")]:
            for text in WIDE, LONG:
                self.refuses(text.replace("3", count), "in.csv:3:", cause)


class Wide(TableTest):
    def test_ways_to_write_a_count(self):
        for one in "x", "X", "✓", "TRUE", "1.0", '"1,00"', "+1", "1.00E+00":
            self.reads(WIDE.replace("1", one))
        for none in "", "-", "0.0", "FALSE":
            self.reads(WIDE.replace("0", none))
        for many in "1 200 000", '"1,200,000"', "1.200.000", '"1,200,000.00"', "1.2e6":
            self.reads(f"name,a\nx,{many}\n", expected=[{"a": 1200000}])

    def test_marks_alone(self):
        self.reads(",a,b\none,x,\ntwo,x,x\n", expected=[{"a": 1}, {"a": 1, "b": 1}])

    def test_without_names(self):
        self.reads("cook,waiter\n2,1\n,3\n1,1\n")

    def test_numbers_as_names(self):
        body = ",cook,waiter\n1,2,1\n2,0,3\n3,1,1\n"
        self.reads(body)
        self.reads("#" + body)
        self.reads("Stage" + body, note="--names")
        self.reads("Stage" + body, "--names", "yes")
        self.reads("Stage" + body, "--names", "no",
                   expected=[{"Stage": i + 1, **shift} for i, shift in enumerate(SHIFTS)])

    def test_digits_as_symbols(self):
        self.reads("hymn,0,1,2\nfirst,2,0,1\n", expected=[{"0": 2, "2": 1}], note="--format list")

    def test_text_columns(self):
        self.reads("cook,waiter,Day\n2,1,Mon\n0,3,Tue\n1,1,Wed\n", note="scenarios' names")
        self.assertEqual(self.names, ["Mon", "Tue", "Wed"])
        self.reads("Day,cook,waiter,Notes\nMon,2,1,busy\nTue,0,3\nWed,1,1\n", note="skipped")
        self.reads("Day,Boss,cook,waiter\nMon,Al,2,1\nTue,Bo,0,3\nWed,Al,1,1\n", note="column Boss")

    def test_labelled_totals(self):
        text = "Day,cook,waiter,Total\nMon,2,1,3\nTue,0,3,3\nWed,1,1,2\nTOTAL,3,5,8\n"
        self.reads(text, note="in.csv:5: note: \"TOTAL\" is skipped as totals")
        self.reads(text, "--totals", "skip")
        self.reads(WIDE + "Total,3,5\n", "--totals", "keep",
                   expected=SHIFTS + [{"cook": 3, "waiter": 5}])

    def test_unlabelled_totals(self):
        both = {"cook": 3, "waiter": 5}
        self.reads(WIDE + ",3,5\n", note="--totals")
        self.assert_advises(WIDE + "All,3,5\n", SHIFTS, "--totals skip", name="in.csv")
        self.reads(WIDE + "All,3,5\n", "--totals", "keep", expected=SHIFTS + [both])
        self.reads(WIDE + "Thu,3,5\n", expected=SHIFTS + [both])
        self.reads(WIDE + "Thu,3,5\nFri,1,\n", expected=SHIFTS + [both, {"cook": 1}])

    def test_a_repeated_heading_adds_up(self):
        self.reads("Day,a,A\nMon,1,2\n", expected=[{"a": 3}], note="more than one column")

    def test_a_spreadsheet_error_is_no_comment(self):
        self.refuses("a,b\n3,1\n#N/A,2\n1,1\n", "in.csv:3:", "not a count")

    def test_a_count_without_a_heading(self):
        self.refuses(WIDE + "Thu,1,1,4\n", "in.csv:5:", "column 4")


class Long(TableTest):
    def test_other_headers(self):
        body = LONG.split("\n", 1)[1]
        self.reads(body, note="--format list")
        self.reads("Day,Role,People\n" + body)
        self.reads("".join(",".join(line.split(",")[::-1]) + "\n" for line in LONG.splitlines()))

    def test_an_empty_name_continues_and_an_empty_count_is_one(self):
        self.reads("scenario,symbol,count\nMon,cook,2\n,waiter\nTue,waiter,3\nWed,cook,\n,waiter\n")

    def test_symbols_and_counts_alone_are_one_scenario(self):
        self.reads("symbol,count\ncook,2\nwaiter,1\n", expected=SHIFTS[:1])
        self.reads("Role,Qty\ncook,2\nwaiter,1\n", expected=SHIFTS[:1], note="--format wide")

    def test_totals_and_extra_columns(self):
        self.reads(LONG + "Total,,8\n", note="--totals")
        self.reads(LONG.replace("\n", ",more\n"), note="--skip-column more")

    def test_pairs_are_a_list_unless_the_header_or_a_flag_says(self):
        pairs, table = "one,a\none,b\ntwo,b\n", [{"a": 1, "b": 1}, {"b": 1}]
        self.reads("Scenario,Symbol\n" + pairs, expected=table)
        self.reads(pairs, "--format", "table", expected=table)
        self.reads("drink,part\n" + pairs, "--format", "long", "--header", "yes", expected=table)
        self.reads(pairs, note="--format table",
                   expected=[{"one": 1, "a": 1}, {"one": 1, "b": 1}, {"two": 1, "b": 1}])


class NoTables(TableTest):
    def stays_a_list(self, text, *flags, note=None):
        rows = [dict.fromkeys(line.split(","), 1) for line in text.splitlines()]
        self.reads(text, *flags, expected=rows, note=note)

    def test_rows_of_symbols(self):
        for text in ("rum,lime\ngin,tonic,lime\n", "a\nb,c\nc,d\n", "c,a,t\nb,o,x\nf,o,x\n",
                     "A,B,1,2\nA,C,1,3\nB,C,2,3\n", "1,2\n2,3,4\n", "a,b\nb,c\na,c\n"):
            self.stays_a_list(text)

    def test_rows_of_numbers_are_a_doubt(self):
        self.stays_a_list("1,2,3\n4,5,6\n", note="--format table")
        self.reads("1,2,3\n4,5,6\n", "--format", "table", expected=[{"1": 4, "2": 5, "3": 6}])

    def test_the_flag_overrides_a_table(self):
        self.stays_a_list("a,b\n1,2\n", "--format", "list")
