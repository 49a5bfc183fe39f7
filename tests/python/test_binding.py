"""The package against mft.h: it declares and calls every function, and frees every handle."""

import collections
import contextlib
import ctypes
import gc
import re
import unittest
from pathlib import Path
from unittest import mock

import mft
from mft import _library

HEADER = (Path(__file__).parents[2] / "include/mft.h").read_text()
C_TYPES = {
    "void": None, "double": ctypes.c_double, "char*": ctypes.c_char_p, "int32_t": ctypes.c_int32,
    "uint32_t": ctypes.c_uint32, "uint64_t": ctypes.c_uint64, "void*": ctypes.c_void_p,
    "mft_progress_fn": _library.ProgressFn, "mft_write_fn": _library.WriteFn,
    "mft_trace_fn": _library.TraceFn,
    **dict.fromkeys(re.findall(r"typedef int32_t (\w+);", HEADER), ctypes.c_int32),
    **{f"{name}*": ctypes.c_void_p for name in re.findall(r"typedef struct \w+ (\w+);", HEADER)},
}


def c_type(text):
    text = re.sub(r"const|\s", "", text)
    return C_TYPES[text] if text in C_TYPES else ctypes.POINTER(c_type(text[:-1]))


def declared_prototypes():
    return {
        name: (c_type(result), *map(c_type, re.findall(r"([^,]+[ *])\w+(?:,|$)", parameters)))
        for result, name, parameters in re.findall(r"(?m)^MFT_API (.*?)(\w+)\(([^)]*)\);", HEADER)
    }


def use_everything():
    mft.solve(["ab"], fill=["a"])
    mft.solve(["ab"], proof=True)
    cancel = mft.Cancel()
    cancel.request()
    cancel.reset()
    mft.solve(["ab", "cd"], same=["cd"], groups=["ab"], owned=["a"], warm_start=["b"], max_tiles=9,
              cancel=cancel)
    mft.solve(["ab", "cd"])
    mft.solve_budget(["ab", "cd"], 1, weights=[1, 2])
    mft.verify(["ab"], ["ab"], apart=["ab"])
    mft.lay_out("a", ["ab"])
    mft.export(["ab", "bc"])
    for options in {"algorithm": "dp"}, {"sides": 0}, {"progress": lambda _: 1 / 0}:
        with contextlib.suppress(mft.Error, ZeroDivisionError):
            mft.solve(["aab", "bbc"], **options)


@contextlib.contextmanager
def counting_calls():
    """Counts the calls of each function, leaving out those that free NULL or fail to make."""
    calls = collections.Counter()

    def count(name, function):
        def call(*arguments):
            result = function(*arguments)
            makes = name in MAKERS.values() or name == "mft_solve_budget"
            frees_null = name.endswith("_free") and not arguments[0]
            calls[name] += not (frees_null or makes and result)
            return result
        return call

    counters = {name: count(name, getattr(_library.lib, name)) for name in _library.PROTOTYPES}
    with mock.patch.multiple(_library.lib, **counters):
        yield calls


MAKERS = {"solution": "mft_solve", "report": "mft_verify", "layout": "mft_lay_out",
          **{handle: f"mft_{handle}_new" for handle in re.findall(r"mft_(\w+)_new\(", HEADER)}}


class Binding(unittest.TestCase):
    def test_prototypes_match_the_header(self):
        self.assertEqual(_library.PROTOTYPES, declared_prototypes())

    def test_error_codes_match_the_header(self):
        self.assertEqual({code.name: str(code.value) for code in mft.ErrorCode},
                         dict(re.findall(r"#define MFT_ERROR_(\w+) (\d+)", HEADER)))

    def test_every_function_is_reached(self):
        with counting_calls() as calls:
            use_everything()
        called_on_import = {"mft_version", "mft_algorithm_name"}
        needless = {"mft_instance_clear_owned"}  # each call makes an instance of its own
        self.assertEqual(set(declared_prototypes()) - set(+calls), called_on_import | needless)
        self.assertRegex(mft.__version__, r"^\d+\.\d+\.\d+$")

    def test_each_handle_is_freed_once(self):
        with counting_calls() as calls:
            use_everything()
            gc.collect()
        calls["mft_solve"] += calls["mft_solve_budget"]
        for handle, maker in MAKERS.items():
            self.assertEqual(calls[f"mft_{handle}_free"], calls[maker], handle)

    def test_calls_release_the_gil(self):
        self.assertFalse(_library.lib.mft_solve._flags_ & ctypes._FUNCFLAG_PYTHONAPI)

    def test_the_manual_has_every_public_name(self):
        manual = (Path(__file__).parents[2] / "docs/python.md").read_text()
        names = set(mft.__all__)
        for value in map(vars(mft).get, mft.__all__):
            names.update(getattr(value, "__dataclass_fields__", ()))
            names.update(getattr(value, "__kwdefaults__", ()))
        self.assertEqual({name for name in names if not re.search(rf"\b{name}\b", manual)}, set())
