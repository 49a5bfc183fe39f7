"""Writing integer programs for other solvers."""

from __future__ import annotations

from ctypes import string_at

from ._errors import check, choice, decode
from ._instance import Instance, Scenarios, SymbolLists
from ._library import WriteFn, lib
from ._solve import ALGORITHMS
from ._worker import Worker

FORMATS = ("lp", "mps")


def export(scenarios: Scenarios, *, algorithm: str = "multiset-ilp", format: str = "lp",
           sides: int = 2, same: SymbolLists = (), apart: SymbolLists = (),
           groups: SymbolLists = (), owned: SymbolLists = ()) -> str:
    """The integer program of "scenario-ilp" or "multiset-ilp", as the text of an LP or MPS file."""
    choices = choice(algorithm, ALGORITHMS, "algorithm"), choice(format, FORMATS, "format")
    instance = Instance()
    instance.add_scenarios(scenarios)
    instance.add_rules(sides=sides, same=same, apart=apart, groups=groups, owned=owned)
    worker = Worker()
    chunks = []

    def write(_: None, address: int, size: int) -> bool:
        try:
            chunks.append(string_at(address, size))
        except MemoryError:
            return True
        return worker.is_stopping

    worker.run(lambda: check(lib.mft_export(instance.handle, *choices, WriteFn(write), None)))
    return decode(b"".join(chunks))
