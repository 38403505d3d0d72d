"""Pell's equation x^2 - d*y^2 = rhs. Its solutions here have x > 0 and y > 0, and are in order."""

import functools
from collections.abc import Iterator, Sequence
from typing import Literal, SupportsIndex, overload

from . import _inputs, _native, _notes, _sympy
from ._errors import InputError, LimitError, if_too_long
from ._limits import Limits, native
from ._results import Size, Solution
from ._stream import Stream
from ._surd import Exact

_TOO_LONG = "pell_size() gives the length of a solution, and mod= its residues"
# From here on, the unit or the factors may take long.
_SLOW = 10**30


class _Equation:
    def __init__(self, d: Exact, rhs: Exact, mod: Exact | None, limits: Limits | None) -> None:
        self.mod, self.limits = _inputs.optional("mod", mod), native(limits)
        self.swapped = both = False
        if _inputs.is_sympy(d) and getattr(d, "free_symbols", None):
            d, _ = _sympy.problem_text(d)
        if isinstance(d, str) and "=" in d:
            typed = _native.parse_pell(str(_inputs.source(d)), self.limits)
            if typed is None:
                raise InputError("the equation is not of the shape x^2 - D*y^2 = N; use solve()")
            if rhs != 1:
                raise InputError("the equation has its right-hand side; leave rhs= out")
            d, rhs, both, self.swapped = typed.d, typed.n, typed.has_both_signs, typed.is_swapped
            for note in typed.notes:
                _notes.warn(note)
        elif isinstance(rhs, str):
            signed = _native.parse_signs(str(_inputs.source(rhs)), self.limits)
            rhs, both = signed or (rhs, False)
        self.question = (_inputs.integer("d", d, limits), _inputs.integer("rhs", rhs, limits), both)

    def solution(self, pair: Sequence[object], negative: bool = False) -> Solution:
        solution = Solution(pair[::-1] if self.swapped else pair)
        _, rhs, both = self.question
        if both:
            solution.rhs = -abs(rhs) if negative else abs(rhs)
        return solution

    def select(self, which: str, bound: Exact) -> list[Solution]:
        bound = _inputs.integer(which, bound)
        with if_too_long(_TOO_LONG):
            found = _native.pell_select(self.question, which, bound, self.mod, self.limits)
        return self._checked([self.solution(*each) for each in found])

    def _checked(self, solutions: list[Solution]) -> list[Solution]:
        """The same. Where there is none, `mod` may have been meant to make a congruence."""
        if self.mod is not None and not solutions:
            _notes.warn(_notes.REDUCED)
        return solutions

    def all(self) -> Iterator[Solution]:
        if self.question[2]:
            return Stream(lambda n: self.select("nth", n + 1))
        if max(abs(self.question[0]), abs(self.question[1])) < _SLOW:
            rows = _native.pell_solutions(self.question, self.mod, self.limits)
            return Stream(lambda n: self._row(rows, n))
        # The first solution may be small, and then waits for neither the unit nor the factors.
        later = functools.cache(
            lambda: _native.pell_solutions(self.question, self.mod, self.limits)
        )
        return Stream(lambda n: self._row(later(), n) if n else self.select("nth", 1))

    def _row(self, rows: _native.Rows, n: int) -> list[Solution]:
        return self._checked([self.solution(row)] if (row := rows.row(n)) else [])


# For a right-hand side of 1 there is always a solution.
@overload
def pell(
    d: SupportsIndex,
    rhs: Literal[1] = 1,
    *,
    nth: Exact = 1,
    mod: Exact | None = None,
    limits: Limits | None = None,
) -> Solution: ...
@overload
def pell(
    d: Exact,
    rhs: Exact = 1,
    *,
    nth: Exact = 1,
    mod: Exact | None = None,
    limits: Limits | None = None,
) -> Solution | None: ...
def pell(
    d: Exact,
    rhs: Exact = 1,
    *,
    nth: Exact = 1,
    mod: Exact | None = None,
    limits: Limits | None = None,
) -> Solution | None:
    """The least solution of x^2 - d*y^2 = rhs, or number `nth`. `None` if there is none.

    `d` may be the whole equation, as text or from SymPy, and `rhs` may be '±4' for both signs.
    With `mod`, x and y are residues, and no long number is built.

    >>> pell(61), pell(34, rhs=-1)
    ((1766319049, 226153980), None)
    """
    # The usual question is a loop over small d, so it skips the conversions.
    is_plain = mod is None and limits is None
    if is_plain and type(d) is type(rhs) is type(nth) is int and rhs == nth == 1:
        try:
            least = _native.pell_least(d)
        except LimitError:
            with if_too_long(_TOO_LONG):
                raise
        return None if least is None else Solution(least)
    return next(iter(_Equation(d, rhs, mod, limits).select("nth", nth)), None)


def pell_solutions(
    d: Exact,
    rhs: Exact = 1,
    *,
    count: Exact | None = None,
    up_to: Exact | None = None,
    mod: Exact | None = None,
    limits: Limits | None = None,
) -> Iterator[Solution]:
    """Every solution, lazily, or the first `count`, or those with x <= `up_to`.

    With `up_to` it needs no unit, so it answers for any d.
    """
    equation = _Equation(d, rhs, mod, limits)
    if count is not None and up_to is not None:
        raise InputError("give count= or up_to=, and not both")
    if count is not None:
        return iter(equation.select("count", count))
    return equation.all() if up_to is None else iter(equation.select("up_to", up_to))


def pell_classes(
    d: Exact, rhs: Exact = 1, *, mod: Exact | None = None, limits: Limits | None = None
) -> list[Solution]:
    """The least solution in each class. The others are these times powers of the one for 1."""
    return _Equation(d, rhs, mod, limits).select("classes", 0)


@overload
def pell_size(
    d: SupportsIndex, rhs: Literal[1] = 1, *, nth: Exact = 1, limits: Limits | None = None
) -> tuple[Size, Size]: ...
@overload
def pell_size(
    d: Exact, rhs: Exact = 1, *, nth: Exact = 1, limits: Limits | None = None
) -> tuple[Size, Size] | None: ...
def pell_size(
    d: Exact, rhs: Exact = 1, *, nth: Exact = 1, limits: Limits | None = None
) -> tuple[Size, Size] | None:
    """The lengths and first digits of x and y in what `pell` gives, however long they are."""
    equation = _Equation(d, rhs, None, limits)
    sizes = _native.pell_size(equation.question, _inputs.integer("nth", nth), equation.limits)
    if sizes is None:
        return None
    x, y = sizes[::-1] if equation.swapped else sizes
    return Size(*x), Size(*y)
