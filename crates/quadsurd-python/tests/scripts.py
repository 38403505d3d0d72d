"""Runs a script in an interpreter of its own, for tests of threads, signals, forks and rlimits."""

import subprocess
import sys
import textwrap

import pytest

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, signals and rlimits")

PRELUDE = """
import os, signal, threading, time
from itertools import islice
import quadsurd as qs

signal.signal(signal.SIGINT, signal.default_int_handler)

def ctrl_c_after(seconds):
    threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT)).start()

def background(work):
    thread = threading.Thread(target=work, daemon=True)
    thread.start()
    return thread
"""


def run(script):
    """The words that it prints."""
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()
