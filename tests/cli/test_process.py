"""Limits, signals, the terminal and failed writes."""

import fcntl
import json
import os
import pty
import random
import resource
import shutil
import signal
import subprocess
import termios
import unittest
from pathlib import Path

from support import MFT, ToolTest


def hard_instance():
    rng = random.Random(1)
    return "".join(",".join(f"s{i}" for i in range(150) if rng.random() < 0.6) + "\n"
                   for _ in range(400))


class Stopping(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("hard.txt", hard_instance())

    def start(self, *arguments, on_interrupt=signal.SIG_DFL, terminal=None, **streams):
        def prepare():
            signal.signal(signal.SIGINT, on_interrupt)
            if terminal:
                os.setsid()
                fcntl.ioctl(terminal, termios.TIOCSCTTY, 0)

        process = subprocess.Popen([MFT, *arguments], cwd=self.folder, stdout=subprocess.PIPE,
                                   preexec_fn=prepare, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def test_a_limit_is_an_answer_with_advice(self):
        for flag in "--time-limit", "--work-limit":
            answer = self.solve(flag, 0, "hard.txt")
            self.assertEqual((answer["status"], answer["stop"]), ("feasible", flag[2:]))
            self.assertRegex(self.mft("solve", flag, 0, "hard.txt").stdout,
                             rf"# The gap is \d+ tiles\..* raise {flag}")

    def test_undecided(self):
        bound = self.solve("--work-limit", 0, "hard.txt")["lower_bound"]
        answer = self.solve("--work-limit", 0, "--max-tiles", bound, "hard.txt", status=3)
        self.assertEqual(answer["decision"], "undecided")

    def test_equal_runs_give_equal_bytes(self):
        flags = "--threads 1 --seed 7 --work-limit 1e7 --time-limit none --memory-limit 1G".split()
        first, second = (self.mft("solve", "--json", *flags, "hard.txt").stdout for _ in range(2))
        self.assertEqual(first, second)

    def test_no_progress_in_a_pipe_and_nothing_when_quiet(self):
        self.assertNotIn("best", self.mft("solve", "--time-limit", 0.5, "hard.txt").stderr)
        self.assertEqual(self.mft("solve", "-q", "--time-limit", 0, "hard.txt").stderr, "")

    def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best(self):
        # A shell goes on with its loop unless the program has died of the key's signal.
        for is_typed, status in (True, -signal.SIGINT), (False, 130):
            terminal, device = pty.openpty()
            self.addCleanup(os.close, terminal)
            process = self.start("solve", "--json", "--time-limit", "100", "hard.txt",
                                 stderr=device, terminal=device)
            os.close(device)
            shown = b""
            while b"Ctrl-C" not in shown:
                shown += os.read(terminal, 4096)
            self.assertRegex(shown, rb"\r[0-9.]+ s  best \d+  bound \d+")
            if is_typed:
                os.write(terminal, b"\x03")
            else:
                process.send_signal(signal.SIGINT)
            tiles = process.communicate(timeout=100)[0].decode()
            self.assertEqual((process.returncode, json.loads(tiles)["stop"]), (status, "cancelled"))
            self.mft("check", "hard.txt", "-", stdin=tiles)

    def test_process_1_ends_at_sigterm(self):
        alone = ["unshare", "--user", "--pid", "--fork", "--kill-child"]
        if not shutil.which("unshare") or subprocess.run([*alone, "true"]).returncode:
            self.skipTest("needs namespaces")
        with subprocess.Popen([*alone, MFT, "solve", "-"], stdin=subprocess.PIPE, bufsize=0,
                              stdout=subprocess.DEVNULL) as parent:
            parent.stdin.write(b"a,b\n" * 500000)
            tool = Path(f"/proc/{parent.pid}/task/{parent.pid}/children").read_text()
            os.kill(int(tool), signal.SIGTERM)
            self.assertEqual(parent.wait(timeout=100), 128 + signal.SIGTERM)

    def test_an_ignored_interrupt_stays_ignored(self):
        process = self.start("solve", "-q", "-", stdin=subprocess.PIPE, bufsize=0,
                             on_interrupt=signal.SIG_IGN)
        process.stdin.write(b"a,b\n" * 500000)
        process.send_signal(signal.SIGINT)
        self.assertIn(b"2 tiles", process.communicate(timeout=100)[0])

    def test_a_stop_never_replaces_a_warm_start_by_less(self):
        self.file("big.txt", "".join(f"a{i},b{i}\n" for i in range(60000)))
        self.file("best.txt", "".join(f"1 x [a{i} | b{(i + 1) % 60000}]\n" for i in range(60000)))
        flags = ["big.txt", "--warm-start", "best.txt"]
        self.assertEqual(self.solve(*flags, "--time-limit", 0)["tile_count"], 60000)
        self.assertEqual(self.solve(*flags, "--time-limit", 1e-9)["tile_count"], 120000)
        self.assert_refuses(["solve", *flags, "--time-limit", 1e-9, "-o", "best.txt"],
                            "left as it was", status=3)
        self.assertEqual((self.folder / "best.txt").read_text().count("\n"), 60000)

    def test_ctrl_c_while_reading(self):
        process = self.start("solve", "-", stdin=subprocess.PIPE, bufsize=0)
        process.stdin.write(b"a,b\n" * 500000)  # more than a pipe holds, so the tool is reading
        process.send_signal(signal.SIGINT)
        self.assertEqual((process.wait(timeout=100), process.stdout.read()), (130, b""))


class Writing(ToolTest):
    def setUp(self):
        super().setUp()
        self.file("in.txt", "a,b\nb,c\n")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_a_full_disk(self):
        self.file("tiles", "a\nb\nc\n")
        for arguments in (["solve", "in.txt"], ["check", "in.txt", "tiles"], ["export", "in.txt"],
                          ["layout", "in.txt", "tiles"], ["--help"]):
            with open("/dev/full", "w") as full:
                self.assert_refuses(arguments, "cannot write: No space", status=3, stdout=full)

    def test_a_closed_pipe(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        self.assert_refuses(["solve", "in.txt"], "cannot write", status=3, stdout=writer)

    def test_a_failed_write_keeps_the_old_file(self):
        self.file("old", "precious")
        for flag in "--output", "--svg":
            run = self.mft("solve", flag, "old", "in.txt", status=3,
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
            self.assertIn("old: cannot write", run.stderr)
            self.assertEqual((self.folder / "old").read_text(), "precious")
            self.assertEqual(sorted(os.listdir(self.folder)), ["in.txt", "old"])

    def test_a_replaced_file_keeps_its_link_and_mode(self):
        real = self.folder / self.file("real", "old")
        real.chmod(0o640)
        (self.folder / "link.json").symlink_to("real")
        self.assertEqual(self.mft("solve", "-o", "link.json", "in.txt").stdout, "")
        self.assertEqual(json.loads(real.read_text())["tile_count"], 2)
        self.assertEqual(real.stat().st_mode & 0o777, 0o640)

    def test_a_bad_path_is_refused_before_solving(self):
        for flag in "--output", "--svg":
            self.assert_refuses(["solve", flag, "absent/out", "in.txt"], "absent/out: cannot write")
            self.assert_refuses(["solve", flag, ".", "in.txt"], "cannot write")
            self.assert_refuses(["solve", flag, "./in.txt", "in.txt"], "would be overwritten")
