"""The real and imaginary parts of a value, correctly rounded to any decimal place."""

from dataclasses import dataclass

from . import _inputs, _native
from ._limits import Limits, native
from ._show import decimal_text

# A power of ten here is part of a result, and no expression that was typed.
_LIMITS = native(Limits(max_expression_digits=Limits.max_digits))


def _whole(n: int) -> _native.Value:
    return _native.Value((n, 1), _inputs.ZERO)


def _power_of_ten(exponent: int) -> _native.Value:
    return _whole(10).power(exponent, _LIMITS)


@dataclass(frozen=True)
class Rounded:
    """The size of a part as int(digits) * 10**exponent, and whether that is all of it."""

    digits: str
    exponent: int
    is_exact: bool

    @property
    def leading_exponent(self) -> int:
        return self.exponent + len(self.digits) - 1


class Part:
    """The real part of a value."""

    def __init__(self, value: _native.Value) -> None:
        # None under a root that is not real. The part is then irrational, and not quadratic.
        self._real: _native.Value | None = None
        self._value = value
        if value.parts()[2].is_real():
            self._real = value.combine("+", value.complex_conjugate()).combine("/", _whole(2))
            self.is_negative = self._real.compare(_whole(0)) == -1
        else:
            self.is_negative = value.decimals(0, _LIMITS).startswith("-")

    @classmethod
    def imaginary(cls, value: _native.Value) -> "Part":
        return cls(value.combine("/", _native.Value(_inputs.ZERO, (1, 1))))

    def _scaled(self, factor: int, places: int) -> tuple[int, bool]:
        """The floor of its size times factor * 10**places, and whether that is a whole number."""
        signed = _whole(-factor if self.is_negative else factor)
        scale = _power_of_ten(places).combine("*", signed)
        if self._real is None:
            text = self._value.combine("*", scale).decimals(0, _LIMITS)
            return _inputs.integer("floor", text.replace("-", "+").partition("+")[0]), False
        scaled = self._real.combine("*", scale)
        floor = scaled.floor() or 0
        return floor, scaled.compare(_whole(floor)) == 0

    def to_places(self, places: int) -> Rounded:
        """The nearest multiple of 10**-places. A tie goes to the even one."""
        halves, is_whole = self._scaled(2, places)
        nearest = (halves + 1) >> 1
        is_odd = bool(halves & 1)
        if is_whole and is_odd:
            nearest -= nearest & 1
        return Rounded(decimal_text(nearest), -places, is_whole and not is_odd)

    def to_figures(self, figures: int) -> Rounded:
        """The nearest number with this many significant digits. 0 has one, and then decimals."""
        places = 0
        while (scaled := self._scaled(1, places)) == (0, False):
            places = 2 * places + 16
        if scaled[0] == 0:
            return Rounded("0" * figures, 1 - figures, True)
        leading_exponent = len(decimal_text(scaled[0])) - 1 - places
        rounded = self.to_places(figures - 1 - leading_exponent)
        if len(rounded.digits) > figures:
            # It was rounded up to a power of ten.
            return Rounded(rounded.digits[:-1], rounded.exponent + 1, False)
        return rounded
