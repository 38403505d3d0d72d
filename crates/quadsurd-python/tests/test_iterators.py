"""Lazy results under threads, interruptions, errors and forks."""

import gc
import weakref
from itertools import islice

import pytest
from scripts import linux_only, run

import quadsurd as qs

# Each kind of iterator, and how many items to take from it.
KINDS = [
    ("qs.pell_solutions(10**12 + 39)", 8),
    ("qs.pell_solutions(2, 7, mod=10**9)", 300),
    ("qs.pell_solutions(13, '±4')", 60),
    ("qs.convergents('sqrt(7)', 10**5)", 200),
    ("qs.convergents('sqrt(9+10i)')", 300),
    ("iter(qs.solve('x^2 - 1000000007y^2 = 1'))", 40),
    ("iter(qs.solve('x^2 = 3y + 1'))", 300),
    ("iter(qs.expand('sqrt(10^40+7)'))", 20_000),
]


@linux_only
@pytest.mark.parametrize(("items", "count"), KINDS)
def test_each_item_goes_to_one_thread(items, count):
    script = f"""
        from collections import Counter
        shared, found = {items}, []
        takers = [background(lambda: found.extend(islice(shared, {count // 4}))) for _ in range(4)]
        for taker in takers:
            taker.join()
        print(Counter(found) == Counter(islice({items}, {count})))
    """
    assert run(script) == ["True"]


@linux_only
@pytest.mark.parametrize(("items", "count"), KINDS)
def test_no_item_is_lost_or_repeated_after_ctrl_c(items, count):
    # The delay grows while nothing gets through, so interruptions fall at every stage of an item.
    script = f"""
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        items, found, delay, stops = {items}, [], 1e-5, 0
        while len(found) < {count}:
            before = len(found)
            try:
                signal.setitimer(signal.ITIMER_REAL, delay)
                found.extend(islice(items, {count} - before))
                signal.setitimer(signal.ITIMER_REAL, 0)
            except KeyboardInterrupt:
                stops += 1
            else:
                break
            delay = 1e-5 if len(found) > before else 2 * delay
        print(stops > 0, found == list(islice({items}, {count})))
    """
    assert run(script) == ["True", "True"]


SMALL = qs.Limits(max_digits=200)


@pytest.mark.parametrize(
    "items",
    [
        lambda: qs.pell_solutions(61, limits=SMALL),
        lambda: qs.pell_solutions(13, "±4", limits=SMALL),
        lambda: qs.convergents("sqrt(2)", limits=SMALL),
        lambda: iter(qs.solve("x^2 - 61y^2 = 1", limits=SMALL)),
    ],
)
def test_an_iterator_that_failed_fails_again(items):
    items, messages = items(), set()
    for count in (10_000, 1, 1):
        with pytest.raises(qs.LimitError) as refusal:
            list(islice(items, count))
        messages.add(str(refusal.value))
    assert len(messages) == 1


def test_a_true_end_stays_an_end():
    for items, count in [
        (qs.convergents("143/255"), 10),
        (iter(qs.expand("143/255")), 10),
        (iter(qs.solve("x^2 + y^2 = 25")), 12),
        (qs.pell_solutions(34, -1), 0),
        (qs.pell_solutions(5, "±2"), 0),
    ]:
        assert len(list(items)) == count and list(items) == []


# Its first item takes far longer than any test.
BUSY = """
        slow = qs.Limits(max_steps=10**19)
        items = qs.pell_solutions(10**70 + 33, "±1", mod=10, limits=slow)
"""


@linux_only
def test_ctrl_c_stops_a_wait_for_another_thread():
    script = f"""
        {BUSY}
        other = background(lambda: next(items))
        time.sleep(0.2)
        ctrl_c_after(0.2)
        try:
            next(items)
        except KeyboardInterrupt:
            time.sleep(0.2)
            print("stopped", other.is_alive(), flush=True)
        os._exit(0)
    """
    assert run(script) == ["stopped", "True"]


@linux_only
def test_a_signal_handler_can_neither_hang_nor_end_an_iterator():
    script = f"""
        {BUSY}
        for handler in (lambda *_: next(items), lambda *_: next(iter(()))):
            signal.signal(signal.SIGALRM, handler)
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            try:
                next(items)
            except Exception as error:
                print(type(error).__name__)
    """
    assert run(script) == ["InputError", "RuntimeError"]


@linux_only
def test_a_child_goes_on_from_where_another_thread_was():
    script = """
        items = qs.convergents("sqrt(2)", mod=10**9)
        background(lambda: all(items))
        for _ in range(5):
            time.sleep(0.05)
            if (child := os.fork()) == 0:
                found = next(items)
                os._exit(found != qs.convergent("sqrt(2)", found.index, mod=10**9))
            print(os.waitpid(child, 0)[1], flush=True)
        os._exit(0)
    """
    assert run(script) == ["0"] * 5


def test_a_small_first_solution_needs_no_unit():
    found = iter(qs.solve("x^2 - (10^100 + 267)y^2 = 1"))
    assert [next(found), next(found)] == [(-1, 0), (1, 0)]
    with pytest.raises(qs.LimitError):
        next(found)
    assert next(qs.pell_solutions(10**60 + 7, rhs=-7)) == (10**30, 1)
    long = 10**30 + 1
    assert list(islice(qs.pell_solutions(long), 3)) == list(qs.pell_solutions(long, count=3))


def test_a_tight_bound_keeps_its_solution():
    assert list(qs.pell_solutions(10**10 + 7, rhs=-7, up_to=10**5)) == [(10**5, 1)]
    assert (3960517, 1) in qs.solve("x^2 - 15685694907273y^2 = 16").up_to(3960517)


def test_a_cycle_through_an_iterator_is_collected():
    class Holder:
        def fetch(self, _):
            return [0, self]

    holder = Holder()
    holder.stream = type(qs.pell_solutions(2))(holder.fetch)
    assert next(holder.stream) == 0
    alive = weakref.ref(holder)
    del holder
    gc.collect()
    assert alive() is None
