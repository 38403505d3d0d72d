"""Threads, signals, forks and memory. Each script runs in an interpreter of its own."""

import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses fork, signals and rlimits")


def run(script):
    command = [sys.executable, "-c", "import quadsurd as qs\n" + textwrap.dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.mark.parametrize(
    "endless",
    [
        "qs.unit(10**70 + 33, discriminant=True, limits=qs.Limits(max_steps=10**19))",
        "qs.expand('sqrt(10^40+7)', limits=qs.Limits(max_period=10**19)).period_length",
        "qs.expand('sqrt(10^30+57)', limits=qs.Limits(max_period=10**19)).period_length",
    ],
)
def test_ctrl_c_stops_work_that_would_never_end(endless):
    # The timer is a Python thread, so it only fires if the work has released the interpreter.
    script = f"""
        import os, signal, threading
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {endless}
        except KeyboardInterrupt:
            print("stopped", qs.pell(2, 7).x)
    """
    assert run(script) == ["stopped", "3"]


def test_a_child_forked_after_the_threads_have_run():
    script = """
        import multiprocessing
        def last_digits(index):
            return qs.convergent("sqrt(2)", index).p % 1000
        expected = last_digits(3 * 10**6)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(last_digits, [3 * 10**6] * 4) == [expected] * 4)
    """
    assert run(script) == ["True"]


def test_threads_share_one_expansion():
    script = """
        from concurrent.futures import ThreadPoolExecutor
        x = qs.expand("sqrt(1000000007)")
        ask = lambda n: qs.convergent(x, 10**20 + n, mod=1000 + n % 3)
        found = list(ThreadPoolExecutor(4).map(ask, range(60)))
        qs.set_threads(1)
        print(found == list(map(ask, range(60))))
    """
    assert run(script) == ["True"]


def test_a_cap_on_memory_is_a_limit_error():
    script = """
        import resource
        qs.set_threads(2)
        resource.setrlimit(resource.RLIMIT_AS, (700 * 10**6, 700 * 10**6))
        for call in (
            lambda: qs.convergent("sqrt(2)", 10**9),
            lambda: qs.pell(10**18 + 3),
            lambda: qs.sqrt(2).decimals(10**9),
            lambda: qs.expand("sqrt(10^15+37)").period,
        ):
            try:
                call()
            except qs.LimitError as error:
                print("memory" in str(error))
    """
    assert run(script) == ["True"] * 4


@pytest.mark.parametrize("megabytes", [20, 50, 100, 170, 250, 350, 450])
def test_no_cap_on_memory_ends_the_interpreter(megabytes):
    script = f"""
        import resource
        big = 1 << 400_000_000
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + {megabytes} * 10**6,) * 2)
        for call in (
            lambda: qs.solve("x^2+y^2 = 5*13*17*29*37*41*53*61*73*89*97*101*109*113*137*149").all(),
            lambda: qs.Surd(big) * qs.sqrt(2) * big,
            lambda: qs.convergent("sqrt(2)", 3 * 10**7),
            lambda: qs.chebyshev("T", 20_000),
        ):
            try:
                call()
            except (qs.LimitError, MemoryError):
                pass
        print("alive")
    """
    assert run(script) == ["alive"]
