"""Runs the tool named by the environment variable MFT in a scratch folder."""

import json
import os
import subprocess
import tempfile
import unittest
from collections import Counter
from pathlib import Path

MFT = os.environ["MFT"]
FIXTURES = Path(__file__).resolve().parent / "fixtures"
ROOT = FIXTURES.parents[2]
EXAMPLES = ROOT / "examples"


class ToolTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def mft(self, *arguments, stdin="", status=0, **options):
        options.setdefault("stdout", subprocess.PIPE)
        run = subprocess.run([MFT, *map(str, arguments)], input=stdin, stderr=subprocess.PIPE,
                             encoding="utf-8", cwd=self.folder, timeout=120, **options)
        self.assertEqual(run.returncode, status, run.stderr)
        return run

    def solve(self, *arguments, **options):
        return json.loads(self.mft("solve", "--json", *arguments, **options).stdout)

    def read(self, content, *flags, name="in.txt"):
        """Return the scenarios as the tool understood them, and set their names and its notes."""
        self.file(name, content)
        tiles = self.mft("solve", "--json", "--time-limit", 0, *flags, name).stdout
        run = self.mft("layout", "--json", "--quiet", *flags, name, "-", stdin=tiles)
        layouts = json.loads(run.stdout)["layouts"]
        self.names = [layout["name"] for layout in layouts]
        self.notes = run.stderr
        scenarios = [Counter() for _ in layouts]
        for scenario, layout in zip(scenarios, layouts):
            for placement in layout["placements"]:
                scenario[placement["symbol"]] += placement["count"]
        return [dict(scenario) for scenario in scenarios]

    def assert_reads(self, content, expected, *flags, name="in.txt", note=None):
        """The tool must have no doubts, or else mention `note`."""
        with self.subTest(content=content[:200], flags=flags):
            self.assertEqual(self.read(content, *flags, name=name), expected)
            if note:
                self.assertIn(note, self.notes)
            else:
                self.assertEqual(self.notes, "")

    def assert_refuses(self, arguments, *phrases, status=2, **options):
        with self.subTest(arguments=arguments, phrases=phrases):
            run = self.mft(*arguments, status=status, **options)
            self.assertFalse(run.stdout)
            for phrase in phrases:
                self.assertIn(phrase, run.stderr)
