"""Ownership of the library's handles."""

from __future__ import annotations

from collections.abc import Callable
from ctypes import byref, c_void_p
from typing import NoReturn

from ._errors import check


class Handle:
    """Frees a handle once nothing refers to it, so no exception can free one that is in use."""

    def __init__(self, free: Callable[[c_void_p], None]) -> None:
        self._free = free
        self.callback: object = None  # one that the library calls for as long as it has the handle
        self._as_parameter_ = c_void_p()

    def __del__(self) -> None:
        self._free(self._as_parameter_)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a libmft handle cannot be copied or pickled")

    def make(self, function: Callable[..., int], *arguments: object) -> Handle:
        """Calls a function whose last argument receives the handle."""
        check(function(*arguments, byref(self._as_parameter_)))
        return self
