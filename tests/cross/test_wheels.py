"""What `make wheels` has built in the folder that BUILD names."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from zipfile import ZipFile

ROOT = Path(__file__).parents[2]
BUILD = Path(os.environ.get("BUILD", ROOT / "build"))
FUNCTIONS = set(re.findall(r"\b(mft_\w+)\(", (ROOT / "include/mft.h").read_text()))


def output(*command: object, **environment: str) -> str:
    done = subprocess.run(list(map(str, command)), env=os.environ | environment, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout
    return done.stdout


class Wheels(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def unpack(self, tag: str, *notices: str) -> tuple[Path, Path]:
        """The wheel and its one library. It must carry its tag and the licences."""
        wheel = max(BUILD.glob(f"wheels/mft-*-py3-none-{tag}.whl"), key=os.path.getmtime)
        with ZipFile(wheel) as archive:
            archive.extractall(self.folder)
        about = {path.name: path.read_text() for path in self.folder.glob("*/[A-Z]*")}
        self.assertRegex(about["WHEEL"], f"Tag: py3-none-{tag.replace('*', '.*')}\n")
        self.assertIn("GNU GENERAL PUBLIC LICENSE", about["COPYING"])
        for notice in "2000-2020", "AMD", "COLAMD", "MiniSat", "zlib", *notices:
            self.assertIn(notice, about["NOTICE"])
        library, = self.folder.glob("mft/libmft*")
        return wheel, library

    def test_linux_exports_the_header_and_needs_only_the_glibc_of_its_tag(self) -> None:
        wheel, library = self.unpack("manylinux_*")
        exports = re.findall(r" [^A] (\w+)", output("nm", "--dynamic", "--defined-only", library))
        self.assertCountEqual(exports, FUNCTIONS)
        for needed in re.findall(r"NEEDED.*\[(.*)\]", output("readelf", "-d", library)):
            self.assertRegex(needed, r"^(lib(c|m|pthread)\.so|ld)")
        newest = max(map(int, re.findall(r"@GLIBC_2\.(\d+)", output("nm", "--dynamic", library))))
        self.assertIn(f"manylinux_2_{max(newest, 17)}_{os.uname().machine}", wheel.name)

    def test_linux_passes_the_tests_where_no_glpk_can_be_loaded(self) -> None:
        wheel, _ = self.unpack("manylinux_*")
        output(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages",
               self.folder / "venv")
        python = self.folder / "venv/bin/python"
        output(python, "-m", "pip", "install", "--no-index", "--ignore-installed", wheel)
        # The loader finds this first, and gives up.
        (self.folder / "libglpk.so.40").touch()
        hidden = {"LD_LIBRARY_PATH": str(self.folder), "MFT_LIBRARY": "", "PYTHONPATH": ""}
        with self.assertRaisesRegex(AssertionError, "cannot load libmft.*libglpk"):
            output(python, "-c", "import mft",
                   **hidden | {"MFT_LIBRARY": str(BUILD / "libmft.so.1")})
        output(python, "-B", "-m", "unittest", "discover", "-s", ROOT / "tests/python", **hidden)

    def test_windows_exports_the_header_and_needs_only_the_system(self) -> None:
        _, library = self.unpack("win_amd64", "mingw-w64")
        headers = output("x86_64-w64-mingw32-objdump", "-p", library)
        names = headers.split("[Ordinal/Name Pointer] Table")[1].split("\n\n")[0]
        self.assertCountEqual(re.findall(r"\] (\S+)", names), FUNCTIONS)
        self.assertCountEqual(re.findall(r"DLL Name: (\S+)", headers),
                              ["KERNEL32.dll", "msvcrt.dll"])

    def test_the_package_finds_the_dll_and_does_without_fork(self) -> None:
        """Python for Windows is not at hand, so the Linux library stands in for the DLL."""
        _, library = self.unpack("win_amd64")
        library.write_bytes((BUILD / "standalone/libmft.so.1").read_bytes())
        program = """import ctypes, os, random, sys, threading
del os.register_at_fork
sys.platform = "win32"
import mft
print(mft._library.lib._name, mft.solve(["AB12", "AC13", "BC23"]).tile_count)"""
        self.assertEqual(output(sys.executable, "-c", program, PYTHONPATH=str(self.folder),
                                MFT_LIBRARY=""), f"{library} 4\n")
