"""Find the fewest tiles from which every scenario can be laid out.

A scenario is a set or multiset of symbols. A tile has a symbol on each of its sides and shows one
at a time.

>>> import mft
>>> mft.solve(["AB12", "AC13", "BC23"]).tile_count
4
"""

from . import _library
from ._budget import solve_budget
from ._errors import AlgorithmError, Error, ErrorCode, InputError, Interrupted, OutOfMemoryError
from ._export import export
from ._handle import Cancel
from ._results import (BLANK, Blank, BudgetProgress, BudgetSolution, Clash, Improvement, Layout,
                       Method, Placement, Progress, Report, Shortage, Solution)
from ._solve import ALGORITHMS, solve
from ._verify import lay_out, lay_out_all, verify

__all__ = [
    "ALGORITHMS", "BLANK", "AlgorithmError", "Blank", "BudgetProgress", "BudgetSolution", "Cancel",
    "Clash", "Error", "ErrorCode", "Improvement", "InputError", "Interrupted", "Layout", "Method",
    "OutOfMemoryError", "Placement", "Progress", "Report", "Shortage", "Solution", "export",
    "lay_out", "lay_out_all", "solve", "solve_budget", "verify",
]
__version__: str = _library.lib.mft_version().decode()

# Pickles and tracebacks then name mft, so they outlast any change to the private modules.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
