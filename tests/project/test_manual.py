"""The manual covers every function and constant. tests/cli does the same for flags."""

import re
import shlex
import unittest

from test_library import BUILD, FUNCTIONS, HEADER, ROOT, output

PAGES = {page.name: page.read_text() for page in (ROOT / "man").glob("*.3")}


def section(page, title):
    return page.split(f".Sh {title}\n")[1].split(".Sh ")[0]


def squeezed(text):
    return re.sub(r"\s", "", text)


class Manual(unittest.TestCase):
    def test_each_function_is_named_and_described_on_one_page(self):
        named = []
        for title, page in PAGES.items():
            names = re.findall(r"(?m)^\.Nm (mft_\w+)", section(page, "NAME"))
            for name in FUNCTIONS.intersection(names):
                self.assertRegex(section(page, "DESCRIPTION"), rf"Fn {name}\b", title)
                named.append(name)
        self.assertCountEqual(named, FUNCTIONS)

    def test_synopses_match_the_header(self):
        synopses = "".join(section(page, "SYNOPSIS") for page in PAGES.values())
        documented = [
            squeezed(result + name + "(" + ",".join(shlex.split(shown)) + ")")
            for result, name, shown in re.findall(r"\.Ft (.*)\n\.Fn (\S+) (.*)", synopses)]
        declared = re.findall(r"(?m)^(?:MFT_API |(?=typedef.*\())([^;]*);", HEADER.read_text())
        self.assertCountEqual(documented, map(squeezed, declared))

    def test_every_constant_is_described(self):
        constants = set(re.findall(r"#define (MFT_\w+) \d", HEADER.read_text()))
        self.assertEqual(set(re.findall(r"\bMFT_[A-Z_]+\b(?! 3)", "".join(PAGES.values()))),
                         constants)

    def test_changelog_opens_with_this_version(self):
        version = re.search(r"\d+\.\d+\.\d+", output(BUILD / "mft", "--version"))[0]
        self.assertEqual((ROOT / "ChangeLog").read_text().split()[:2], ["libmft", version])

    def test_links_lead_somewhere(self):
        for page in ROOT / "README.md", *(ROOT / "docs").glob("*.md"):
            for target in re.findall(r"\]\(([\w./-]+)[)#]", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name} links to {target}")
