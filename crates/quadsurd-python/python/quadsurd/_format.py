"""`format` of a surd. The types e, f, g and % follow `Fraction`; n and none follow `Decimal`."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from . import _native
from ._errors import InputError, LimitError
from ._rounding import Part, Rounded

_SPEC = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ])?(?P<z>z)?(?P<alternate>#)?(?P<zeros>0)?"
    r"(?P<width>[0-9]+)?(?P<separator>[,_])?(?:\.(?P<precision>[0-9]+))?(?P<kind>[eEfFgGn%])?",
    re.DOTALL,
)
_DEFAULT_PRECISION = 6
# The significant digits of 'n', which are those of a Decimal by default.
_DECIMAL_PRECISION = 28
_LONGEST_COUNT = 9


@dataclass(frozen=True)
class _Spec:
    fill: str
    align: str
    plus: str
    """What stands before a number that has no minus."""
    drops_minus_of_zero: bool
    alternate: bool
    width: int
    separator: str
    precision: int | None
    kind: str

    @property
    def pads_with_zeros(self) -> bool:
        """Whether zeros fill the width as digits of the number, and so are grouped."""
        return self.fill == "0" and self.align == "="


def _count(digits: str) -> int:
    if len(digits.lstrip("0")) > _LONGEST_COUNT:
        raise LimitError("a width or a precision must be below 10**9; give a smaller one")
    return int(digits[-_LONGEST_COUNT:])


def _parse(text: str) -> _Spec:
    match = _SPEC.fullmatch(text)
    if match is None:
        raise InputError(
            f"{text!r} is no format for a Surd; "
            "give one such as '.5f' or '>12,.3e', whose type is e, f, g, n, % or none"
        )
    if match["kind"] == "n" and match["separator"]:
        raise InputError("the type n takes its separators from the locale; leave ',' or '_' out")
    fill = match["fill"] or ("0" if match["zeros"] else " ")
    align = match["align"] or ("=" if match["zeros"] else ">")
    return _Spec(
        fill=fill,
        align=align,
        plus=(match["sign"] or "").replace("-", ""),
        drops_minus_of_zero=bool(match["z"]),
        alternate=bool(match["alternate"]),
        width=_count(match["width"] or "0"),
        separator=match["separator"] or "",
        precision=_count(match["precision"]) if match["precision"] else None,
        kind=match["kind"] or "",
    )


def _grouped(digits: str, separator: str) -> str:
    if not separator:
        return digits
    first = len(digits) % 3 or 3
    rest = (digits[start : start + 3] for start in range(first, len(digits), 3))
    return separator.join([digits[:first], *rest])


def _padded(sign: str, body: str, spec: _Spec) -> str:
    if spec.align == "=":
        return sign + body.rjust(spec.width - len(sign), spec.fill)
    return format(sign + body, f"{spec.fill}{spec.align}{spec.width or ''}")


def _laid_out(sign: str, whole: str, rest: str, spec: _Spec) -> str:
    """A number whose digits before the point are `whole`."""
    if spec.pads_with_zeros:
        room = spec.width - len(sign) - len(rest)
        # Every fourth column from the right is a separator, and none may come first.
        whole = whole.zfill(room - (room - 1) // 4 if spec.separator else room)
    return _padded(sign, _grouped(whole, spec.separator) + rest, spec)


def _split(digits: str, places: int) -> tuple[str, str]:
    """The digits before the point, and the `places` after it."""
    digits = digits.zfill(places + 1)
    point = len(digits) - places
    return digits[:point], digits[point:]


def _as_decimal(part: Part, figures: int) -> Rounded:
    """As a quotient of Decimals has it: an exact value has no zeros after its last decimal."""
    rounded = part.to_figures(figures)
    if not rounded.is_exact or rounded.exponent >= 0:
        return rounded
    whole, decimals = _split(rounded.digits, -rounded.exponent)
    decimals = decimals.rstrip("0")
    return Rounded((whole + decimals).lstrip("0") or "0", -len(decimals), True)


def _pieces(part: Part, spec: _Spec) -> tuple[str, str, str]:
    """The digits before the point, those after it, and what follows them."""
    precision = _DEFAULT_PRECISION if spec.precision is None else spec.precision
    if spec.kind in ("f", "F"):
        return *_split(part.to_places(precision).digits, precision), ""
    if spec.kind == "%":
        return *_split(part.to_places(precision + 2).digits, precision), "%"

    figures = max(precision, 1)
    if not spec.kind:
        rounded = _as_decimal(part, figures)
        is_plain = rounded.exponent <= 0 and rounded.leading_exponent >= -6
        power = f"E{rounded.leading_exponent:+d}"
    else:
        is_general = spec.kind in ("g", "G")
        rounded = part.to_figures(figures if is_general else precision + 1)
        is_plain = is_general and rounded.exponent <= 0 and rounded.leading_exponent >= -4
        power = f"{'E' if spec.kind.isupper() else 'e'}{rounded.leading_exponent:+03d}"
    places = -rounded.exponent if is_plain else len(rounded.digits) - 1
    whole, decimals = _split(rounded.digits, places)
    if spec.kind in ("g", "G") and not spec.alternate:
        decimals = decimals.rstrip("0")
    return whole, decimals, "" if is_plain else power


def _in_locale(part: Part, spec: _Spec) -> str:
    figures = _DECIMAL_PRECISION if spec.precision is None else max(spec.precision, 1)
    if spec.precision is None:
        # No digit before the point is dropped unasked.
        figures = max(figures, len(part.to_places(0).digits))
    rounded = _as_decimal(part, figures)
    number = Decimal(f"{'-' * part.is_negative}{rounded.digits}E{rounded.exponent}")
    if spec.pads_with_zeros:
        return format(number, f"{spec.plus}0{spec.width or 1}n")
    sign = "-" if part.is_negative else spec.plus
    return _padded(sign, format(number.copy_abs(), "n"), spec)


def _number(part: Part, spec: _Spec) -> str:
    if spec.kind == "n":
        return _in_locale(part, spec)
    whole, decimals, suffix = _pieces(part, spec)
    is_zero = not (whole + decimals).strip("0")
    has_minus = part.is_negative and not (is_zero and spec.drops_minus_of_zero)
    point = "." if decimals or spec.alternate else ""
    return _laid_out("-" if has_minus else spec.plus, whole, point + decimals + suffix, spec)


def _exact(value: _native.Value, spec: _Spec) -> str:
    text = value.text()
    sign = "-" if text.startswith("-") else spec.plus
    body = text.removeprefix("-")
    if body.isdigit():
        return _laid_out(sign, body, "/1" if spec.alternate else "", spec)
    if spec.pads_with_zeros:
        raise InputError("zeros cannot pad a fraction or a root; give a type, as in '08.3f'")
    body = re.sub("[0-9]+", lambda digits: _grouped(digits[0], spec.separator), body)
    return _padded(sign, body, spec)


def formatted(value: _native.Value, text: str) -> str:
    """`value` in the format that `text` specifies."""
    if text.endswith("s"):
        return format(value.text(), text)
    spec = _parse(text)
    if not spec.kind and spec.precision is None:
        return _exact(value, spec)
    if value.is_real():
        return _number(Part(value), spec)
    if spec.align == "=" or spec.kind == "%":
        raise InputError("a value that is not real takes no '=', '%' or padding with zeros")
    bare = replace(spec, width=0)
    real = _number(Part(value), bare)
    imaginary = _number(Part.imaginary(value), replace(bare, plus="+"))
    return _padded("", f"{real}{imaginary}i", spec)
