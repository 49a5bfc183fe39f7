"""Find the fewest tiles from which every scenario can be laid out.

A scenario is a set or multiset of symbols. A tile has a symbol on each of its sides and shows one
at a time.

>>> import mft
>>> mft.solve(["AB12", "AC13", "BC23"]).tile_count
4
"""

# The public classes are defined here so that pickles, tracebacks and inspect all agree on their
# module. The private modules need them, and are therefore imported last.

import enum
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Optional, Union

from ._display import Records, Tabular, counted, joined, printable
from ._library import lib

__all__ = [
    "ALGORITHMS", "BLANK", "AlgorithmError", "Blank", "BudgetImprovement", "BudgetProgress",
    "BudgetSolution", "Cancel", "Clash", "Error", "ErrorCode", "Filling", "Improvement",
    "InputError", "InputWarning", "Interrupted", "Layout", "Layouts", "Method", "OutOfMemoryError",
    "Placement", "Progress", "Report", "RuleWarning", "Shortage", "Solution", "export", "lay_out",
    "lay_out_all", "solve", "solve_budget", "verify",
]
__version__: str = lib.mft_version().decode()


class Blank(enum.Enum):
    """The type of BLANK. None cannot mark a blank side, for it may be a symbol."""

    BLANK = "BLANK"

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        return "BLANK"

    def __str__(self) -> str:
        return "(blank)"


BLANK = Blank.BLANK


@dataclass(frozen=True)
class Progress:
    """Where a running solve stands."""

    seconds: float
    tile_count: int
    lower_bound: int


@dataclass(frozen=True)
class Improvement:
    """A method has brought the tiles or the bound to these figures."""

    seconds: float
    method: str
    tile_count: int
    lower_bound: int


@dataclass(frozen=True)
class Method:
    """What one method did in a solve. The gains are in tiles, or on a budget in weight."""

    name: str
    work: int
    answer_gain: int
    bound_gain: int
    ending: str
    overrun: int = 0


@dataclass(frozen=True)
class Filling:
    """So many tiles of one kind to fill, which has this name or position, get these symbols."""

    name: Any
    count: int
    given: tuple[Any, ...]
    added: tuple[Any, ...]

    @property
    def tile(self) -> tuple[Any, ...]:
        """The given sides, with the added symbols on the first blanks."""
        rest = iter(self.added)
        return tuple(next(rest, BLANK) if side is BLANK else side for side in self.given)


class _Answer(Tabular):
    """What the solutions of both objectives show alike."""

    tiles: dict[tuple[Any, ...], int]
    sides: int
    painted: Optional[int]
    painted_bound: Optional[int]
    filled: tuple[Filling, ...]
    kept: tuple[Filling, ...]

    @property
    def filled_tiles(self) -> dict[tuple[Any, ...], int]:
        """All the tiles to fill as they end up, to be passed as `owned` to verify and lay_out."""
        tiles: dict[tuple[Any, ...], int] = {}
        for each in self.filled + self.kept:
            tiles[each.tile] = tiles.get(each.tile, 0) + each.count
        return tiles

    def _paint(self) -> str:
        if self.painted is None:
            return ""
        is_fewest = self.painted == self.painted_bound
        rank = "the fewest" if is_fewest else f"at least {self.painted_bound}"
        return f"; {counted(self.painted, 'side')} to paint ({rank})"

    def _actions(self) -> list[tuple[str, Any, int, tuple[Any, ...], tuple[Any, ...]]]:
        return [*(("add", each.name, each.count, each.added, each.tile) for each in self.filled),
                *(("new", None, count, tuple(side for side in tile if side is not BLANK), tile)
                  for tile, count in self.tiles.items())]

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        if self.filled or self.kept:
            return (("tile", "count", "paint", "giving"),
                    [(name if action == "add" else "(new)", count, joined(added), joined(tile))
                     for action, name, count, added, tile in self._actions()])
        return (["count", *(f"side {side + 1}" for side in range(self.sides))],
                [(count, *tile) for tile, count in self.tiles.items()])

    def _records(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        if self.filled or self.kept:
            return ("action", "name", "count", "added", "tile"), self._actions()
        return (["count", *(f"side{side + 1}" for side in range(self.sides))],
                ((count, *(None if side is BLANK else side for side in tile))
                 for tile, count in self.tiles.items()))


@dataclass(frozen=True)
class Solution(_Answer):
    """Tiles that form every scenario, and a bound on how few could."""

    tiles: dict[tuple[Any, ...], int]
    tile_count: int
    lower_bound: int
    is_optimal: bool
    sides: int
    stop: str
    decision: Optional[str]
    reason: str
    explanation: str
    one_sided_count: int
    work: int
    representatives: dict[Any, Any]
    methods: tuple[Method, ...] = field(default=(), compare=False, repr=False)
    proof: Optional[str] = field(default=None, compare=False, repr=False)
    proved_bound: Optional[int] = field(default=None, repr=False)
    painted: Optional[int] = field(default=None, repr=False)
    painted_bound: Optional[int] = field(default=None, repr=False)
    filled: tuple[Filling, ...] = field(default=(), repr=False)
    kept: tuple[Filling, ...] = field(default=(), repr=False)

    @property
    def summary(self) -> str:
        status = "optimal" if self.is_optimal else f"not proved optimal ({self.stop})"
        return f"{counted(self.tile_count, 'tile')}, {status}: {self.explanation}{self._paint()}"


@dataclass(frozen=True)
class BudgetProgress:
    """Where a running solve on a budget stands."""

    seconds: float
    formed: int
    upper_bound: int


@dataclass(frozen=True)
class BudgetImprovement:
    """A method has raised the weight formed, or lowered its bound, to these figures."""

    seconds: float
    method: str
    formed: int
    upper_bound: int


@dataclass(frozen=True)
class BudgetSolution(_Answer):
    """Tiles within a budget, the weight of the scenarios that they form, and a bound on it."""

    tiles: dict[tuple[Any, ...], int]
    tile_count: int
    budget: int
    formed: int
    total: int
    upper_bound: int
    is_optimal: bool
    sides: int
    stop: str
    reason: str
    explanation: str
    work: int
    representatives: dict[Any, Any]
    formed_scenarios: tuple[Any, ...] = field(repr=False)
    unformed_scenarios: tuple[Any, ...] = field(repr=False)
    methods: tuple[Method, ...] = field(compare=False, repr=False)
    proof: Optional[str] = field(default=None, compare=False, repr=False)
    proved_bound: Optional[int] = field(default=None, repr=False)
    painted: Optional[int] = field(default=None, repr=False)
    painted_bound: Optional[int] = field(default=None, repr=False)
    filled: tuple[Filling, ...] = field(default=(), repr=False)
    kept: tuple[Filling, ...] = field(default=(), repr=False)

    @property
    def summary(self) -> str:
        status = "optimal" if self.is_optimal else f"not proved optimal ({self.stop})"
        return (f"{counted(self.tile_count, 'tile')} can form {self.formed} of {self.total}, "
                f"{status}: {self.explanation}{self._paint()}")


@dataclass(frozen=True)
class Shortage:
    """In this scenario, these symbols need more tiles than carry any of them."""

    scenario: Any
    symbols: tuple[Any, ...]
    needed: int
    available: int


@dataclass(frozen=True)
class Clash:
    """This tile carries two symbols that must be apart."""

    tile: tuple[Any, ...]
    symbols: tuple[Any, Any]


@dataclass(frozen=True)
class Report(Tabular):
    """What is wrong with some tiles. It is true if nothing is."""

    is_feasible: bool
    tile_count: int
    shortages: tuple[Shortage, ...]
    clashes: tuple[Clash, ...]
    formed_scenarios: tuple[Any, ...] = field(default=(), compare=False, repr=False)

    def __bool__(self) -> bool:
        return self.is_feasible

    @property
    def summary(self) -> str:
        return f"{counted(self.tile_count, 'tile')}, {'' if self else 'not '}feasible"

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        rows = [(f"scenario {printable(shortage.scenario)}", joined(shortage.symbols, ", "),
                 f"{counted(shortage.needed, 'tile')} needed, {shortage.available} available")
                for shortage in self.shortages]
        rows += [(f"tile {joined(clash.tile)}", joined(clash.symbols, ", "), "must be apart")
                 for clash in self.clashes]
        return ("where", "symbols", "fault"), rows

    def _records(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        rows: list[Sequence[object]] = [
            ("shortage", each.scenario, each.symbols, each.needed, each.available, None)
            for each in self.shortages]
        rows += [("clash", None, each.symbols, None, None, each.tile) for each in self.clashes]
        return ("fault", "scenario", "symbols", "needed", "available", "tile"), rows


@dataclass(frozen=True)
class Placement:
    """So many copies of this tile show `tile[side]`, which stands for `symbol`."""

    symbol: Any
    copies: int
    tile: tuple[Any, ...]
    side: int
    is_owned: bool


@dataclass(frozen=True)
class Layout(Tabular):
    """How to lay out one scenario."""

    placements: tuple[Placement, ...]

    def in_order(self, symbols: Iterable[Hashable]) -> list[Placement]:
        """A placement of one copy for each of the symbols, such as the letters of the word."""
        supply: dict[Any, list[Placement]] = {}
        for each in reversed(self.placements):
            supply.setdefault(each.symbol, []).append(each)
        ordered = []
        for symbol in symbols:
            if not supply.get(symbol):
                raise InputError(f"the layout has too few of {symbol!r}", ErrorCode.RANGE)
            each = supply[symbol].pop()
            if each.copies > 1:
                supply[symbol].append(replace(each, copies=each.copies - 1))
            ordered.append(replace(each, copies=1))
        return ordered

    @property
    def summary(self) -> str:
        return f"{counted(sum(each.copies for each in self.placements), 'tile')} laid out"

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        rows = [(each.symbol, each.copies, joined(each.tile) + " (owned)" * each.is_owned,
                 each.tile[each.side]) for each in self.placements]
        return ("symbol", "copies", "tile", "showing"), rows

    def _records(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        return (("symbol", "copies", "tile", "side", "is_owned"),
                ((each.symbol, each.copies, each.tile, each.side, each.is_owned)
                 for each in self.placements))


class Layouts(list[Layout], Records):
    """A list with the layout of each scenario. `names` has their names or positions."""

    names: Sequence[Any] = ()

    def _records(self) -> tuple[Sequence[str], Iterable[Sequence[object]]]:
        return (("scenario", *Layout(())._records()[0]),
                ((name, *row) for name, layout in zip(self.names, self)
                 for row in layout._records()[1]))


class ErrorCode(enum.IntEnum):
    """The MFT_ERROR_ constants of libmft(3)."""

    NULL = 1
    RANGE = 2
    TOO_LARGE = 3
    CONFLICT = 4
    MEMORY = 5
    THREAD = 6
    NEEDS_SETS = 7
    NEEDS_TWO_SIDES = 8
    NEEDS_NO_RULES = 9
    TOO_MANY_SYMBOLS = 10
    TOO_MANY_SCENARIOS = 11
    MODEL_TOO_LARGE = 12
    WARM_START = 13
    INFEASIBLE = 14
    WRITE = 15
    GLPK = 16
    INTERNAL = 17
    NEEDS_NO_FILL = 18


class Error(Exception):
    """A call failed. The text is the library's message, and `code` equals an ErrorCode."""

    def __init__(self, message: str, code: int) -> None:
        super().__init__(message, code)
        self.code = code

    def __str__(self) -> str:
        return str(self.args[0])


class InputError(Error, ValueError):
    """A value is out of range, past a limit, or at odds with another."""


class AlgorithmError(InputError):
    """The chosen algorithm cannot take these scenarios or rules."""


class OutOfMemoryError(Error, MemoryError):
    """An allocation failed in the library."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `solution` is the best one found."""

    def __init__(self, solution: Union[Solution, BudgetSolution]) -> None:
        super().__init__(solution)
        self.solution: Any = solution  # of the type that the interrupted call returns

    def __str__(self) -> str:
        return f"stopped at {self.solution.summary}"


class InputWarning(UserWarning):
    """The input is taken as it stands, but may not say what was meant."""


class RuleWarning(InputWarning):
    """A rule names symbols that no scenario has, and so may not say what was meant."""


class Cancel:
    """A flag that stops the solves that watch it. Any thread or signal handler may set it."""

    def __init__(self) -> None:
        self._handle = _handle.Handle(lib.mft_cancel_free).make(lib.mft_cancel_new)

    def request(self) -> None:
        """Stops those solves, now and until the flag is reset."""
        lib.mft_cancel_request(self._handle)

    def reset(self) -> None:
        """Lets solves run again."""
        lib.mft_cancel_reset(self._handle)


from . import _handle  # noqa: E402
from ._budget import solve_budget  # noqa: E402
from ._export import export  # noqa: E402
from ._solve import ALGORITHMS, solve  # noqa: E402
from ._verify import lay_out, lay_out_all, verify  # noqa: E402
