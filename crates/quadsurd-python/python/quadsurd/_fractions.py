"""Continued fractions, convergents and best approximations."""

import operator
from collections.abc import Iterator
from itertools import islice
from typing import Any, SupportsIndex, TypeAlias, cast, overload

from . import _inputs, _native, _results
from ._cached import cached
from ._errors import InputError, InputTypeError, LimitError
from ._limits import Limits, native
from ._results import Convergent, Explanation, Picture, Step
from ._show import Numbers, abridged
from ._stream import Stream
from ._surd import Exact, Number, Quadratic, Surd, number, surd

_NOTATIONS = ("plain", "sage", "sympy", "mathematica", "latex")
# `in` looks through this many terms before it looks for the period.
_EARLY_TERMS = 10_000
_SHOWN_TERMS = 200


class Expansion:
    """The continued fraction of a number. Nothing is computed before it is asked for, or twice.

    Pass it in place of `x` to ask many questions about one number. Iterating gives its terms.
    It takes an index of any size, counted from 0, or a slice.

    >>> root = Expansion("sqrt(7)")
    >>> root[0], root[10**100], root[2:6]
    (2, 4, (1, 1, 4, 1))
    """

    def __init__(
        self, x: Quadratic, *, hurwitz: bool = False, limits: Limits | None = None
    ) -> None:
        source = _inputs.source(x)
        self._arguments = (source if isinstance(source, str) else surd(source), hurwitz, limits)
        self._prepared = _native.Prepared(source, bool(hurwitz), native(limits))

    @cached
    def _terms(self) -> tuple[Numbers, Numbers]:
        preperiod, period = self._prepared.fraction()
        return Numbers(map(number, preperiod)), Numbers(map(number, period))

    @property
    def preperiod(self) -> tuple[Number, ...]:
        """The terms before the period, of which there is at least one."""
        return self._terms[0]

    @property
    def period(self) -> tuple[Number, ...]:
        """The shortest period. A rational number has none."""
        return self._terms[1]

    @property
    def period_length(self) -> int:
        """The length of the period, found without keeping its terms."""
        return self._prepared.period_length()

    @property
    def value(self) -> Surd:
        return surd(self._prepared.value())

    def format(self, notation: str = "plain") -> str:
        """As text: 'plain', 'sage', 'sympy', 'mathematica' or 'latex'."""
        if notation not in _NOTATIONS:
            raise InputError(f"notation is one of {', '.join(map(repr, _NOTATIONS))}")
        return self._prepared.text(_NOTATIONS.index(notation))

    def plot(self) -> Picture:
        """The terms above the convergents' errors, or if Gaussian, the complete quotients' loop."""
        return Picture(self._prepared.plot())

    def __iter__(self) -> Iterator[Number]:
        rows = self._prepared.terms()
        return Stream(lambda n: list(map(number, rows.row(n))))

    def __contains__(self, term: Any) -> bool:
        return term in islice(self, _EARLY_TERMS) or term in self.preperiod or term in self.period

    def _finite_terms(self) -> tuple[Number, ...]:
        """All the terms, for an index that is counted from the end."""
        is_rational = self._prepared.value().rational() is not None
        if not is_rational or self.period:
            raise InputError("the terms have no end; count from 0, and give a slice its stop")
        return self.preperiod

    def _slice(self, which: slice) -> tuple[Number, ...]:
        start = _index(0 if which.start is None else which.start)
        step = _index(1 if which.step is None else which.step)
        if step == 0:
            raise InputError("the step of a slice cannot be 0")
        stop = None if which.stop is None else _index(which.stop)
        if start < 0 or (stop or 0) < 0 or (which.stop if step > 0 else which.start) is None:
            return Numbers(self._finite_terms()[which])
        if step > 0:
            return Numbers(self._run(start, (stop or 0) - start)[::step])
        first = 0 if stop is None else stop + 1
        return Numbers(self._run(first, start + 1 - first)[::step])

    def _run(self, first: int, count: int) -> list[Number]:
        return list(map(number, self._prepared.run_of_terms(first, max(count, 0))))

    @overload
    def __getitem__(self, index: SupportsIndex) -> Number: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Number, ...]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Number | tuple[Number, ...]:
        if isinstance(index, slice):
            return self._slice(index)
        index = _index(index)
        if index < 0:
            return self._finite_terms()[index]
        if not (terms := self._run(index, 1)):
            raise IndexError("the continued fraction ends before that term")
        return terms[0]

    def _brief(self, notation: str, dots: str) -> str:
        """All of a short fraction, and the start of any other. It looks for no long period."""
        x, hurwitz, _ = self._arguments
        try:
            brief = Expansion(x, hurwitz=hurwitz, limits=Limits(max_period=_SHOWN_TERMS))
            return abridged(brief.format(notation))
        except LimitError:
            first, *rest = (str(Surd(term)) for term in islice(self, 10))
            return abridged(f"[{first}; {', '.join([*rest, dots])}]")

    def __str__(self) -> str:
        return self.format()

    def __repr__(self) -> str:
        return self._brief("plain", "...")

    def _repr_latex_(self) -> str:
        return "$" + self._brief("latex", "\\ldots") + "$"

    def __eq__(self, other: object) -> bool:
        return self._terms == other._terms if isinstance(other, Expansion) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.value)

    def _sympy_(self) -> Any:
        """Its value, for `sympify`, which would otherwise try to list its terms."""
        return self.value._sympy_()

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, self._arguments


Expandable: TypeAlias = Quadratic | Expansion


def _index(index: SupportsIndex) -> int:
    try:
        return operator.index(index)
    except TypeError:
        raise InputTypeError("an index must be an int, or a slice of ints") from None


def _restore(x: Exact, hurwitz: bool, limits: Limits | None) -> Expansion:
    return Expansion(x, hurwitz=hurwitz, limits=limits)


def expand(x: Expandable, *, hurwitz: bool = False, limits: Limits | None = None) -> Expansion:
    """The continued fraction of `x`: by floor if it is real, and by Hurwitz's rule if it is not.

    `hurwitz` applies that rule to a real value too. A typed fraction keeps its terms.

    >>> expand("sqrt(7)")
    [2; (1, 1, 1, 4)]
    """
    if not isinstance(x, Expansion):
        return Expansion(x, hurwitz=hurwitz, limits=limits)
    if not hurwitz and limits is None:
        return x
    source, was_hurwitz, _ = x._arguments
    return Expansion(source, hurwitz=hurwitz or was_hurwitz, limits=limits)


def convergent(
    x: Expandable,
    index: Exact,
    *,
    mod: Exact | None = None,
    method: str = "auto",
    limits: Limits | None = None,
) -> Convergent:
    """Convergent number `index` of `x`, counted from 0, in O(log index) products.

    With `mod`, p and q are residues and the index may have any size. `method` is 'auto', 'iterate',
    'binary-additive', 'nested-additive', 'binary-multiplicative', 'nested-multiplicative' or
    'chebyshev'.
    """
    index, mod = _inputs.integer("index", index), _inputs.optional("mod", mod)
    _, (p, q) = expand(x, limits=limits)._prepared.convergent(index, mod, method, False)
    return _results.convergent(p, q, index, mod)


def convergent_matrix(
    x: Expandable,
    index: Exact,
    *,
    mod: Exact | None = None,
    method: str = "auto",
    limits: Limits | None = None,
) -> tuple[tuple[Number, ...], tuple[Number, ...]]:
    """The rows (p, p before) and (q, q before) for convergent number `index`."""
    index, mod = _inputs.integer("index", index), _inputs.optional("mod", mod)
    _, entries = expand(x, limits=limits)._prepared.convergent(index, mod, method, True)
    return Numbers(map(number, entries[::2])), Numbers(map(number, entries[1::2]))


def convergent_text(
    x: Expandable, index: Exact, *, limits: Limits | None = None
) -> tuple[str, str]:
    """p and q in decimal digits. They are computed in base ten, so nothing is converted."""
    return expand(x, limits=limits)._prepared.convergent_text(_inputs.integer("index", index))


def convergents(
    x: Expandable, start: Exact = 0, *, mod: Exact | None = None, limits: Limits | None = None
) -> Iterator[Convergent]:
    """The convergents from number `start` on, lazily. They end only if `x` is rational."""
    start, mod = _inputs.integer("start", start), _inputs.optional("mod", mod)
    rows = expand(x, limits=limits)._prepared.convergents(start, mod)

    def fetch(n: int) -> list[Convergent]:
        if not (row := rows.row(n)):
            return []
        index, p, q = row
        return [_results.convergent(p, q, cast(int, index), mod)]

    return Stream(fetch)


def explain(
    x: Expandable,
    index: Exact,
    *,
    method: str = "auto",
    mod: Exact | None = None,
    limits: Limits | None = None,
) -> Explanation:
    """`convergent`, with the steps that `method` took and its operation counts."""
    index, mod = _inputs.integer("index", index), _inputs.optional("mod", mod)
    (_, (p, q)), steps, counts = expand(x, limits=limits)._prepared.explain(index, mod, method)
    lines = (Step(text, None if value is None else number(value)) for text, value in steps)
    return Explanation(_results.convergent(p, q, index, mod), tuple(lines), *counts)


def approx(
    x: Expandable,
    *,
    digits: Exact | None = None,
    max_denominator: Exact | None = None,
    max_numerator: Exact | None = None,
    limits: Limits | None = None,
) -> Convergent:
    """The first convergent within 10**-digits of the real `x`, or the closest fraction in bounds.

    >>> approx("sqrt(2)", max_denominator=100)
    (140, 99)
    """
    if (digits is None) == (max_denominator is None and max_numerator is None):
        raise InputError("give digits=, or else max_denominator=, max_numerator= or both")
    prepared = expand(x, limits=limits)._prepared
    if digits is not None:
        return _results.convergent(*prepared.first_within(_inputs.integer("digits", digits)))
    max_p = _inputs.optional("max_numerator", max_numerator)
    max_q = _inputs.optional("max_denominator", max_denominator)
    return _results.convergent(*prepared.closest(max_p, max_q))
