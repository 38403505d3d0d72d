"""Quadratic equations and congruences in integers, with their conditions."""

import functools
import importlib
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from . import _inputs, _native, _notes, _sympy
from ._cached import cached
from ._errors import InputError, InputTypeError, LimitError, if_too_long

# Stored pickles find it here.
from ._family import Family
from ._limits import Limits, native
from ._results import Picture, Reason, Size, Solution, Total, Working
from ._show import Numbers, abridged
from ._stream import Stream
from ._surd import Exact, Surd, Symbolic, surd

_MOST_MODULUS = 1024
_MONOMIALS = ("x^2", "x*y", "y^2", "x", "y", "1")
_TOO_LONG = (
    "size() gives the length of a solution, nth(mod=) its residues, and total() their number"
)


def _text(equation: object) -> str:
    if isinstance(equation, str):
        return str(_inputs.source(equation))
    if isinstance(equation, tuple | list) and len(equation) == len(_MONOMIALS):
        return "+".join(f"({Surd(c)})*{m}" for c, m in zip(equation, _MONOMIALS, strict=True))
    raise InputTypeError(
        "give the equation as a str such as 'x^2 - 2y^2 = 1', a SymPy expression, Eq or Poly, "
        "or the six coefficients (a, b, c, d, e, f)"
    )


class SolutionSet:
    """The solutions of a problem. `solve` makes one.

    Iterating gives them lazily, in order of height max(|x|, |y|), then x, then y. x is the unknown
    that comes first in the alphabet. A finite set has a `len`.

    `equation` is the problem as it was read, with its `conditions`. Two sets are equal when they
    have the same `equation`, in lowest terms, and the same `positive`.
    """

    def __init__(
        self, text: str, positive: bool, limits: Limits | None, names: Sequence[str] | None = None
    ) -> None:
        self._arguments = (text, positive, limits, names)
        self._problem = _native.Problem(text, positive, native(limits), names)
        self.equation, curves, unknowns, conditions = self._problem.describe()
        self.curve = " and ".join(curves)
        self.unknowns, self.conditions = tuple(unknowns), tuple(conditions)

    def __iter__(self) -> Iterator[Solution]:
        rows = functools.cache(self._problem.points)

        def solution(n: int) -> list[Solution]:
            # A small one does not wait for the complete set.
            if not self._problem.is_solved():
                return self.first(n + 1)[n:]
            return [Solution(row)] if (row := rows().row(n)) else []

        return Stream(solution)

    def __contains__(self, point: Any) -> bool:
        if len(self.unknowns) == 1:
            (x,) = point if isinstance(point, tuple | list) else (point,)
            return self._problem.contains(_inputs.integer("x", x), 0)
        x, y = point
        return self._problem.contains(_inputs.integer("x", x), _inputs.integer("y", y))

    def __bool__(self) -> bool:
        return bool(self.first(1))

    def __len__(self) -> int:
        count = self._problem.count()
        if count is None:
            raise InputTypeError("there are infinitely many solutions, so they have no len()")
        if count > sys.maxsize:
            raise LimitError("the solutions are too many for len(); total().count has their number")
        return count

    @property
    def finite(self) -> bool:
        """Whether the solutions that meet the conditions, positive or not, are finitely many."""
        return self._problem.is_finite()

    @property
    def modulus(self) -> int | None:
        """That of a congruence. With no condition, its solutions are the residues from 0 up."""
        return self._problem.modulus()

    def first(self, count: Exact) -> list[Solution]:
        """The first `count`, or all if they are fewer. Small ones need no unit and no factors."""
        with if_too_long(_TOO_LONG):
            return list(map(Solution, self._problem.first(_inputs.integer("count", count))))

    def all(self) -> list[Solution]:
        """All of them. Unlike `list`, it refuses if they are infinitely many."""
        with if_too_long(_TOO_LONG):
            return list(map(Solution, self._problem.first(None)))

    def up_to(self, height: Exact) -> list[Solution]:
        """Those up to `height`. A small one needs no unit, so this answers for any discriminant."""
        return list(map(Solution, self._problem.up_to(_inputs.integer("height", height))))

    def nth(self, k: Exact, *, mod: Exact | None = None) -> Solution | None:
        """Solution `k`, from 1, in O(log k) steps. `None` if they are fewer.

        With `mod`, it has residues, and no long number is built.
        """
        with if_too_long(_TOO_LONG):
            found = self._problem.nth(_position(k), _inputs.optional("mod", mod))
        self._check_mod(mod, is_empty=found is None)
        return None if found is None else Solution(found)

    def _check_mod(self, mod: Exact | None, *, is_empty: bool) -> None:
        """Warns where `mod` may have been meant to make a congruence."""
        if mod is not None and self.modulus is None and (is_empty or len(self.unknowns) == 1):
            _notes.warn(_notes.REDUCED)

    def size(self, k: Exact = 1) -> tuple[Size, ...] | None:
        """The length and first digits of each unknown in solution `k`, however long it is."""
        found = self._problem.size(_position(k))
        return None if found is None else tuple(Size(*each) for each in found)

    def total(
        self, *, count: Exact | None = None, up_to: Exact | None = None, mod: Exact | None = None
    ) -> Total:
        """The number and the sums of all, of the first `count`, or of those `up_to` a height.

        They come from formulas, so nothing is listed. With `mod`, the sums are residues.
        """
        options = {"count": count, "up_to": up_to, "mod": mod}
        with if_too_long("mod= gives the residues of the sums"):
            total = Total(*self._problem.total(*(_inputs.optional(*o) for o in options.items())))
        self._check_mod(mod, is_empty=total.count == 0)
        return total

    @cached
    def families(self) -> tuple[Family, ...]:
        """The fewest families that hold all the integer solutions, positive or not.

        An infinite one is whole, so its members are solutions only where they meet the conditions.
        """
        families = tuple(Family(self, *each) for each in self._problem.families())
        for place, family in enumerate(families):
            family._number = place
        return families

    @property
    def other_roots(self) -> tuple[Surd, ...]:
        """The roots of an equation in one unknown that are no integers."""
        return tuple(surd(root) for root in self._problem.other_roots())

    @property
    def obstruction(self) -> int | None:
        """The least modulus up to 1024 under which one equation in two unknowns has no solution."""
        return self._problem.obstruction(_MOST_MODULUS)

    @property
    def reason(self) -> Reason | None:
        """Why there is no solution, or `None` if there is one."""
        found = self._problem.reason()
        return None if found is None else Reason(*found[:3], tuple(map(Numbers, found[3])))

    def explain(self) -> Working:
        """The working, with this equation's numbers."""
        return Working(*self._problem.explain())

    def plot(self) -> Picture:
        """The curve, the region that the conditions leave, and the first solutions by family."""
        return Picture(self._problem.plot())

    def __repr__(self) -> str:
        return f"solve({abridged(self.equation)!r}{', positive=True' * self._arguments[1]})"

    def _repr_latex_(self) -> str:
        unknowns, equation = self._problem.latex()
        ring = "\\mathbb{Z}" + "_{>0}" * self._arguments[1]
        if len(self.unknowns) == 1:
            return f"$\\{{{unknowns} \\in {ring} : {equation}\\}}$"
        return f"$\\{{({unknowns}) \\in {ring}^2 : {equation}\\}}$"

    def _sympy_(self) -> Any:
        """For `sympify`, which would otherwise try to list a set that may have no end."""
        sympy, is_single = importlib.import_module("sympy"), len(self.unknowns) == 1
        try:
            return sympy.FiniteSet(*(each.x if is_single else tuple(each) for each in self.all()))
        except InputError:
            pass
        symbols = tuple(map(sympy.Symbol, self.unknowns))
        holds = _sympy.predicate(*self._problem.text_in_x_and_y(), symbols)
        ring = sympy.Naturals if self._arguments[1] else sympy.Integers
        if is_single:
            return sympy.ConditionSet(symbols[0], holds, ring)
        return sympy.ConditionSet(symbols, holds, ring**2)

    @property
    def _key(self) -> tuple[object, ...]:
        bare = self.equation.partition(", ")[0]
        return bare, frozenset(self.conditions), self.unknowns, self._arguments[1]

    def __eq__(self, other: object) -> bool:
        return self._key == other._key if isinstance(other, SolutionSet) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return SolutionSet, self._arguments


def _position(k: Exact) -> int:
    position = _inputs.integer("k", k)
    if position < 1:
        raise InputError("solutions are counted from 1; give a k of at least 1")
    return position


def solve(
    equation: str | Symbolic | Sequence[Exact],
    *,
    positive: bool = False,
    limits: Limits | None = None,
) -> SolutionSet:
    """The integer solutions of a quadratic equation or congruence, with any conditions.

    `equation` is text, a SymPy expression, `Eq` or `Poly`, a list or an `And` of one with
    inequalities, or the coefficients (a, b, c, d, e, f) of ax^2 + bxy + cy^2 + dx + ey + f = 0.
    `positive` keeps the solutions with x and y above 0.

    >>> solve("x^2 + y^2 = 25", positive=True).all()
    [(3, 4), (4, 3)]
    >>> len(solve("1/x + 1/y = 1/1260, 0 < x <= y"))
    113
    """
    is_symbolic = _sympy.is_problem(equation)
    text, names = _sympy.problem_text(equation) if is_symbolic else (_text(equation), None)
    solutions = SolutionSet(text, bool(positive), limits, names)
    for note in solutions._problem.notes():
        _notes.warn(note)
    return solutions
