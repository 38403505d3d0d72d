"""Chebyshev polynomials and Householder's method."""

from typing import Any

from . import _inputs, _native, _results
from ._limits import WORD, Limits, count, native
from ._results import Convergent
from ._show import Numbers
from ._surd import Exact, Quadratic, number


def chebyshev(
    kind: str,
    k: Exact,
    *,
    at: Quadratic | None = None,
    mod: Exact | None = None,
    dilated: bool = False,
    sign_changed: bool = False,
    limits: Limits | None = None,
) -> Any:
    """The coefficients of T, U, V or W of index `k` from degree 0 up, or the value `at` a number.

    `dilated` is the monic form of T or U, and `sign_changed` the one with every sign a plus.
    With `at` and `mod`, the index may have any size.

    >>> chebyshev("T", 3), chebyshev("T", 5, at=3)
    ((0, -3, 0, 4), 3363)
    """
    family = (str(kind), bool(dilated), bool(sign_changed))
    k, mod = _inputs.integer("k", k), _inputs.optional("mod", mod)
    if at is None:
        return Numbers(_native.chebyshev_coefficients(family, k, mod, native(limits)) or [0])
    return number(_native.chebyshev_at(family, k, _inputs.value(at, limits), mod, native(limits)))


def householder(
    n: Exact,
    *,
    order: int = 1,
    steps: int = 1,
    start: Exact | None = None,
    limits: Limits | None = None,
) -> Convergent:
    """Steps of Householder's method towards sqrt(n). Order 1 is Newton's, and 2 is Halley's.

    The default `start` is the last convergent of the first period, and leads to convergents.

    >>> householder(2, steps=3)
    (577, 408)
    """
    order, steps = count("order", order, 1, WORD), count("steps", steps, 0, WORD)
    first = None if start is None else _inputs.value(start, limits)
    radicand = _inputs.value(n, limits)
    return _results.convergent(*_native.householder(radicand, order, steps, first, native(limits)))
