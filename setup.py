"""Builds libmft with make and bundles it. MFT_SYSTEM_LIBRARY=1 leaves it out, for distributions."""

import os
import re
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

SONAME = "libmft.so.1"


class BuildWithLibrary(build_py):
    editable_mode = False

    def run(self) -> None:
        super().run()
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
        return "py3", "none", super().get_tag()[2]


BUNDLING: dict[str, Any] = {
    "distclass": PlatformDistribution,
    "cmdclass": {"build_py": BuildWithLibrary, "bdist_wheel": AnyPythonWheel},
}

setup(
    version=re.findall(r"AC_INIT\(\[libmft\], \[(.+?)\]", Path("configure.ac").read_text())[0],
    packages=["mft"],
    package_dir={"": "python"},
    package_data={"mft": ["py.typed"]},
    **({} if os.environ.get("MFT_SYSTEM_LIBRARY") == "1" else BUNDLING),
)
