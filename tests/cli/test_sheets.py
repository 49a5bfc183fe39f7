"""SVG sheets."""

from xml.etree import ElementTree

from support import EXAMPLES, ToolTest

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
