"""Threads, signals, forks and memory. Each script runs in an interpreter of its own."""

import pytest
from scripts import linux_only, run

pytestmark = linux_only


@pytest.mark.parametrize(
    "endless",
    [
        "qs.unit(10**70 + 33, discriminant=True, limits=qs.Limits(max_steps=10**19))",
        "qs.expand('sqrt(10^40+7)', limits=qs.Limits(max_period=10**19)).period_length",
        "qs.expand('sqrt(10^30+57)', limits=qs.Limits(max_period=10**19)).period_length",
        "qs.solve('xy = (10^34+193)(10^35+69)').finite",
    ],
)
def test_ctrl_c_stops_work_that_would_never_end(endless):
    # The timer is a Python thread, so it only fires if the work has released the interpreter.
    script = f"""
        ctrl_c_after(0.3)
        try:
            {endless}
        except KeyboardInterrupt:
            print("stopped", qs.pell(2, 7).x)
    """
    assert run(script) == ["stopped", "3"]


def test_ctrl_c_stops_one_call_while_others_fill_the_threads():
    # The other calls have no end, so waiting for any of their work would hang.
    script = """
        qs.set_threads(2)
        x = qs.expand("sqrt(10^30+57)", limits=qs.Limits(max_period=10**19))
        others = [background(lambda: x.period_length) for _ in range(3)]
        for _ in range(3):
            ctrl_c_after(0.2)
            try:
                x.period_length
            except KeyboardInterrupt:
                print("stopped", qs.convergent(x, 0).q)
        time.sleep(0.3)
        print(all(other.is_alive() for other in others), flush=True)
        os._exit(0)
    """
    assert run(script) == ["stopped", "1"] * 3 + ["True"]


def test_a_long_property_stalls_neither_other_objects_nor_a_child():
    script = """
        x = qs.expand("sqrt(10^30+57)", limits=qs.Limits(max_period=10**19))
        background(lambda: x.period)
        time.sleep(0.2)
        if (child := os.fork()) == 0:
            signal.alarm(60)
            os._exit(qs.expand("sqrt(2)").period != (2,))
        print(os.waitpid(child, 0)[1], *qs.expand("sqrt(3)").period, flush=True)
        os._exit(0)
    """
    assert run(script) == ["0", "1", "2"]


def test_short_calls_start_no_thread():
    # They run outside any pool, where rayon would start its own, or panic if it could not.
    script = """
        import math
        for d in [*range(2, 2000), *range(10**7 - 300, 10**7), 9_952_849]:
            if math.isqrt(d) ** 2 != d:
                qs.pell(d)
        x = qs.sqrt(10**140 + 1)
        str(x * x / (x + 1)), hash(x), float(x), x.parts, x.minimal_polynomial()
        print(len(os.listdir("/proc/self/task")))
    """
    assert run(script) == ["1"]


# A limit on processes does not bind root. The user is one that has no other process.
AS_A_USER = """
        import resource
        if os.getuid() == 0:
            os.setuid(2_000_000 + os.getpid())
        most = resource.getrlimit(resource.RLIMIT_NPROC)[1]
        resource.setrlimit(resource.RLIMIT_NPROC, ({}, most))
"""


@pytest.mark.parametrize("threads", [0, 1, 2])
def test_it_answers_with_whatever_threads_can_start(threads):
    script = f"""
        {AS_A_USER.format(threads + 1)}
        qs.set_threads(8)
        def answers():
            p, q = qs.convergent("sqrt(2)", 10**6)
            return [
                p % 1000 == qs.convergent("sqrt(2)", 10**6, mod=1000).p,
                qs.decimal_text(q) == qs.convergent_text("sqrt(2)", 10**6)[1],
                qs.expand("sqrt(10^15+37)").period_length == 25957849,
                qs.pell_size(10**24 + 7)[0].digits == 71318708710,
                len(qs.solve("xy = (10^19+51)(10^20+39)").all()) == 8,
                next(qs.pell_solutions(2, 7)) == (3, 1),
            ]
        print(all(answers()), len(os.listdir("/proc/self/task")) <= {threads + 1})
        resource.setrlimit(resource.RLIMIT_NPROC, (most, most))
        qs.set_threads(3)
        print(all(answers()), len(os.listdir("/proc/self/task")) >= 4)
    """
    assert run(script) == ["True"] * 4


def test_ctrl_c_stops_work_on_the_calling_thread():
    script = f"""
        {AS_A_USER.format(1)}
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        try:
            qs.expand("sqrt(10^30+57)", limits=qs.Limits(max_period=10**19)).period_length
        except KeyboardInterrupt:
            print("stopped", qs.pell(2, 7).x, len(os.listdir("/proc/self/task")))
    """
    assert run(script) == ["stopped", "3", "1"]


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


@pytest.mark.parametrize("megabytes", [700, 1000, 1200])
def test_many_threads_leave_room_for_their_work(megabytes):
    script = f"""
        import resource
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + {megabytes} * 10**6,) * 2)
        qs.set_threads(16)
        print(qs.chebyshev("T", 10**7, at=3) % 4)
    """
    assert run(script) == ["1"]


def test_a_refusal_tells_the_reserve():
    script = """
        import resource
        qs.pell(2, 7)
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 100 * 10**6,) * 2)
        try:
            qs.convergent("sqrt(2)", 10**7)
        except qs.LimitError as error:
            print(error)
    """
    message = " ".join(run(script))
    assert "a reserve of 202 MB" in message and "ulimit -v" in message


@pytest.mark.parametrize("megabytes", [5, 20, 50, 100, 170, 250, 350, 450])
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
