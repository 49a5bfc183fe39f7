"""Collects the proof that a solve writes."""

from __future__ import annotations

import re
from ctypes import string_at
from typing import Any
from urllib.parse import unquote_to_bytes

from ._errors import check
from ._handle import Handle
from ._instance import Instance
from ._library import WriteFn, lib


class Proof:
    def __init__(self, options: Handle, is_wanted: bool) -> None:
        if not isinstance(is_wanted, bool):
            raise TypeError(f"proof must be True or False, not {is_wanted!r}; the text is in the "
                            "solution's proof")
        self.chunks: list[bytes] = []
        options.callback = WriteFn(self.write) if is_wanted else WriteFn(0)
        check(lib.mft_options_set_proof(options, options.callback, None))

    def write(self, _: None, address: int, size: int) -> bool:
        try:
            self.chunks.append(string_at(address, size))
        except MemoryError:
            return True
        return False

    def fields(self, instance: Instance, solution: Handle) -> dict[str, Any]:
        """The library knows a symbol by its repr, but a file of scenarios would hold its str."""
        def rename(match: re.Match[bytes]) -> bytes:
            name = str(instance.ids.by_name[unquote_to_bytes(match[1])]).encode(errors="replace")
            return b'"%s"' % re.sub(rb'[\0- "%\x7f]', lambda byte: b"%%%02X" % byte[0][0], name)

        if not self.chunks:
            return {}
        return dict(proof=re.sub(rb'"([^"]*)"', rename, b"".join(self.chunks)).decode(),
                    proved_bound=lib.mft_solution_proved_bound(solution))
