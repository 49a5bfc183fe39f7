"""Runs a long library call on a thread of its own.

Python runs signal handlers only between bytecodes of the main thread, and ctypes discards an
exception raised in a callback. So the caller waits in Python, where Ctrl-C can reach it, and the
library's callbacks run on the worker, where no handler does.
"""

from __future__ import annotations

import queue
import threading
from collections.abc import Callable
from functools import partial
from typing import Any

# A signal that lands on another thread does not wake the caller.
POLL_SECONDS = 0.05


class Worker:
    def __init__(self) -> None:
        self.is_stopping = False
        self._failure: BaseException | None = None
        self._requests: queue.SimpleQueue[Callable[[], object] | None] = queue.SimpleQueue()
        self._replies: queue.SimpleQueue[None] = queue.SimpleQueue()

    def run(self, function: Callable[..., object], *arguments: object) -> None:
        """Calls the function on the worker. Any exception here sets is_stopping and awaits it."""
        thread = threading.Thread(target=self._work, args=(function, *arguments), name="mft")
        try:
            thread.start()
            self._serve()
        finally:
            self.is_stopping = True
            self._replies.put(None)
            if thread.is_alive():
                thread.join()
        if self._failure:
            try:
                raise self._failure
            finally:
                self._failure = None  # A cycle through the traceback would keep the handles.

    def call_on_caller(self, function: Callable[[Any], object], argument: object) -> None:
        """From the worker: has the thread that is in run() call the function, and waits for it."""
        if not self.is_stopping:
            self._requests.put(partial(function, argument))
            self._replies.get()

    def _work(self, function: Callable[..., object], *arguments: object) -> None:
        try:
            function(*arguments)
        except BaseException as failure:
            self._failure = failure
        self._requests.put(None)

    def _serve(self) -> None:
        while True:
            try:
                request = self._requests.get(timeout=POLL_SECONDS)
            except queue.Empty:
                continue
            if request is None:
                return
            request()
            self._replies.put(None)
