"""Uses the libmft installed under PREFIX as a new user would, from an empty directory."""

import doctest
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PREFIX = Path(os.environ["PREFIX"])
WORDS = "/usr/share/dict/american-english"
SHARED = "$(pkg-config --cflags --libs libmft)"
STATIC = "-static $(pkg-config --static --cflags --libs libmft)"
EXAMPLES = {
    "solve": r"(?m)^3 tiles",
    "progress": r"(?s)at least \d+\n.*cancelled with \d+ tiles",
    "verify": r"not feasible\nscenario 0 needs 2 tiles for a b, and has 1",
}

ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
if PREFIX != Path("/usr"):
    ENVIRONMENT.update(PATH=f"{PREFIX}/bin:{os.environ['PATH']}", LD_LIBRARY_PATH=f"{PREFIX}/lib",
                       PKG_CONFIG_PATH=f"{PREFIX}/lib/pkgconfig", MANPATH=f"{PREFIX}/share/man")


def manual_block(phrase):
    blocks = re.findall(r"(?s)\.Bd -literal.*?\n(.*?)\.Ed", (ROOT / "man/libmft.3").read_text())
    [block] = (block for block in blocks if phrase in block)
    return block.replace("\\(aq", "'").replace("\\e", "\\")


def needs(program):
    return unittest.skipUnless(shutil.which(program), f"needs {program}")


class Installed(unittest.TestCase):
    def setUp(self):
        self.directory = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.directory)
        shutil.copytree(ROOT / "examples", self.directory / "examples")

    def shell(self, command):
        result = subprocess.run(command, shell=True, cwd=self.directory, env=ENVIRONMENT, text=True,
                                capture_output=True)
        self.assertEqual(result.returncode, 0, f"{command}\n{result.stdout}{result.stderr}")
        return result.stdout

    def test_this_install_is_the_one_found(self):
        self.assertEqual(self.shell("pkg-config --variable=prefix libmft"), f"{PREFIX}\n")
        self.assertTrue(Path(self.shell("command -v mft").strip()).samefile(PREFIX / "bin/mft"))
        self.assertIn(self.shell("pkg-config --modversion libmft").strip(),
                      self.shell("mft --version"))

    @unittest.skipUnless(os.path.exists(WORDS), "needs wamerican")
    def test_dictionary(self):
        self.assertRegex(self.shell(f"mft solve --words --json {WORDS}"),
                         r'(?s)"status": "optimal".*"tile_count": 62\b')

    def test_readme_sessions(self):
        """In the output that the README shows, ... stands for any text."""
        blocks = re.findall(r"(?s)```console\n(.*?)```", (ROOT / "README.md").read_text())
        steps = re.findall(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks))
        self.assertTrue(steps)
        for command, shown in steps:
            printed = self.shell(command)
            self.assertTrue(doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS),
                            f"{command} printed:\n{printed}")

    def test_c_examples(self):
        self.assertCountEqual(EXAMPLES, (path.stem for path in ROOT.glob("examples/*.c")))
        for name, expected in EXAMPLES.items():
            for flags in SHARED, STATIC:
                with self.subTest(name=name, flags=flags):
                    self.shell(f"cc -std=c99 -Wall -Wextra -Werror examples/{name}.c {flags}")
                    self.assertRegex(self.shell("./a.out"), expected)
                    self.assertEqual("libmft.so.1" in self.shell("readelf -d a.out"),
                                     flags == SHARED)

    def test_program_in_the_manual(self):
        (self.directory / "main.c").write_text(manual_block("int main"))
        self.assertRegex(self.shell(f"cc main.c {SHARED} && ./a.out"),
                         r"^(\d x \S+ \S+\n)+3 tiles, at least 3\n$")

    @needs("c++")
    def test_cplusplus_links(self):
        self.assertRegex(self.shell(f"c++ -xc++ examples/solve.c {SHARED} && ./a.out"),
                         EXAMPLES["solve"])

    @needs("cmake")
    def test_cmake(self):
        (self.directory / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.13)\nproject(app C)\n"
            "add_executable(app examples/solve.c)\n" + manual_block("find_package"))
        self.assertRegex(self.shell("cmake -B out && cmake --build out && out/app"),
                         EXAMPLES["solve"])

    @needs("meson")
    def test_meson(self):
        (self.directory / "meson.build").write_text(manual_block("dependency("))
        self.shell("cp examples/solve.c app.c && meson setup out && meson compile -C out")
        self.assertRegex(self.shell("out/app"), EXAMPLES["solve"])

    @needs("man")
    def test_man_finds_every_function(self):
        if PREFIX == Path("/usr") and not any(PREFIX.glob("share/man/man3/libmft.*")):
            self.skipTest("dpkg is set to leave out manual pages")
        names = re.findall(r"\b(mft_\w+)\(", (PREFIX / "include/mft.h").read_text())
        pages = self.shell(f"man -w 1 mft && man -w 3 libmft {' '.join(names)}").split()
        self.assertEqual(len(pages), len(names) + 2)
