"""Seeded random files, and what must hold for all of them."""

import json
import random
import re
from collections import Counter

from support import ROOT, ToolTest

ROUNDS = 150
SOURCE = (ROOT / "cli" / "read" / "lexicon.c").read_text(encoding="utf-8")
LEXICON = sorted({word for text in re.findall(r'"([^"\n]*\|[^"\n]*)"', SOURCE)
                  for word in text.split("|") if word.isalpha() and word != "σ"})
NAMES = "Cave Wood Harbour Finale Market Tower Bridge".split()
CELLS = ["", "1", "2", "3", "x", "oui", "Total", "Notes", "Day", "Qty", "Mon", "imp", "elk",
         "2x elk", "- imp", "a: b", "(imp)", "Token 1", "Token 2", "#1", "1.5"]


def clean_file(rng):
    """A file in a documented format, with words of the lexicon as its symbols."""
    symbols = rng.sample(LEXICON, rng.randint(2, 5))
    names = rng.sample(NAMES, rng.randint(3, 6))
    shape = rng.choice(["wide", "long", "list", "named"])
    needs = [{symbol: rng.randint(1, 4)
              for symbol in (symbols if shape == "wide" else rng.sample(symbols, 2))}
             for _ in names]
    rows = list(zip(names, needs))
    if shape == "wide":
        lines = [["Scenario", *symbols], *([name, *need.values()] for name, need in rows)]
    elif shape == "long":
        lines = [["scenario", "symbol", "count"],
                 *([name, *item] for name, need in rows for item in need.items())]
    else:
        return "in.txt", needs, "".join(
            f"{name}: " * (shape == "named")
            + ", ".join(symbol + f"*{count}" * (count > 1) for symbol, count in need.items()) + "\n"
            for name, need in rows)
    return "in.csv", needs, "".join(",".join(map(str, line)) + "\n" for line in lines)


def odd_rows(rng):
    """Columns that each keep to a few cells, under a row of any."""
    columns = [rng.sample(CELLS, rng.randint(1, 3)) if rng.random() < .6 else ["1", "2", "3"]
               for _ in range(rng.randint(2, 5))]
    return [rng.sample(CELLS[1:], len(columns))] + [[rng.choice(cells) for cells in columns]
                                                    for _ in range(rng.randint(1, 6))]


class Properties(ToolTest):
    def odd_files(self):
        """Yields the rows, the text and the scenarios, which are none if the file is refused."""
        for seed in range(ROUNDS):
            rows = odd_rows(random.Random(seed))
            text = "".join(",".join(row) + "\n" for row in rows)
            yield rows, text, self.read(text, name="in.csv", status=(0, 2))

    def test_a_plain_list_of_tiles_keeps_each_side_as_in_1_0_0(self):
        for seed in range(ROUNDS):
            rng = random.Random(seed)
            flags = ["--words"] * (seed % 2)
            pool = rng.sample(list("abx&!?'-.+/:(@") + ([] if flags else ["c++", "c#", "r&d"]), 7)
            tiles = [rng.sample(pool + ["z"], 3) for _ in range(4)]
            text = "".join(rng.choice([",", ", "]).join(tile) + "\n" for tile in tiles)
            if ":," in text:  # a name ends so
                continue
            self.file("all.txt", "".join(s * 9 + "\n" if flags else f"{s}*9,\n" for s in pool))
            run = self.mft("check", "--json", *flags, "all.txt", self.file("t.txt", text), status=1)
            with self.subTest(text=text, flags=flags):
                shortages = json.loads(run.stdout)["shortages"]
                self.assertEqual([each["available"] for each in shortages],
                                 [sum(symbol in tile for tile in tiles) for symbol in pool])

    def test_clean_files_read_back_whole_whatever_their_words(self):
        self.assertGreater(len(LEXICON), 500)
        for seed in range(2 * ROUNDS):
            name, needs, text = clean_file(random.Random(seed))
            with self.subTest(text=text):
                self.assertEqual(self.read(text, name=name), needs)

    def test_every_cell_has_a_role_and_none_is_left_out_in_silence(self):
        roles = Counter()
        for rows, _, scenarios in self.odd_files():
            shown = {row["line"]: row["cells"] for row in self.reading["rows"]}
            for line, row in enumerate(rows if scenarios else [], 1):
                if not any(row) or (line not in shown and row[0] == "#1"):
                    continue  # empty, or a comment
                cells = [cell for cell in shown[line] if cell["text"]]
                roles.update(cell["role"] for cell in cells)
                if {"skipped", "total", "title"} & {cell["role"] for cell in cells}:
                    self.assertTrue(self.reading["notes"])
                self.assertEqual(re.sub(r"\W", "", "".join(cell["text"] for cell in cells)),
                                 re.sub(r"\W", "", "".join(row)))
        self.assertLessEqual({"header", "name", "symbol", "count", "skipped"}, set(roles))
        self.assertLessEqual(set(roles),
                             {"header", "name", "symbol", "count", "skipped", "total", "title"})

    def test_every_offer_gives_a_reading(self):
        offers = 0
        for _, text, _ in self.odd_files():
            for offer in self.offers:
                self.assertTrue(self.read(text, *offer, name="in.csv"))
                offers += 1
        self.assertGreater(offers, ROUNDS // 5)

    def test_what_read_writes_reads_back(self):
        for _, _, scenarios in self.odd_files():
            if scenarios:
                written = [self.mft("read", "in.csv", *style).stdout for style in ([], ["--csv"])]
                self.assertEqual(self.read(written[0]), scenarios)
                self.assertEqual(self.notes, "")
                self.assertEqual(self.mft("read", "in.txt").stdout, written[0])
                self.assertEqual(self.read(written[1], name="long.csv"), scenarios)
