"""The checks that raise the exceptions."""

from __future__ import annotations

import operator
from typing import SupportsIndex

from . import AlgorithmError, Error, ErrorCode, InputError, OutOfMemoryError
from ._library import lib

CLASSES: dict[int, type[Error]] = {
    ErrorCode.RANGE: InputError,
    ErrorCode.TOO_LARGE: InputError,
    ErrorCode.CONFLICT: InputError,
    ErrorCode.WARM_START: InputError,
    ErrorCode.INFEASIBLE: InputError,
    ErrorCode.NEEDS_SETS: AlgorithmError,
    ErrorCode.NEEDS_TWO_SIDES: AlgorithmError,
    ErrorCode.NEEDS_NO_RULES: AlgorithmError,
    ErrorCode.NEEDS_NO_FILL: AlgorithmError,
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
