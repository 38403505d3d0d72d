"""The other operand of a surd's operator."""

import math
from decimal import Decimal
from typing import Any

from . import _inputs, _native
from ._errors import InputError, InputTypeError


def exact(x: object) -> _native.Value | None:
    """`None` for what we do not know, whose type may know the operation itself.

    Text and lists stand for numbers only as arguments.
    """
    if isinstance(x, float | complex):
        raise _inputs.inexact(x)
    if isinstance(x, str | list):
        return None
    try:
        return _inputs.value(x)
    except InputError as error:
        if isinstance(error, InputTypeError) or _inputs.is_sympy(x):
            return None
        raise


def comparable(x: Any) -> _native.Value | float | None:
    """As `exact`, but a float is its exact value. An infinity or a NaN comes back as a float."""
    if isinstance(x, complex):
        if not (math.isfinite(x.real) and math.isfinite(x.imag)):
            return math.nan
        return _native.Value(x.real.as_integer_ratio(), x.imag.as_integer_ratio())
    if isinstance(x, Decimal) and not x.is_finite():
        return math.nan if x.is_nan() else float(x)
    if not _inputs.is_float(x):
        return exact(x)
    try:
        p, q = x.as_integer_ratio()
    except (OverflowError, ValueError):
        return float(x)
    return _native.Value((int(p), int(q)), _inputs.ZERO)
