"""Sheets as SVG and PDF, cribs, and the names of outputs."""

import csv
import doctest
import json
import os
import re
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from support import EXAMPLES, MFT, ROOT, ToolTest

SVG = "{http://www.w3.org/2000/svg}"


def labels(page):
    """Return (text, x, y, font size) for each label on a page."""
    return [("".join(text.itertext()), float(text[0].get("x")), float(text[0].get("y")),
             float(text.get("font-size"))) for text in page.iter(SVG + "text") if len(text)]


class Sheets(ToolTest):
    def draw(self, *arguments, **options):
        self.answer = self.solve("--svg", "out.svg", *arguments, **options)
        self.root = ElementTree.parse(self.folder / "out.svg").getroot()
        return [labels(page) for page in self.root.findall(SVG + "g")]

    def test_each_back_lies_behind_its_front(self):
        text = ",".join(f"{letter}*3" for letter in "abcdefghij") + "\n" + ",".join("klmnopqrs")
        for paper, width in ("a4", 210), ("letter", 215.9):
            pages = self.draw("--paper", paper, "-", stdin=text)
            self.assertEqual((len(pages), self.root.get("width")), (4, f"{width}mm"))
            printed = []
            for fronts, backs in zip(pages[::2], pages[1::2]):
                behind = {(round(width - x, 1), y): symbol for symbol, x, y, _ in backs}
                printed += [[symbol, behind.get((round(x, 1), y))] for symbol, x, y, _ in fronts]
            self.assertEqual(printed, [tile["sides"] for tile in self.answer["tiles"]
                                       for _ in range(tile["count"])])

    def test_cube_nets(self):
        [page] = self.draw("--sides", 6, "--same", "6,9", EXAMPLES / "calendar.txt")
        faces = [side for tile in self.answer["tiles"] for side in tile["sides"]]
        self.assertEqual(sorted(label[0] for label in page), sorted(faces + ["or 9"]))
        self.assertEqual(len({label[1] for label in page}), 4)

    def test_any_number_of_sides_stays_on_the_page(self):
        for sides in 1, 3, 5, 20, 64:
            pages = self.draw("--sides", sides, "-", stdin="".join(f"{i},\n" for i in range(64)))
            drawn = [label for page in pages for label in page]
            self.assertEqual({label[0] for label in drawn}, {str(i) for i in range(64)})
            self.assertTrue(all(10 < x < 200 and 10 < y < 287 for _, x, y, _ in drawn))

    def test_symbols_stay_text_and_long_ones_shrink(self):
        symbols = ["<b>&", "]]>", "a rather long name for so small a tile", "W" * 200, "\x1b"]
        [page] = self.draw("--sides", 1, "-", stdin=",".join(symbols))
        sizes = {text: size for text, _, _, size in page}
        self.assertEqual(set(sizes), {*symbols[:4], "\u241b"})
        self.assertLess(sizes["W" * 200] ** 2 * 200, 40 * 40)

    def test_a_file_for_each_page(self):
        self.solve("--svg", "page%d.svg", "--tile-size", 100, "-", stdin="a*10\nb\n")
        paths = sorted(self.folder.iterdir())
        self.assertEqual([path.name for path in paths], [f"page{i:02}.svg" for i in range(1, 11)])
        self.assertEqual(ElementTree.parse(paths[-1]).getroot().get("height"), "297mm")

    def test_too_large_or_too_many(self):
        self.assert_refuses(["solve", "--svg", "out.svg", "--tile-size", 200, "-"], "--tile-size",
                            stdin="a")
        run = self.mft("solve", "--svg", "out.svg", "-", stdin="a*1000000", status=3)
        self.assertIn("no sheets written", run.stderr)
        self.assertIn("1000000 x", run.stdout)
        self.assertEqual(list(self.folder.iterdir()), [])

    def bars(self):
        return [path for path in self.root.iter(SVG + "path") if path.get("stroke") == "#000"]

    def test_words_are_printed_in_one_case(self):
        for text, flags, faces in [("hay\nJoy\né\n", [], "JOYÉHA"), ("hay\nÉ\n", [], "HAYÉ"),
                                   ("joy\n", ["--same", "J,Y"], ["j", "o", "or y"]),
                                   ("joy\n", ["--print-case", "upper"], "JOY"),
                                   ("JOY\n", ["--print-case", "lower"], "joy"),
                                   ("Joy\nj\n", ["--keep-case"], "Jjoy"),
                                   ("Kır\nkir\n", [], "KIİR"), ("Tვµm\n", [], "TვµM"),
                                   ("iyi\nİz\nılık\n", [], "İYZILK")]:
            [page] = self.draw("--words", "--sides", 1, *flags, "-", stdin=text)
            self.assertEqual({label[0] for label in page}, set(faces), text)
        self.assertIn(["i"], [tile["sides"] for tile in self.answer["tiles"]])

    def test_other_symbols_keep_their_case_unless_one_is_chosen(self):
        for flags, faces in ([], {"Elf", "orc"}), (["--print-case", "upper"], {"ELF", "ORC"}):
            [page] = self.draw("--sides", 1, *flags, "-", stdin="Elf,orc\n")
            self.assertEqual({label[0] for label in page}, faces)
        self.assert_refuses(["solve", "--keep-case", "--print-case", "upper", "-"], "--keep-case")

    def test_flags_and_joined_emoji_are_as_large_as_others(self):
        [page] = self.draw("--sides", 1, "-", stdin="🎃,🇫🇷,👨\u200d👩\u200d👧,👍🏽,7\ufe0f\u20e3\n")
        self.assertEqual((len(page), len({label[3] for label in page})), (5, 1))

    def test_nine_playing_cards_fit_a_page_and_their_backs(self):
        for size, paper, width, card in [("63x88mm", "a4", 210, (63, 88)),
                                         ("6.3cm × 88mm", "letter", 215.9, (63, 88)),
                                         ("2.5x3.5in", "letter", 215.9, (63.5, 88.9))]:
            text = ",".join(f"a{i}" for i in range(9)) + "\n" + ",".join(f"g{i}" for i in range(9))
            fronts, backs = self.draw("--tile-size", size, "--paper", paper, "-", stdin=text)
            behind = {(round(width - x, 2), y): symbol for symbol, x, y, _ in backs}
            self.assertEqual([[symbol, behind[x, y]] for symbol, x, y, _ in fronts],
                             [tile["sides"] for tile in self.answer["tiles"]])
            boxes = [(float(box.get("width")), float(box.get("height")))
                     for box in self.root.iter(SVG + "rect")]
            self.assertEqual(boxes.count(card), 18)
        for flags, phrase in [("63x88 --sides 6", "is for cards"), ("63x300", "is 197x284mm"),
                              ("63x", "such as"), ("63x88x2", "such as")]:
            self.assert_refuses(["solve", "--svg", "a.svg", "--tile-size", *flags.split(), "-"],
                                phrase, stdin="a")

    def test_without_tiles_a_page_says_so_and_is_written_as_in_1_0_0(self):
        for flags in ["--budget", 1], ["--have", self.file("owned.txt", "a\nb\n")]:
            self.file("out.svg", "earlier sheets")
            run = self.mft("solve", "-q", *flags, "--svg", "out.svg", "-", stdin="a,b\n")
            self.assertIn("out.svg: note: there are no tiles", run.stderr)
            self.assertIn("There are no tiles to print.", (self.folder / "out.svg").read_text())

    def test_a_file_that_keeps_its_case_is_printed_so(self):
        run = self.mft("solve", "-q", "--sides", 1, "--print-case", "upper", "--svg", "out.svg",
                       self.file("in.txt", "# mft: plain list, keep case\nelf,ELF\n"))
        self.assertIn("--print-case: note: not obeyed", run.stderr)
        self.assertIn(">elf<", (self.folder / "out.svg").read_text())

    def test_a_bar_marks_what_reads_as_another_symbol_when_turned(self):
        for text, flags, count in [("6,9,n,u,8", [], 4), ("6,9,n,u", ["--same", "6,9"], 2),
                                   ("6,n,U", [], 0), ("16,91,N,Z,11", [], 4)]:
            self.draw("--sides", 1, *flags, "-", stdin=text)
            self.assertEqual(len(self.bars()), count, text)

    def test_tiles_have_the_numbers_of_their_kinds(self):
        self.mft("print", "-", "--svg", "out.svg", stdin="2 x [a | b]\n1 x [c]\n")
        fronts, backs = ElementTree.parse(self.folder / "out.svg").getroot().findall(SVG + "g")
        for page, expected in (fronts, "1a1a2c"), (backs, "1b1b2"):
            texts = ["".join(text.itertext()) for text in page.iter(SVG + "text")]
            self.assertEqual("".join(texts[:-1]), expected)

    def test_a_large_cube_net_stands_upright(self):
        for size, edge in (50, 50), ("2in", 50.8), ("6.2cm", 62):
            pages = self.draw("--sides", 6, "--tile-size", size, "-", stdin="a\nb\nc\nd\ne\nf")
            xs, ys = ({round(label[i], 1) for label in pages[0]} for i in (1, 2))
            self.assertEqual((len(xs), len(ys), round(max(xs) - min(xs), 1)), (3, 4, 2 * edge))
        self.assert_refuses(["solve", "--svg", "out.svg", "--sides", 6, "--tile-size", 63, "-"],
                            "largest --tile-size is 62 mm (2.44 in)", stdin="a")


@unittest.skipUnless(os.environ.get("PDF") != "no" and shutil.which("pdftotext"), "needs poppler")
class Pdf(ToolTest):
    def draw(self, *arguments, **options):
        """Returns each page's words as (text, x of the middle, y), in mm."""
        # Fontconfig keeps its caches until the process ends.
        self.run_ = self.mft(*arguments, env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0"},
                             **options)
        root = ElementTree.fromstring(self.poppler("pdftotext", "-bbox", "out.pdf", "-"))
        return [[(word.text, (float(word.get("xMin")) + float(word.get("xMax"))) * 25.4 / 144,
                  float(word.get("yMax")) * 25.4 / 72) for word in page]
                for page in root.iter("{http://www.w3.org/1999/xhtml}page")]

    def poppler(self, *arguments):
        return subprocess.run(arguments, cwd=self.folder, check=True, capture_output=True,
                              encoding="utf-8").stdout

    def test_pages_match_the_svg_and_embed_their_fonts(self):
        text = ",".join(f"S{i}*2" for i in range(13)) + "\n" + ",".join(f"T{i}" for i in range(26))
        pages = self.draw("solve", "-", "--pdf", "out.pdf", "--svg", "out.svg", "--paper", "letter",
                          stdin=text)
        drawn = ElementTree.parse(self.folder / "out.svg").getroot().findall(SVG + "g")
        self.assertEqual((len(pages), len(drawn)), (4, 4))
        for words, page in zip(pages, drawn):
            for symbol, x, y, size in labels(page):
                self.assertTrue(any(word == symbol and abs(x - at) < 1 and 0 < low - y < size / 2
                                    for word, at, low in words), symbol)
        self.assertIn("612 x 792", self.poppler("pdfinfo", "out.pdf"))
        fonts = self.poppler("pdffonts", "out.pdf").splitlines()[2:]
        self.assertEqual({font.split()[-5] for font in fonts}, {"yes"})

    def test_words_get_a_crib_also_from_earlier_tiles(self):
        self.file("words.txt", "NOON\nNO\nZ\n")
        self.file("tiles.txt", "n,a\nn,b\no,c\no,d\n")
        for command, status in ("print", 0), ("layout", 1):
            pages = self.draw(command, "--words", "words.txt", "tiles.txt", "-o", "out.pdf",
                              status=status)
            crib = "".join(
                word for word, _, y in sorted(
                    pages[2], key=lambda w: (
                        round(
                            w[2]), w[1])) if y < 100)
            self.assertRegex(crib, r"^NOON([12])([34])(?!\2)[34](?!\1)[12]NO[12][34]$")

    def test_without_new_tiles_there_is_only_the_crib(self):
        [page] = self.draw("solve", "--words", "--budget", 1, "-", "--pdf", "out.pdf", stdin="no\n")
        self.assertEqual(" ".join(word[0] for word in page), "There are no tiles to print.")
        [crib] = self.draw("solve", "--words", "-", "--have", self.file("own.txt", "n\no\n"),
                           "--pdf", "out.pdf", stdin="no\n")
        self.assertIn("o2", [word[0] for word in crib])

    def test_a_missing_font_is_noted(self):
        self.draw("solve", "-", "--pdf", "out.pdf", stdin="\U0010fffd,a")
        self.assertIn("no installed font", self.run_.stderr)


class NamedTiles(ToolTest):
    def test_a_layout_names_them_in_each_form(self):
        self.file("in.txt", "oven,till,bar\n")
        self.file("new.txt", "1 x [bar]\n")
        for staff in ("Name,oven,till\nAl,x,\nBo,,x\n", "Al: oven\nBo: till\n",
                      "Name,Skill\nAl,oven\nBo,till\nAl,oven\n",
                      '{"Al": ["oven"], "Bo": ["till"]}'):
            self.file("staff", staff)
            for files in "new.txt --have staff", "staff --have new.txt":
                layout = ["layout", "in.txt", *files.split()]
                self.assertRegex(self.mft(*layout).stdout, r"till: .*\(Bo, tile o?2\)\n")
                [laid] = json.loads(self.mft(*layout, "--json").stdout)["layouts"]
                rows = csv.DictReader(self.mft(*layout, "--csv").stdout.splitlines())
                for placements in laid["placements"], rows:
                    names = {each["symbol"]: each.get("tile_name", "") for each in placements}
                    self.assertEqual(names, {"oven": "Al", "till": "Bo", "bar": ""})

    def test_names_stay_with_their_kinds_across_files(self):
        have = ["--have", self.file("a", "x,y\n"), "--have", self.file("b", "Al: oven\n")]
        run = self.mft("layout", self.file("in.txt", "oven,x\n"), "-", *have, stdin="1 x [y]\n")
        self.assertRegex(run.stdout, r"oven: .*\(Al, tile o2\)\n  x: .*\(tile o1\)")

    def test_a_tile_flag_goes_to_the_files_that_it_fits(self):
        cafe = EXAMPLES / "cafe.xlsx"
        flags = ["--sheet", "Needs", "--have", cafe, "--tile-sheet", "Staff"]
        for name in "new.txt", "new.csv", "new.json":
            self.mft("solve", cafe, *flags, "-o", name)
            self.assertIn("1 tile and the 4 owned", self.mft("check", cafe, name, *flags).stdout)
            self.assertIn("(P1, tile o1)", self.mft("layout", cafe, name, *flags).stdout)
            answer = self.mft("solve", cafe, *flags, "--warm-start", name).stdout
            self.assertIn("1 tile to add", answer)
            self.assertNotIn("saves", answer)

    def test_they_spare_what_mft_wrote(self):
        have = ["--have", self.file("old.txt", "OPEN\n"), "--tile-format", "letters", "--words"]
        for name in "new.csv", "new.txt", "new.json":
            for word, count in ("STOP", 2), ("NOPE", 0):
                self.mft("solve", "--sides", 1, "-", *have, "-o", name, stdin=word)
                run = self.mft("check", "-", name, *have, stdin="COUNT\n", status=1)
                self.assertIn(f" {count} tiles and the 4 owned", run.stdout)


class Cribs(ToolTest):
    def test_a_word_is_laid_out_in_spelling_order(self):
        arguments = ["layout", "--words", "--ignore", "!", self.file("words.txt", "No! on\n"),
                     self.file("tiles.txt", "1 x [n]\n2 x [o]\n1 x [n]\n")]
        self.assertRegex(self.mft(*arguments).stdout,
                         r"^No! on \(line 1\): (1 2 / 2 3|3 2 / 2 1)\n")
        [layout] = json.loads(self.mft(*arguments, "--json").stdout)["layouts"]
        rows = list(csv.DictReader(self.mft(*arguments, "--csv").stdout.splitlines()))
        for letters in layout["spelling"], rows:
            self.assertEqual("".join(letter["symbol"] for letter in letters), "noon")
            self.assertEqual(sorted(int(letter["kind"]) for letter in letters), [1, 2, 2, 3])
        self.assertEqual(len(layout["placements"]), 3)

    def test_check_lists_what_the_tiles_can_make(self):
        arguments = ["check", "--words", self.file("words.txt", "ab\nabc\nba\n"),
                     self.file("tiles.txt", "a\nb\n")]
        self.assertEqual(self.mft(*arguments, "--formed", "-", status=1).stdout, "ab\nba\n")
        run = self.mft(*arguments, "--json", "--unformed", "rest.txt", status=1)
        self.assertEqual(json.loads(run.stdout)["formed_scenarios"], [1, 3])
        self.assertEqual((self.folder / "rest.txt").read_text(), "abc\n")


class OutputNames(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("in.txt", 'é,"a,b"\n"c;d",\n')

    def test_a_file_holds_what_its_name_says(self):
        self.assertIn("2 tiles", self.mft("solve", "in.txt", "-o", "out.svg").stdout)
        self.assertEqual(ElementTree.parse(self.folder / "out.svg").getroot().tag, SVG + "svg")
        self.mft("solve", "in.txt", "-o", "out.tsv")
        self.assertIn("count\tside1\tside2\n", (self.folder / "out.tsv").read_text())
        for arguments in ("solve -o x.xlsx", "solve --json -o x.pdf", "solve --svg x.pdf",
                          "solve --pdf x.svg", "check out.tsv -o x.pdf",
                          "check out.tsv --formed x.ods"):
            command, *rest = arguments.split()
            self.assert_refuses([command, "in.txt", *rest], "another kind of file")
        self.assertEqual(list(self.folder.glob("x.*")), [])

    def test_csv_for_excel(self):
        self.mft("solve", "in.txt", "--excel", "semicolon", "-o", "out.csv")
        data = (self.folder / "out.csv").read_bytes()
        self.assertTrue(data.startswith(b"\xef\xbb\xbfcount;side1;side2\r\n"))
        rows = list(csv.reader(data.decode().splitlines()[1:], delimiter=";"))
        self.assertEqual({cell for row in rows for cell in row[1:]} - {""}, {"é", "a,b", "c;d"})
        self.assertEqual(self.mft("check", "-q", "in.txt", "out.csv").stderr, "")
        self.assert_refuses(["solve", "in.txt", "--excel", "comma", "--json"], "goes with CSV")


class Recipes(ToolTest):
    def test_each_command_prints_what_the_page_shows(self):
        """In the page, ... stands for any text."""
        shutil.copytree(EXAMPLES, self.folder / "examples")
        (self.folder / "mft").symlink_to(MFT)
        environment = {**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}",
                       "ASAN_OPTIONS": "detect_leaks=0"}
        page = "".join((ROOT / "docs" / f"{name}.md").read_text()
                       for name in ("recipes", "proofs", "reading"))
        blocks = "".join(re.findall(r"(?s)```console\n(.*?)```", page))
        steps = re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", blocks)
        self.assertGreater(len(steps), 6)
        for command, shown in steps:
            if "--pdf" in command and os.environ.get("PDF") == "no":
                command = command.replace("pdf", "svg")
            run = subprocess.run(command, shell=True, cwd=self.folder, env=environment,
                                 capture_output=True, encoding="utf-8")
            self.assertEqual((run.returncode, "note:" in run.stderr), (0, False), run.stderr)
            self.assertTrue(
                doctest.OutputChecker().check_output(
                    shown,
                    run.stdout,
                    doctest.ELLIPSIS),
                f"{command} printed:\n{run.stdout}")
