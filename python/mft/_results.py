"""Results: plain values that hold nothing of the library's."""

import enum
import html
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Optional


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


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def printable(value: object) -> str:
    text = str(value)
    return text if text.isprintable() and text.strip() else repr(value)


def joined(symbols: Iterable[object], separator: str = " / ") -> str:
    return separator.join(map(printable, symbols))


def tile_table(tiles: dict[tuple[Any, ...], int],
               sides: int) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
    header = ["count", *(f"side {side + 1}" for side in range(sides))]
    return header, [(count, *tile) for tile, count in tiles.items()]


class Tabular:
    """Prints as a summary over a table, and shows in a notebook likewise."""

    @property
    def summary(self) -> str:
        """The result in one line."""
        raise NotImplementedError

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        raise NotImplementedError

    def _cells(self) -> list[list[str]]:
        header, rows = self._table()
        return [list(map(printable, row)) for row in (header, *rows)] if rows else []

    def __str__(self) -> str:
        rows = self._cells()
        widths = [max(map(len, column)) for column in zip(*rows)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        return "\n".join((self.summary, *lines))

    def _repr_html_(self) -> str:
        lines = ["<table>", f"<caption>{html.escape(self.summary)}</caption>"]
        for index, row in enumerate(self._cells()):
            tag = "td" if index else "th"
            cells = "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row)
            lines.append(f"<tr>{cells}</tr>")
        return "\n".join((*lines, "</table>"))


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


@dataclass(frozen=True)
class Solution(Tabular):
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

    @property
    def summary(self) -> str:
        status = "optimal" if self.is_optimal else f"not proved optimal ({self.stop})"
        return f"{counted(self.tile_count, 'tile')}, {status}: {self.explanation}"

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        return tile_table(self.tiles, self.sides)


@dataclass(frozen=True)
class BudgetProgress:
    """Where a running solve on a budget stands. Only a trace names the method."""

    seconds: float
    formed: int
    upper_bound: int
    method: Optional[str] = None


@dataclass(frozen=True)
class BudgetSolution(Tabular):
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

    @property
    def summary(self) -> str:
        status = "optimal" if self.is_optimal else f"not proved optimal ({self.stop})"
        return (f"{counted(self.tile_count, 'tile')} can form {self.formed} of {self.total}, "
                f"{status}: {self.explanation}")

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        return tile_table(self.tiles, self.sides)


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

    @property
    def summary(self) -> str:
        return f"{counted(sum(each.copies for each in self.placements), 'tile')} laid out"

    def _table(self) -> tuple[Sequence[str], Sequence[Sequence[object]]]:
        rows = [(each.symbol, each.copies, joined(each.tile) + " (owned)" * each.is_owned,
                 each.tile[each.side]) for each in self.placements]
        return ("symbol", "copies", "tile", "showing"), rows
