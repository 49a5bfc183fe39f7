"""Flags, help, the manual and completion."""

import re
import shutil
import subprocess
import unittest

from support import MFT, ROOT, ToolTest


def flags_in(text):
    return set(re.findall(r"^  (--[a-z-]+)", text, re.MULTILINE))


class Usage(ToolTest):
    def test_version(self):
        self.assertRegex(self.mft("--version").stdout, r"^mft \d+\.\d+\.\d+\n$")

    def test_help_for_one_command(self):
        text = self.mft("check", "-h").stdout
        self.assertIn("Examples:\n  mft check", text)
        self.assertEqual(flags_in(text) & {"--same", "--seed"}, {"--same"})

    def test_the_manual_has_exactly_the_flags(self):
        manual = (ROOT / "man" / "mft.1").read_text()
        documented = {"-" + flag for flag in re.findall(r"^\.It .*?Fl (-[a-z-]+)", manual, re.M)}
        self.assertEqual(documented, flags_in(self.mft("--help").stdout))

    def test_flags_go_anywhere_and_end_at_two_dashes(self):
        self.file("--odd", "a,b\n")
        self.assertEqual(self.solve("--sides=3", "--", "--odd")["sides"], 3)
        self.assertEqual(self.solve("./--odd", "--sides", 4)["sides"], 4)

    def test_bad_usage(self):
        for line, phrase in [
                ("", "a command must come first"), ("slove a", 'unknown command "slove"'),
                ("solve", "needs a FILE"), ("check a", "TILES"), ("solve a b", "one file too many"),
                ("solve --jsn a", "unknown flag --jsn"), ("check --seed 1 a b", "takes no --seed"),
                ("solve a --sides", "needs a value"), ("solve --svg --json a", "needs a value"),
                ("solve --json=1 a", "takes no value"), ("solve --json --csv a", "--csv"),
                ("solve --words --format table a", "--format"), ("check - -", "standard input"),
                ("solve --svg x -o x a", "of its own"), ("export --algorithm dp a", "scenario-ilp"),
                ("solve --same a -", "at least 2 symbols")]:
            self.assert_refuses(line.split(), phrase, stdin="a,b\n")

    def test_bad_values(self):
        for flag, values in {"--sides": "0 65 2x", "--threads": "0 -1", "--seed": f"-1 {2**64}",
                             "--time-limit": "-1 nan 1,5 0x1", "--max-tiles": "-1 1.5",
                             "--work-limit": "many", "--memory-limit": "1X -1", "--format": "xls",
                             "--algorithm": "best", "--paper": "a3", "--tile-size": "1",
                             "--totals": "yes", "--separator": "dot"}.items():
            for value in values.split():
                self.assert_refuses(["solve", flag, value, "-"], f"{flag} takes", f'not "{value}"')


@unittest.skipUnless(shutil.which("bash"), "needs bash")
class Completion(ToolTest):
    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mft; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        return subprocess.check_output(["bash", "-c", script, "-", ROOT / "cli" / "mft.bash", MFT,
                                        *words], encoding="utf-8").split()

    def test_commands_flags_and_values(self):
        self.assertEqual(self.complete("la"), ["layout"])
        self.assertEqual(self.complete("solve", "--se"), ["--separator", "--seed"])
        self.assertEqual(self.complete("check", "--se"), ["--separator"])
        self.assertEqual(self.complete("solve", "--paper", "l"), ["letter"])
        self.assertEqual(self.complete("solve", "--algorithm", "=", "a"), ["auto", "approx"])
