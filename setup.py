"""Builds libmft with make and bundles it. MFT_SYSTEM_LIBRARY=1 leaves it out, for distributions.

`make wheels` has put a library into the package already, and names it in MFT_STANDALONE.
"""

import os
import re
import runpy
import subprocess
import tempfile
from importlib import import_module
from pathlib import Path
from typing import Any

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

# setuptools has had its own since 70.1, and wheel's is deprecated.
try:
    bdist_wheel: Any = import_module("setuptools.command.bdist_wheel").bdist_wheel
except ImportError:
    bdist_wheel = import_module("wheel.bdist_wheel").bdist_wheel

SONAME = runpy.run_path("python/mft/_location.py")["FILE_NAME"]
STANDALONE = os.environ.get("MFT_STANDALONE")


def standalone_tag(library: Path, native_tag: str) -> str:
    """Promises no more than the library's own headers do."""
    headers = subprocess.check_output(["objdump", "-p", library], text=True)
    if library.suffix == ".dll":
        return {"pei-x86-64": "win_amd64"}[re.findall(r"file format (\S+)", headers)[0]]
    versions = [int(minor) for minor in re.findall(r"GLIBC_2\.(\d+)", headers)]
    if not versions or re.search(r"NEEDED +(?! |lib(c|m|pthread)\.so|ld)|GLIBC_\D", headers):
        return native_tag
    return native_tag.replace("linux", f"manylinux_2_{max(17, *versions)}")


class BuildWithLibrary(build_py):
    editable_mode = False

    def run(self) -> None:
        super().run()
        if STANDALONE:
            return
        package = Path("python" if self.editable_mode else self.build_lib, "mft")
        with tempfile.TemporaryDirectory() as build:
            subprocess.run(["make", f"-j{os.cpu_count() or 1}", f"BUILD={build}", "shared"],
                           check=True)
            self.copy_file(os.path.join(build, SONAME), str(package / SONAME))


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class AnyPythonWheel(bdist_wheel):  # type: ignore[misc]
    def get_tag(self) -> tuple[str, str, str]:
        # ctypes ties the wheel to the platform, but to no version of Python.
        tag = super().get_tag()[2]
        if STANDALONE:
            tag = standalone_tag(Path("python/mft", STANDALONE), tag)
        return "py3", "none", tag


BUNDLING: dict[str, Any] = {
    "distclass": PlatformDistribution,
    "cmdclass": {"build_py": BuildWithLibrary, "bdist_wheel": AnyPythonWheel},
}

setup(
    version=re.findall(r"AC_INIT\(\[libmft\], \[(.+?)\]", Path("configure.ac").read_text())[0],
    packages=["mft"],
    package_dir={"": "python"},
    package_data={"mft": ["py.typed", *([STANDALONE, "COPYING", "NOTICE"] if STANDALONE else [])]},
    **({} if os.environ.get("MFT_SYSTEM_LIBRARY") == "1" else BUNDLING),
)
