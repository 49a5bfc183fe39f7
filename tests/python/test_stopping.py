"""Limits, progress, cancelling and Ctrl-C."""

import os
import random
import signal
import subprocess
import sys
import textwrap
import threading
import unittest
from unittest import mock

import mft
from mft import _worker

# Dense random sets, far past what can be proved: only a stop ends a solve of these.
HARD = [random.Random(seed).sample(range(300), 150) for seed in range(600)]


class Stopping(unittest.TestCase):
    def setUp(self):
        # A shell starts background jobs with SIGINT ignored.
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)

    def assert_stopped(self, solution, stop):
        self.assertEqual((solution.stop, solution.is_optimal), (stop, False))
        self.assertTrue(mft.verify(HARD, solution.tiles))
        self.assertEqual(threading.active_count(), 1)

    def test_limits(self):
        self.assert_stopped(mft.solve(HARD, time_limit=0, threads=2), "time-limit")
        self.assert_stopped(mft.solve(HARD, memory_limit=1), "memory-limit")

    def test_seed_and_work_limit_repeat(self):
        first, again, other = (mft.solve(HARD, work_limit=10**8, time_limit=None, seed=seed)
                               for seed in (1, 1, 2))
        self.assert_stopped(first, "work-limit")
        self.assertGreater(first.work, 10**7)
        self.assertEqual(first.tiles, again.tiles)
        self.assertNotEqual(first.tiles, other.tiles)

    def test_the_trace_and_the_methods_tell_one_story(self):
        seen = []
        solution = mft.solve(HARD, work_limit=10**8, time_limit=None, trace=seen.append)
        self.assertEqual((seen[-1].tile_count, seen[-1].lower_bound),
                         (solution.tile_count, solution.lower_bound))
        self.assertEqual({each.method for each in seen},
                         {each.name for each in solution.methods
                          if each.answer_gain or each.bound_gain})
        self.assertEqual(sum(each.work for each in solution.methods), solution.work)
        self.assertIn("stopped", [each.ending for each in solution.methods])

    def test_an_exception_in_the_trace_stops_the_solve(self):
        with self.assertRaises(ZeroDivisionError):
            mft.solve(HARD, time_limit=None, trace=lambda _: 1 / 0)

    def test_progress_runs_on_the_calling_thread(self):
        seen = []
        cancel = mft.Cancel()

        def progress(state):
            seen.append((threading.current_thread(), state))
            if len(seen) == 3:
                cancel.request()
            return True

        solution = mft.solve(HARD, progress=progress, cancel=cancel)
        self.assert_stopped(solution, "cancelled")
        self.assertGreaterEqual(len(seen), 3)
        for thread, state in seen:
            self.assertIs(thread, threading.current_thread())
            self.assertGreaterEqual(state.tile_count, solution.tile_count)
            self.assertLessEqual(state.lower_bound, solution.lower_bound)
        cancel.reset()
        self.assert_stopped(mft.solve(HARD, cancel=cancel, work_limit=10**6), "work-limit")

    def test_exception_in_progress_stops_and_is_raised(self):
        progress = mock.Mock(side_effect=KeyError("mine"))
        with self.assertRaisesRegex(KeyError, "mine"):
            mft.solve(HARD, progress=progress, time_limit=None)
        progress.assert_called_once()

    def solve_and_signal(self, number):
        """Sends the signal once the caller waits for a solve that has no callback and no limit."""
        serve = _worker.Worker._serve

        def serve_and_signal(worker):
            timer = threading.Timer(0.05, os.kill, (os.getpid(), number))
            try:
                timer.start()
                serve(worker)
            finally:
                timer.join()

        with mock.patch.object(_worker.Worker, "_serve", serve_and_signal):
            mft.solve(HARD, time_limit=None)

    def test_ctrl_c_keeps_the_best_answer(self):
        with self.assertRaises(KeyboardInterrupt) as caught:
            self.solve_and_signal(signal.SIGINT)
        self.assertIsInstance(caught.exception, mft.Interrupted)
        self.assert_stopped(caught.exception.solution, "cancelled")

    def test_exception_from_any_signal_handler_is_raised(self):
        previous = signal.signal(signal.SIGUSR1, mock.Mock(side_effect=TimeoutError))
        self.addCleanup(signal.signal, signal.SIGUSR1, previous)
        self.assertRaises(TimeoutError, self.solve_and_signal, signal.SIGUSR1)
        self.assertEqual(threading.active_count(), 1)


class Exiting(unittest.TestCase):
    def output_of(self, program):
        run = subprocess.run([sys.executable, "-c", textwrap.dedent(program)], text=True,
                             capture_output=True, timeout=100)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout

    def test_solves_on_daemon_threads_end_before_the_interpreter(self):
        self.assertEqual(self.output_of("""
            import atexit, random, threading
            def count_solving():
                for thread in threads:
                    thread.join(10)
                print(sum(thread.is_alive() for thread in threads))
            atexit.register(count_solving)
            import mft
            hard = [random.Random(seed).sample(range(200), 60) for seed in range(3000)]
            started = threading.Semaphore(0)
            def solve():
                while True:
                    mft.solve(hard, time_limit=None, progress=lambda _: started.release())
            threads = [threading.Thread(target=solve, daemon=True) for _ in range(4)]
            for thread in threads:
                thread.start()
            for _ in range(30):
                started.acquire()
            """), "0\n")

    def test_a_solve_works_after_the_main_thread_has_ended(self):
        self.assertEqual(self.output_of("""
            import atexit, threading, mft
            def solve():
                print(mft.solve(["ab", "bbc"], progress=lambda _: None).tile_count)
            threading.Thread(target=lambda: (threading.main_thread().join(), solve())).start()
            atexit.register(solve)
            """), "3\n3\n")

    def test_a_later_exit_handler_may_solve_on_a_thread(self):
        self.assertEqual(self.output_of("""
            import atexit, threading
            def solve():
                print(mft.solve(["ab", "bbc"]).tile_count)
            @atexit.register
            def on_threads():
                for daemon in False, True:
                    thread = threading.Thread(target=solve, daemon=daemon)
                    try:
                        thread.start()
                        thread.join()
                    except RuntimeError:  # from Python 3.12
                        solve()
            import mft
            """), "3\n3\n")

    def test_a_later_exit_handler_may_feed_an_idle_daemon_as_in_1_0_0(self):
        self.assertEqual(self.output_of("""
            import atexit, queue, threading
            jobs, answers = queue.Queue(), queue.Queue()
            atexit.register(lambda: (jobs.put(["ab", "bbc"]), print(answers.get(timeout=60))))
            import mft
            threading.Thread(target=lambda: answers.put(mft.solve(jobs.get()).tile_count),
                             daemon=True).start()
            """), "3\n")

    def test_another_thread_gets_its_callbacks_and_their_exceptions(self):
        seen = []

        def solve():
            with self.assertRaises(ZeroDivisionError):
                mft.solve(HARD, time_limit=None,
                          progress=lambda _: seen.append(threading.current_thread()) or 1 / 0)
            seen.append("raised")

        thread = threading.Thread(target=solve)
        thread.start()
        thread.join()
        self.assertEqual(seen, [thread, "raised"])
