"""The exceptions, and the checks that raise them."""

from __future__ import annotations

import enum
import operator
from typing import Any, SupportsIndex

from ._library import lib
from ._results import BudgetSolution, Solution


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

    def __init__(self, solution: Solution | BudgetSolution) -> None:
        super().__init__(solution)
        self.solution: Any = solution  # of the type that the interrupted call returns

    def __str__(self) -> str:
        return f"stopped at {self.solution.summary}"


CLASSES: dict[int, type[Error]] = {
    ErrorCode.RANGE: InputError,
    ErrorCode.TOO_LARGE: InputError,
    ErrorCode.CONFLICT: InputError,
    ErrorCode.WARM_START: InputError,
    ErrorCode.INFEASIBLE: InputError,
    ErrorCode.NEEDS_SETS: AlgorithmError,
    ErrorCode.NEEDS_TWO_SIDES: AlgorithmError,
    ErrorCode.NEEDS_NO_RULES: AlgorithmError,
    ErrorCode.TOO_MANY_SYMBOLS: AlgorithmError,
    ErrorCode.TOO_MANY_SCENARIOS: AlgorithmError,
    ErrorCode.MODEL_TOO_LARGE: AlgorithmError,
    ErrorCode.MEMORY: OutOfMemoryError,
}


def decode(text: bytes) -> str:
    # A message may cut a long symbol in the middle of a character.
    return text.decode(errors="replace")


def error_for(code: int, subject: str = "", detail: bytes = b"") -> Error:
    message = decode(detail or lib.mft_error_message(code))
    return CLASSES.get(code, Error)(f"{subject}: {message}" if subject else message, code)


def check(code: int, subject: str = "") -> None:
    if code:
        raise error_for(code, subject)


def unsigned(value: SupportsIndex, bits: int, subject: str) -> int:
    """Refuses what does not fit, since ctypes would wrap it around in silence."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{subject} must be an integer, not {value!r}") from None
    if not 0 <= number < 1 << bits:
        code = ErrorCode.RANGE if number < 0 else ErrorCode.TOO_LARGE
        raise error_for(code, f"{subject} = {number}")
    return number


def choice(name: str, names: tuple[str, ...], subject: str) -> int:
    """The constant of an algorithm or a format, which is the position of its name."""
    if name not in names:
        raise InputError(f"{subject} is one of {', '.join(names)}, not {name!r}", ErrorCode.RANGE)
    return names.index(name)
