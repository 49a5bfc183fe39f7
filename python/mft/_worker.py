"""Runs a long library call so that Ctrl-C and the interpreter's exit can stop it.

Python runs signal handlers only between bytecodes of the main thread, and ctypes discards an
exception raised in a callback. So the main thread waits in Python, where Ctrl-C can reach it, while
the call and its callbacks run on a worker, where no handler does. Any other thread makes the call
itself.
"""

from __future__ import annotations

import atexit
import os
import queue
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

# A signal that lands on another thread does not wake the caller.
POLL_SECONDS = 0.05

# A callback may never return, and must not hang the exit.
EXIT_SECONDS = 5


class Worker:
    running: set[Worker] = set()
    ended: frozenset[threading.Thread] = frozenset()  # at exit, the threads that may solve no more

    def __init__(self) -> None:
        self.caller = threading.current_thread()
        self.is_stopping = False
        self._is_on_caller = self.caller is not threading.main_thread()
        self._failure: BaseException | None = None
        self._requests: queue.SimpleQueue[Callable[[], object] | None] = queue.SimpleQueue()
        self._replies: queue.SimpleQueue[None] = queue.SimpleQueue()

    def run(self, function: Callable[[], object]) -> None:
        """Calls the function. Any exception meanwhile sets is_stopping, and passes on after it."""
        if self._is_on_caller:
            self._run_in_background(function)
        else:
            self._run_on_worker(function)
        if self._failure:
            try:
                raise self._failure
            finally:
                self._failure = None  # A cycle through the traceback would keep the handles.

    def call_on_caller(self, function: Callable[[Any], object], argument: object) -> None:
        """From a callback: has the thread that is in run() call the function, and waits for it."""
        if self.is_stopping:
            return
        if self._is_on_caller:
            self._attempt(partial(function, argument))
        else:
            self._requests.put(partial(function, argument))
            self._replies.get()

    def _attempt(self, function: Callable[[], object]) -> None:
        try:
            function()
        except BaseException as failure:
            self._failure = self._failure or failure
            self.is_stopping = True

    def _run_in_background(self, function: Callable[[], object]) -> None:
        Worker.running.add(self)
        if self.caller not in Worker.ended:
            self._attempt(function)
        Worker.running.discard(self)
        if self.caller in Worker.ended:  # a daemon, which this ends in silence
            raise SystemExit

    def _run_on_worker(self, function: Callable[[], object]) -> None:
        thread = threading.Thread(target=self._work, args=(function,), name="mft")
        try:
            if self._start(thread):
                self._serve()
            else:
                self._attempt(function)
        finally:
            self.is_stopping = True
            self._replies.put(None)
            if thread.is_alive():
                thread.join()

    def _start(self, thread: threading.Thread) -> bool:
        try:
            thread.start()
        except RuntimeError:  # Python 3.12 starts no thread from an atexit handler.
            self._is_on_caller = True
        return not self._is_on_caller

    def _work(self, function: Callable[[], object]) -> None:
        self._attempt(function)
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


def end_threads(threads: Iterable[threading.Thread]) -> None:
    Worker.ended = frozenset(threads)
    deadline = time.monotonic() + EXIT_SECONDS
    while time.monotonic() < deadline and (
            workers := [each for each in Worker.running.copy() if each.caller in Worker.ended]):
        for worker in workers:
            worker.is_stopping = True
        time.sleep(POLL_SECONDS / 10)


class ExitHandler:
    """Ends the calls of daemons before the interpreter frees the handles that they use."""

    has_run = False

    def __call__(self) -> None:
        """A later handler may still have work for a thread that is not in this package now."""
        self.has_run = True
        busy = {ident for ident, top in sys._current_frames().items()
                if any(frame.f_globals.get("__package__") == __package__
                       for frame, _ in traceback.walk_stack(top))}
        end_threads(thread for thread in threading.enumerate() if thread.ident in busy)

    def __del__(self) -> None:
        """atexit lets go of its handlers after the last one has run."""
        if self.has_run:
            end_threads(threading.enumerate())


atexit.register(ExitHandler())
if hasattr(os, "register_at_fork"):  # Windows has no fork.
    os.register_at_fork(after_in_child=Worker.running.clear)
