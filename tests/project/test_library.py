"""What the built library exports, imports and stores. BUILD names the build directory."""

import os
import re
import shlex
import shutil
import subprocess
import unittest
from pathlib import Path

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ.get("BUILD", ROOT / "build"))
HEADER = ROOT / "include/mft.h"
FUNCTIONS = set(re.findall(r"\b(mft_\w+)\(", HEADER.read_text()))

# Hardened builds call __printf_chk for printf, and so on.
HARMFUL = re.compile(r"""_*(
    v?[fd]?w?printf | f?put(s|c|char)(_unlocked)? | f?writev?(_unlocked)? | perror | v?syslog
    | v?(err|warn)x? | error | std(in|out|err) | f?open(64)?
    | exit | Exit | quick_exit | atexit | abort | assert_fail | pthread_exit | fork | system
    | (sysv_|bsd_)?signal | sigaction | sigprocmask | raise | kill | pthread_kill | alarm
    | s?rand(om)? | strtok | setlocale | (set|put)env
)(_chk)?""", re.VERBOSE)


def output(*command):
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE).stdout


def symbols(library, *options):
    """Each symbol's name and section."""
    rows = (line.split("|") for line in output("nm", "-fsysv", *options, library).splitlines())
    found = [(row[0].strip().split("@")[0], row[6]) for row in rows if len(row) == 7]
    assert found, f"no symbols in {library}"
    return found


class Library(unittest.TestCase):
    def test_exports_are_the_functions_of_the_header(self):
        exports = symbols(BUILD / "libmft.so.1", "--dynamic", "--defined-only")
        self.assertEqual({name for name, section in exports if section != "*ABS*"}, FUNCTIONS)

    def test_version_script_has_no_stale_names(self):
        script = (ROOT / "lib/libmft.sym").read_text()
        self.assertCountEqual(re.findall(r"(mft_\w+);", script), FUNCTIONS)

    def test_soname(self):
        self.assertRegex(output("readelf", "-d", BUILD / "libmft.so"), r"SONAME.*\[libmft.so.1\]")

    def test_static_library_keeps_to_its_prefix(self):
        names = symbols(BUILD / "libmft.a", "--extern-only", "--defined-only")
        self.assertEqual([name for name, _ in names if not name.startswith(("mft_", "__"))], [])

    def test_no_writable_globals(self):
        writable = re.compile(r"\.[lst]?(bss|data)(?!\.rel\.ro)|\*COM\*")
        self.assertEqual([name for name, section in symbols(BUILD / "libmft.a")
                          if writable.match(section) and not name.startswith(("__", "."))], [])

    def test_nothing_that_prints_exits_or_takes_signals(self):
        imports = symbols(BUILD / "libmft.so.1", "--dynamic", "--undefined-only")
        self.assertEqual([name for name, _ in imports if HARMFUL.fullmatch(name)], [])


class Tool(unittest.TestCase):
    def test_it_exports_nothing(self):
        """An export would take the place of its namesake in every library that Pango loads. Those
        with a version are the C library's own variables."""
        exports = output("nm", "--dynamic", "--defined-only", BUILD / "mft").splitlines()
        self.assertEqual([line for line in exports if "@" not in line and " _" not in line], [])

    def test_the_checker_keeps_to_its_prefix(self):
        names = [name for source in (ROOT / "checker").glob("*.c") for name, _ in symbols(
            BUILD / f"obj/checker/{source.stem}.o", "--extern-only", "--defined-only")]
        self.assertEqual([name for name in names if not name.startswith(("checker_", "__"))], [])


class Header(unittest.TestCase):
    def compile_alone(self, compiler, *options):
        compiler = shlex.split(compiler)
        if not shutil.which(compiler[0]):
            self.skipTest(f"needs {compiler[0]}")
        output(*compiler, *options, "-pedantic-errors", "-Wall", "-Wextra", "-Werror",
               "-fsyntax-only", HEADER)

    def test_c99(self):
        self.compile_alone(os.environ.get("CC", "cc"), "-xc", "-std=c99", "-Wstrict-prototypes")

    def test_cplusplus(self):
        self.compile_alone(os.environ.get("CXX", "c++"), "-xc++", "-std=c++11")

    def test_tool_includes_nothing_else_of_the_library(self):
        for source in (ROOT / "cli").rglob("*.[ch]"):
            self.assertNotRegex(source.read_text(), r'#include ["<][./]*lib/', source)
