"""Runs the tool named by the environment variable MFT in a scratch folder."""

import json
import os
import shlex
import subprocess
import tempfile
import unittest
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
        self.assertIn(run.returncode, status if isinstance(status, tuple) else [status], run.stderr)
        return run

    def solve(self, *arguments, **options):
        return json.loads(self.mft("solve", "--json", *arguments, **options).stdout)

    def read(self, content, *flags, name="in.txt", status=0):
        """Return the scenarios as the tool understood them, and keep what else it said."""
        run = self.mft("read", "--json", "--quiet", *flags, self.file(name, content), status=status)
        self.reading = json.loads(run.stdout)
        self.names = [scenario["name"] for scenario in self.reading["scenarios"]]
        self.offers = [offer for note in self.reading["notes"] for offer in note["flags"]]
        self.notes = run.stderr
        return [scenario["symbols"] for scenario in self.reading["scenarios"]]

    def assert_advises(self, content, expected, advice, *flags, name="in.txt", status=0):
        """The tool reads the file otherwise, but offers these flags, which put it right."""
        with self.subTest(content=content[:200], flags=flags):
            self.assertFalse(self.read(content, *flags, name=name, status=status) == expected)
            self.assertIn(shlex.split(advice), self.offers, self.notes)
            self.assertTrue(self.read(content, *flags, *shlex.split(advice), name=name) == expected)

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
