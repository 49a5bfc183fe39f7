"""The roles of a table's columns and rows, from evidence and from flags."""

import random
import shlex

from support import ToolTest

SHIFTS = [{"till": 1, "oven": 2}, {"till": 2}, {"oven": 1}]
DECKS = [{"imp": 12, "gold": 3}, {"elk": 10, "gold": 1}]
SETS = [{"imp": 1, "gold": 1}, {"elk": 1, "gold": 1, "clue": 1}]


class RoleTest(ToolTest):
    def reads(self, content, expected, *flags, note=None):
        self.assert_reads(content.replace("|", "\n"), expected, *flags, name="in.csv", note=note)

    def advises(self, content, expected, advice, **options):
        self.assert_advises(content.replace("|", "\n"), expected, advice, name="in.csv", **options)

    def refuses(self, content, flags, *phrases):
        self.file("in.csv", content.replace("|", "\n"))
        self.assert_refuses(["solve", "in.csv", *shlex.split(flags)], *phrases)


class Totals(RoleTest):
    def test_a_column_needs_its_label_and_its_sum(self):
        text = "d,till,oven,{}|a,1,2,3|b,2,0,2|c,0,1,1"
        for heading in "Łącznie", "Total staff", "":
            self.reads(text.format(heading), SHIFTS, note="is skipped as totals")
            self.reads(text.format(heading), SHIFTS, "--totals", "skip")
        self.advises(text.format("Runner"), SHIFTS, "--totals skip")
        self.advises("d,Kaikki,till,oven|a,3,1,2|b,2,2,0|c,1,0,1", SHIFTS, "--totals skip")
        self.advises("d,till,oven,Total|a,1,2,4|b,2,0,2|c,0,1,1", SHIFTS, "--totals skip")
        self.advises("d,till,oven,Max|a,1,2,2|b,2,0,2|c,0,1,1", SHIFTS, "--totals skip")
        self.reads(text.format("Sum"), [{**row, "Sum": sum(row.values())} for row in SHIFTS],
                   "--totals", "keep")

    def test_a_level_may_equal_two_others_as_in_1_0_0(self):
        text = "Level,till,oven|Cave,1,2|Wood,2,0|Finale,3,2"
        self.reads(text, SHIFTS[:2] + [{"till": 3, "oven": 2}])
        self.reads(text, SHIFTS[:2], "--totals", "skip")

    def test_subtotals_without_a_known_label_stay(self):
        rows = [{"till": 1, "oven": 2}, {"till": 2, "oven": 1}, {"till": 1, "oven": 1}, {"oven": 2}]
        for text in ("a,1,2|b,2,1|W1,3,3|c,1,1|d,0,2|W2,1,3|Kaikki,4,6",
                     "a,1,2|b,2,1|W1,3,3|c,1,1|d,0,2|W2,1,3",
                     "W1,3,3|a,1,2|b,2,1|W2,1,3|c,1,1|d,0,2|Total,4,6"):
            self.advises("d,till,oven|" + text, rows, "--totals skip")
        for text in "a,1,2|b,2,1|1 Ergebnis,3,3|c,1,1|d,0,2", "Total,4,6|a,1,2|b,2,1|c,1,1|d,0,2":
            self.reads("d,till,oven|" + text, rows, note="--totals keep")

    def test_totals_far_down(self):
        rng = random.Random(1)
        rows = [{"till": rng.randint(1, 3), "oven": rng.randint(1, 3)} for _ in range(9000)]
        text = "d,till,oven" + "".join(f"|d,{row['till']},{row['oven']}" for row in rows)
        sums = ",".join(str(sum(row[symbol] for row in rows)) for symbol in rows[0])
        found = self.read(f"{text}|Total,{sums}|d,1,1".replace("|", "\n"), name="in.csv")
        self.assertTrue(found == rows + [{"till": 1, "oven": 1}])
        self.assertIn('in.csv:9002: note: "Total" is skipped', self.notes)
        self.advises(f"{text}|Kaikki,{sums}", rows, "--totals skip")

    def test_a_word_alone_is_only_a_doubt(self):
        self.reads("d,till,oven|a,1,2|Total War,2,5", [SHIFTS[0], {"till": 2, "oven": 5}],
                   note="may be totals")
        self.reads("scenario,symbol,count|a,min,1|a,low,1|a,max,2",
                   [{"min": 1, "low": 1, "max": 2}])

    def test_a_mean_is_cured_as_a_row(self):
        text = "d,till,oven|a,1,2|b,2,0|Average,1.5,1"
        self.advises(text, SHIFTS[:2], "--totals skip", status=2)
        self.read(text.replace("|", "\n"), name="in.csv", status=2)
        self.assertNotIn("--skip-column", self.notes)

    def test_subtotals_of_a_long_table(self):
        text = "Deck,Token,Qty|Red,imp,12|Red,gold,3|{},15|Black,elk,10|Black,gold,1"
        for label in "Red Total,", "Red Ergebnis,", "Punainen,", "Total,-":
            self.reads(text.format(label), DECKS, note="skipped as totals")
        self.advises(text.format("Red,Total"), DECKS, "--totals skip")
        self.reads("Deck,Token,Qty|Red,imp,12|Red,gold,3|Black,elk,10|Black,gold,1|Total,imp,12|"
                   "Total,gold,4|Total,elk,10", DECKS, note="skipped as totals")

    def test_a_long_table_adds_up_symbol_by_symbol(self):
        self.reads("Battle,Part,Qty|Marne,tank,1|Marne,gun,2|Somme,tank,2|Somme,gun,1",
                   [{"tank": 1, "gun": 2}, {"tank": 2, "gun": 1}], note="may be totals")
        self.reads("Battle,Part,Qty|Marne,tank,1|Marne,gun,2|Somme,tank,3",
                   [{"tank": 1, "gun": 2}, {"tank": 3}], note="may be totals")

    def test_a_total_that_is_kept_is_written_so_that_it_stays(self):
        run = self.mft("read", "--csv", "-", stdin="A: imp, elk\nB: imp\nTotal: imp*2, elk\n")
        self.assertEqual(len(self.read(run.stdout)), 3)

    def test_a_list_keeps_its_total_unless_told(self):
        self.reads("a,b|total,b", [{"a": 1, "b": 1}, {"total": 1, "b": 1}])
        self.reads("a,b|total,b", [{"a": 1, "b": 1}], "--totals", "skip")


class Labels(RoleTest):
    def test_numbers_that_count_nothing_stay_with_a_note(self):
        for heading, values in [("Week", (2, 2, 2)), ("Hafta", (12, 12, 12)), ("x", (31, 1, 2)),
                                ("Vuosi", (2025, 2026, 2026)), ("Shop", (878, 104, 533))]:
            text = "d,{},till,oven|5.1.,{},1,2|6.1.,{},2,0|7.1.,{},0,1".format(heading, *values)
            self.advises(text, SHIFTS, f"--skip-column {heading}")
            self.reads(text, [{heading: n, **row} for n, row in zip(values, SHIFTS)],
                       "--format", "wide", "--count-column", heading)

    def test_weeks_as_names(self):
        self.reads("KW,till,oven|52,1,2|1,2,0|2,0,1", SHIFTS, note="--names no")
        self.assertEqual(self.names, ["52", "1", "2"])
        self.advises("Hafta,till,oven|52,1,2|1,2,0|2,0,1", SHIFTS, "--names yes")

    def test_a_heading_does_not_turn_counts_into_symbols_as_in_1_0_0(self):
        for heading in "Stock", "Count", "Symbol":
            self.reads(f"Day,till,{heading}|a,3,2|b,4,1",
                       [{"till": 3, heading: 2}, {"till": 4, heading: 1}])

    def test_nor_does_it_beside_more_labels_or_a_name_that_recurs(self):
        self.reads("Day,till,Stock|a,1,2|a,2,0|b,0,1",
                   [{"till": 1, "Stock": 2}, {"till": 2}, {"Stock": 1}])
        for heading in "Stock", "Count":
            needs = [{"till": 1, heading: 2}, {"till": 2}, {heading: 1}]
            self.reads(f"Day,Shift,till,{heading}|a,am,1,2|a,pm,2,0|b,am,0,1", needs, note="Shift")
        self.reads("Day,Site,Stock,till|a,N,2,1|a,S,0,2|b,N,1,0",
                   [{"till": 1, "Stock": 2}, {"till": 2}, {"Stock": 1}],
                   note="--symbol-column Site")

    def test_a_long_table_that_could_be_wide_is_told(self):
        needs = [{"till": 1, "Count": 2}, {"till": 2, "Count": 1}, {"till": 3, "Count": 1}]
        self.advises("Day,till,Count|a,1,2|a,2,1|b,3,1", needs, "--format wide")
        self.advises("Day,Site,Count,till|a,N,2,1|a,S,1,2|b,N,1,3", needs, "--format wide")
        self.advises("Item,Stock|nail,2|bolt,3", [{"nail": 2, "bolt": 3}], "--symbol-column Item")

    def test_a_first_column_may_count_people_as_in_1_0_0(self):
        self.reads("worker,scout|4,2|2,1|5,1",
                   [{"worker": 4, "scout": 2}, {"worker": 2, "scout": 1},
                    {"worker": 5, "scout": 1}], note="--names yes")
        self.reads("Worker ID,till,oven|17,1,2|4,2,0|23,0,1", SHIFTS, note="--names no")

    def test_a_list_is_no_table_for_its_words(self):
        self.reads("day,symbol,cube|cube,day|symbol,cube",
                   [dict.fromkeys(row.split(), 1)
                    for row in ("day symbol cube", "cube day", "symbol cube")])
        self.reads("Cave: id*2, no*3|Wood: cube*3, id*2|Fort: id*2, no*2",
                   [{"id": 2, "no": 3}, {"cube": 3, "id": 2}, {"id": 2, "no": 2}])

    def test_other_numbers_beside_a_long_table(self):
        self.reads("Kit,Piece,Bin,Qty,Size|a,imp,4,12,1|a,gold,2,3,2|b,elk,4,10,1|b,gold,2,1,2",
                   DECKS, note="--skip-column Bin")
        self.reads("Bon,Ware,Menge,Netto,Rabatt|1,imp,12,0.5,0|1,gold,3,9,5|2,elk,10,2,0|"
                   "2,gold,1,9,0", DECKS, note="--skip-column Netto")

    def test_a_symbol_may_be_constant(self):
        self.reads("d,boss,till,oven|a,1,1,2|b,1,2,0|c,1,0,1", [{"boss": 1, **r} for r in SHIFTS])
        self.reads("d,till,oven,chair|a,1,2,40|b,2,0,40|c,0,1,40",
                   [{"chair": 40, **row} for row in SHIFTS], note="--skip-column chair")
        self.reads("Kit,screw,till,oven|a,24,1,2|b,24,2,0|c,24,0,1",
                   [{"screw": 24, **row} for row in SHIFTS], note="--skip-column screw")

    def test_a_cycle_within_each_name(self):
        needs = [(1, 2), (2, 1), (3, 3), (1, 1)] * 3
        text = "d,s,a,b" + "".join(f"|d{i // 3},{i % 3 + 1},{a},{b}" for i,
                                   (a, b) in enumerate(needs))
        self.advises(text, [{"a": a, "b": b} for a, b in needs], "--skip-column s")

    def test_counts_in_other_spellings(self):
        self.reads("d,till,oven|a,1x,2×|b,２,0|c,٠,١", SHIFTS)

    def test_one_remark_is_enough(self):
        self.reads("d,till,oven,Huom|a,1,2,busy|b,2,0,|c,0,1,", SHIFTS, note="--skip-column Huom")

    def test_a_text_among_counts_is_a_fault(self):
        self.refuses("d,a,b,c|x,1,2,two|y,2,0,three|z,1,1,4", "", "in.csv:2:", "--skip-column c")

    def test_a_repeated_header(self):
        self.reads("d,till,oven|a,1,2|b,2,0|d,till,oven|c,0,1", SHIFTS)


class Transposed(RoleTest):
    def test_by_evidence(self):
        for header in "Skill,Mon,Tue,Wed", "x,5.1.2026,6.1.2026,7.1.2026", "Role,Day 1,Day 2,Day 3":
            text = header + "|till,1,2,0|oven,2,0,1"
            self.reads(text, SHIFTS, note="--format wide")
            self.reads(text, SHIFTS, "--transpose")
            self.assertEqual(self.names, header.split(",")[1:])
            self.assertEqual(len(self.read(text.replace("|", "\n"), "--format", "wide")), 2)

    def test_a_list_in_each_column(self):
        self.reads("Monday,Tuesday|imp,elk|gold,gold|,clue", SETS, note="--format list")
        self.reads("Red,Black|12x imp,elk*10|3x gold,1x gold", DECKS, "--transpose")

    def test_ranges_are_no_dates(self):
        self.reads("Class,10-12,13-15|a,1,2|b,2,0", [{"10-12": 1, "13-15": 2}, {"10-12": 2}])

    def test_a_few_weekdays_may_be_symbols(self):
        self.reads("x,lun,mar|a,1,2|b,2,0", [{"lun": 1, "mar": 2}, {"lun": 2}], note="--transpose")

    def test_with_totals_and_a_second_label(self):
        self.reads("x,a,b,c,Total|till,1,2,0,3|oven,2,0,1,3|Total,3,2,1,6", SHIFTS, "--transpose",
                   "--totals", "skip")
        self.reads("Shift,Skill,Mon,Tue|early,till,1,2|,oven,2,0|late,oven,1,0",
                   SHIFTS + [{}], "--transpose")
        self.assertEqual(self.names, ["early / Mon", "early / Tue", "late / Mon", "late / Tue"])


class Marks(RoleTest):
    ROWS = [{"a": 1, "b": 1}, {"b": 1, "c": 1}]

    def table(self, yes, no):
        return f"d;a;b;c|one;{yes};{yes};{no}|two;{no};{yes};{yes}"

    def test_two_words(self):
        for pair in "oui non", "Ja Nein", "ναι όχι", "WAHR FALSCH", "Y N", "o n", "○ ×", "✓ x":
            self.reads(self.table(*pair.split()), self.ROWS)
        self.reads(self.table("ja", ""), self.ROWS)

    def test_one_known_word_settles_the_other(self):
        for yes, no in ("nötig", "nein"), ("yes", "off"), ("■", ""), ("on", "-"):
            self.reads(self.table(yes, no), self.ROWS, note="--yes")

    def test_unknown_words_are_told(self):
        for yes, no in ("ndiyo", "hapana"), ("x", "o"):
            self.advises(self.table(yes, no), self.ROWS, f"--yes {yes}")
            self.reads(self.table(yes, no), [{"c": 1}, {"a": 1}], "--yes", no)

    def test_one_column_of_two_words_is_no_such_table(self):
        self.reads("Qty,Deck,Token|,Red,imp|,Red,gold|,Black,elk|,Black,gold|,Black,clue", SETS)

    def test_thousands(self):
        for mark in ".,":
            self.reads(f"d;a;b|x;1{mark}200;2{mark}000|y;800;1",
                       [{"a": 1200, "b": 2000}, {"a": 800, "b": 1}])
        self.reads("d;a|p;1.200|y;3", [{"a": 1200}, {"a": 3}], note="--decimal")
        self.reads("Day;a|p;2.000|y;3.0", [{"a": 2}, {"a": 3}])
        self.reads("Day;a|p;2.000|y;1.000.000", [{"a": 2000}, {"a": 1000000}])
        self.refuses("d;a|p;1.500|y;0.750", "", "in.csv:2:", "fractional")
        self.refuses("d;a|p;2.000|y;3", "", "ambiguous", "--decimal")
        self.reads("d;a|p;2.000", [{"a": 2}], "--decimal", "point")
        self.reads("a*2.000;b", [{"a": 2000, "b": 1}], "--decimal", "comma")


class Long(RoleTest):
    ROWS = [("Red", "imp", 12), ("Red", "gold", 3), ("Black", "elk", 10), ("Black", "gold", 1)]

    def table(self, header, pattern):
        return header + "".join("|" + pattern.format(*row) for row in self.ROWS)

    def test_columns_in_any_order(self):
        self.reads(self.table("Pakka,Kpl,Merkki", "{0},{2},{1}"), DECKS)
        self.reads(self.table("Token,Deck,Qty", "{1},{0},{2}"), DECKS)
        self.reads(self.table("Qty,Name,Deck", "{2},{1},{0}"), DECKS)
        numbered = "".join(f"|{i},{a},{b},{n}" for i, (a, b, n) in enumerate(self.ROWS))
        self.reads("ID,Deck,Token,Qty" + numbered, DECKS, note="--skip-column ID")
        self.reads(self.table("Qty,a,b", "{2},{0},{1}"), DECKS)

    def test_a_doubt_gives_the_roles(self):
        text = self.table("Merkki,Pakka,n", "{1},{0},{2}")
        self.reads(text, [{"Red": 12}, {"Red": 3, "Black": 1}, {"Black": 10}],
                   note="add --symbol-column Merkki")
        for flags in ["--symbol-column", "merkki"], ["--scenario-column", 2]:
            self.reads(text, DECKS, *flags)

    def test_several_columns_make_a_name(self):
        text = "p,v,t,n|Mon,early,till,1|,,oven,2|,late,till,2|Tue,early,oven,1"
        self.reads(text, SHIFTS, "--symbol-column", "t")
        self.assertEqual(self.names, ["Mon / early", "Mon / late", "Tue / early"])
        text = "p,v,t,n|Mon,early,till,1|Mon,early,oven,2|Mon,late,till,2|Tue,early,oven,1"
        self.reads(text, SHIFTS, note="--symbol-column t")

    def test_two_columns_of_counts(self):
        text = self.table("a,b,want,got", "{0},{1},{2},1")
        self.reads(text, DECKS, "--symbol-column", "b", note="--count-column got")
        self.reads(text, DECKS, "--count-column", "want", "--skip-column", "got")

    def test_a_column_about_the_symbol_is_no_name(self):
        text = "a,b,c,n|Red,imp,beast,12|Red,gold,thing,3|Black,elk,beast,10|Black,gold,thing,1"
        self.reads(text, DECKS, note="--skip-column c")

    def test_pairs_under_telling_headings(self):
        self.reads("Deck,Token|Red,imp|Red,gold|Black,elk|Black,gold|Black,clue", SETS)


class Lists(RoleTest):
    def test_numbered_headings(self):
        body = "|Red,imp,gold,|Black,elk,gold,clue"
        self.reads("Deck,Token 1,Token 2,Token 3" + body, SETS)
        self.reads("Pakka,M1,M2,M3" + body, SETS, note="--header yes --names yes")
        self.assertEqual(len(self.read(("Pakka,M1,M2,M3" + body).replace("|", "\n"), "--header",
                                       "no", name="in.csv")), 3)
        self.reads("a1,a2|b1,a2", [{"a1": 1, "a2": 1}, {"b1": 1, "a2": 1}])

    def test_symbols_in_one_cell(self):
        for mark in ", ", ";", "\n", " / ":
            body = f'|Red,"imp{mark}gold"|Black,"elk{mark}gold{mark}clue"'
            self.reads("Deck,Tokens" + body, SETS)
            self.reads("Pakka,Merkit" + body, SETS, note="--symbol-column")
            self.reads("Pakka,Merkit" + body, SETS, "--symbol-column", "Merkit")
        self.reads('Deck,Tokens|Red,"12x imp, gold*3"|Black,"10x elk, 1x gold"', DECKS)
        self.reads('a,"b, c"|d,"b, e"', [{"a": 1, "b, c": 1}, {"d": 1, "b, e": 1}], "--literal")


class Flags(RoleTest):
    WIDE = "d,till,oven,2026|a,1,2,9|b,2,0,7|c,0,1,8"

    def test_by_heading_or_number(self):
        for column in 4, 2026:
            self.reads(self.WIDE, SHIFTS, "--skip-column", column, "--format", "wide")
        self.reads("Plan|" + self.WIDE.replace("2026", "Cost"), SHIFTS, "--skip-column", "COST",
                   note="title")

    def test_a_table_without_a_header(self):
        self.reads("a,1,2|b,2,0", [{"column 2": 1, "column 3": 2}, {"column 2": 2}], "--format",
                   "wide", "--header", "no")

    def test_columns_of_a_list(self):
        text = "x,Red,imp,gold|y,Black,elk,gold,clue"
        self.reads(text, SETS, "--skip-column", 1, "--scenario-column", 2)
        self.assertEqual(self.names, ["Red", "Black"])
        self.reads(text, [{"imp": 1, "gold": 1}, {"elk": 1, "gold": 1}], "--format", "list",
                   "--symbol-column", 3, "--symbol-column", 4)

    def test_what_cannot_be_obeyed_is_refused(self):
        for flags, phrase in [
                ("--skip-column bar", 'no column has the heading "bar"'),
                ("--skip-column 9", "no column 9"),
                ("--skip-column 2 --count-column till", "another role"),
                ("--names no --scenario-column 1", "another role"),
                ("--header no --skip-column till", "takes a number"),
                ("--format wide --symbol-column d", "--symbol-column does not apply"),
                ("--format list --count-column till", "--count-column does not apply"),
                ("--words --count-column till", "--count-column does not apply"),
                ("--format long --count-column 2 --count-column 3", "one column of counts"),
                ("--format long --transpose", "--transpose does not apply"),
                ("--words --transpose", "--transpose does not apply"),
                ("--transpose --weight-column 4", "--weight-column does not apply"),
                ("--ignore ,", "--words"), ("--sheet Plan", "no workbook"),
                ("--yes oui", "no cell"), ("--words --counts yes", "--counts yes does not apply"),
                ("--tile-header yes", "need a file of tiles")]:
            self.refuses(self.WIDE, flags, phrase)


class Showing(RoleTest):
    def test_roles_symbols_and_the_first_scenario(self):
        self.file("in.csv", "Day,Notes,till,oven\nMon,busy,1,2\nTue,,2,0\n")
        shown = self.mft("solve", "in.csv").stderr
        for phrase in ("names in Day; counts in till, oven; skipped Notes", "symbols: till, oven",
                       "first scenario (Mon, line 2): till, oven*2"):
            self.assertIn(phrase, shown)
        self.assertNotIn("first scenario", self.mft("solve", "-q", "in.csv").stderr)

    def test_a_limit_names_the_line_and_the_symbols(self):
        self.file("in.txt", "c\na*4000000000,c,b\n")
        self.assert_refuses(["solve", "--same", "a,b", "in.txt"], "in.txt:2:", "symbols a, b are")
        self.assertEqual(self.solve("--same", "b,c", "in.txt")["tile_count"], 4000000002)
