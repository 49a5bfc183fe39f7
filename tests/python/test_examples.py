"""The Python sessions in the README, the manual and the package's docstring."""

import doctest
import unittest
from pathlib import Path

import mft

NAMES = "README.md", "docs/python.md", "docs/recipes.md"


class Examples(unittest.TestCase):
    def test_sessions(self):
        root = Path(__file__).parents[2]
        texts = {name: (root / name).read_text() for name in NAMES}
        for name, text in {**texts, "mft": mft.__doc__}.items():
            session = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, name, "", 0)
            failed, attempted = doctest.DocTestRunner(verbose=False).run(session)
            self.assertEqual((failed, attempted > 0), (0, True), name)
