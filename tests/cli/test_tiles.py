"""Tile files: what solve writes, and what check, layout, --have and --warm-start read."""

import csv
import io
import json
import random
import unicodedata

from support import FIXTURES, ToolTest

STYLES = "--text", "--json", "--csv"
PIECES = [*"abÉß,;\"'|[]()\\#=+-@:*<>&{} 1", "(or ", "(blank)", "\x1b", "\x9b", "\u202e", "2 x [",
          "\\u0041", "😀", "count", "side1"]


def as_list(scenarios):
    def cell(symbol, copies):
        return '"' + symbol.replace('"', '""') + f'"*{copies}'
    return "".join("s: " + ",".join(cell(*item) for item in row.items()) + ",\n"
                   for row in scenarios)


class StoredFormats(ToolTest):
    """The fixtures stand for files that users have kept. Add to them; never change them."""

    def test_every_fixture_holds_the_same_tiles(self):
        text = as_list([{"elf": 2, 'a|b, "c"': 1, "=1+1": 1, "\x1b\\": 1},
                        {"6": 2, "(blank)": 1, "Crème": 1}])
        self.file("in.txt", text)
        fixtures = sorted(FIXTURES.glob("tiles-*"))
        self.assertEqual({path.suffix for path in fixtures}, {".txt", ".csv", ".json"})
        for path in fixtures:
            run = self.mft("layout", "--json", "-q", "in.txt", path)
            self.assertEqual(run.stderr, "")
            self.assertEqual([[(p["count"], p["kind"], p["side"]) for p in layout["placements"]]
                              for layout in json.loads(run.stdout)["layouts"]],
                             [[(2, 1, 1), (1, 2, 1), (1, 3, 1), (1, 4, 1)],
                              [(2, 1, 2), (1, 2, 2), (1, 3, 2)]])


class RoundTrips(ToolTest):
    def test_awkward_symbols_survive_every_style(self):
        for seed in range(12):
            rng = random.Random(seed)
            spellings = ("".join(rng.choices(PIECES, k=rng.randint(1, 3))) for _ in range(40))
            symbols = sorted({" ".join(s.split()) for s in spellings if s.strip()})
            scenarios = [{s: rng.randint(1, 3) for s in rng.sample(symbols, 12)} for _ in range(4)]
            self.assert_reads(as_list(scenarios), scenarios)
            same = ",".join('"' + s.replace('"', '""') + '"' for s in rng.sample(
                sorted(scenarios[0]), 3))
            for style in STYLES:
                with self.subTest(seed=seed, style=style):
                    self.round_trip(style, "--same", same, "--sides", 1 + seed % 3)

    def round_trip(self, style, *flags):
        tiles = self.mft("solve", style, *flags, "--time-limit", 0, "in.txt").stdout
        self.assertEqual({c for c in tiles if unicodedata.category(c) in ("Cc", "Cf")}, {"\n"})
        self.assertEqual(self.mft("check", "-q", *flags, "in.txt", "-", stdin=tiles).stderr, "")
        self.assertEqual(self.solve(*flags, "--have", "-", "in.txt", stdin=tiles)["tile_count"], 0)

    def test_no_tiles(self):
        self.file("in.txt", "a*0\n")
        for style in STYLES:
            tiles = self.mft("solve", style, "in.txt").stdout
            self.assertIn("OK: 0 tiles", self.mft("check", "in.txt", "-", stdin=tiles).stdout)

    def test_csv_holds_no_formula(self):
        run = self.mft("solve", "--csv", "--sides", 1, "-", stdin="=1+1,+a,-b,@c,'d,e\n")
        self.assertEqual(sorted(row["side1"] for row in csv.DictReader(io.StringIO(run.stdout))),
                         ["''d", "'+a", "'-b", "'=1+1", "'@c", "e"])


class TypedTiles(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("in.txt", "a,b\nb*2,c\n")

    def test_forms_that_people_type_or_save(self):
        for tiles in ("A,B\nb,c\nB,C\n", "# mine\na b\nb c\nlast: b c\n",
                      "1x[ A|b ]\r\n2 X [b | c] # spare\r\n",
                      "My tiles\nSide 2;Side 1;Count\nb;a;1\nc;b;2,0\n",
                      '{"tiles": [{"sides": ["a", "b"]}, {"sides": ["b", "c"], "count": 2.0}]}'):
            for encoding in "utf-8", "utf-16":
                run = self.mft("check", "in.txt", self.file("tiles", tiles.encode(encoding)))
                self.assertEqual(run.stdout, "OK: 3 tiles can form 2 of 2 scenarios.\n")

    def test_a_count_in_json_is_exact(self):
        for count in "9007199254740993.0", "9.007199254740993e15", '"9007199254740993"':
            tiles = '{"x": {"tiles": 1}, "tiles": [{"count": %s, "sides": ["a", 1, null]}]}' % count
            run = self.mft("check", "--json", "in.txt", "-", stdin=tiles, status=1)
            self.assertEqual(json.loads(run.stdout)["tile_count"], 2**53 + 1)

    def test_a_word_is_a_tile_of_letters(self):
        self.file("in.txt", "ab\nbbc\n")
        self.mft("check", "--words", "in.txt", "-", stdin="AB\nbc\nbc\n")
        self.mft("check", "--words", "in.txt", "-", stdin="ab,c\nbc\nbc\n", status=1)

    def test_a_symbol_in_no_scenario_is_noted(self):
        run = self.mft("check", "-q", "in.txt", "-", stdin="a,b\nb,c\nb,see\nc\n")
        self.assertIn('no scenario has "see"', run.stderr)

    def test_faults(self):
        for tiles, *phrases in [
                ("1 x [a | b]\n1 x [b | c\n", "tiles:2:", "expected a tile"),
                ("1 x [a | b]\nb, c\n", "tiles:2:", "expected a tile"),
                ("-1 x [a]\n", "tiles:1:", "negative"),
                ('1 x ["\\q"]\n', "tiles:1:", "escape"),
                ("count,side1\n1,a\n1.5,b\n", "tiles:3:", "fractional"),
                ("count,side1\n1,a,b\n", "tiles:2:", "longer than the header"),
                ('{"tiles": [\n{"sides": ', "tiles:", "invalid JSON"),
                ("side1,count,side2\na,,b\n", "tiles:2:", "no count"),
                ("count,side1\n#DIV/0!,a\n", "tiles:2:", "not a count"),
                ('// mine\n{"tiles": []}', "tiles:1:", "invalid JSON"),
                ('{"tiles": [], "tiles": []}', "duplicate"), ('{"tiles": [],}', "invalid JSON"),
                ('{"tiles": []}\n1', "tiles:2:", "invalid JSON"),
                ('{"tiles": [{"sides": [], "count": 1.0000000000000000001}]}', "fractional"),
                ('{"a": 1.5}', "fractional"), ('[["\\u0000"]]', "cannot hold"),
                ('{"tiles": [{"sides": [[]]}]}', "tile 1"),
                ('{"tiles": [{"sides": ["a"], "count": -2}]}', "negative"),
                ("a*4000000000\n", "tiles:1:", "more sides"),
                ("", "empty")]:
            self.assert_refuses(["check", "in.txt", self.file("tiles", tiles)], *phrases)
