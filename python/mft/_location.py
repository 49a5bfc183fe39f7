"""Where libmft is. setup.py reads this file too, so it imports nothing of the package."""

import os
import sys

FILE_NAME = {"win32": "libmft-1.dll", "darwin": "libmft.1.dylib"}.get(sys.platform, "libmft.so.1")


def library_path() -> str:
    """The file named by MFT_LIBRARY, else the bundled library, else the system's."""
    bundled = os.path.join(os.path.dirname(os.path.abspath(__file__)), FILE_NAME)
    return os.environ.get("MFT_LIBRARY") or (bundled if os.path.exists(bundled) else FILE_NAME)
