"""`format` of a surd, against Python's own numbers."""

import decimal
import itertools
import locale
import random
import sys
from decimal import Decimal
from fractions import Fraction

import pytest

import quadsurd as qs

LAYOUTS = ["", "+", " ", "12", "<12", "*^13", "=+12", "012", "+013,", "014,", "015,", "016,", ","]
# Ties, carries into a new digit, and both sides of each change to an exponent.
FLOATS = [0, 1, 0.5, 2.5, 3.5, 0.125, 9.5, 99.96875, 999999.5, 123456, 1e6, 1e22, 1234567.875]
FLOATS += [2.0**-n for n in (10, 13, 14, 19, 20, 24, 70)]


def specs(layouts, precisions, kinds):
    return map("".join, itertools.product(layouts, precisions, kinds))


@pytest.mark.parametrize("size", FLOATS)
def test_a_rational_is_as_the_float_of_the_same_value(size):
    layouts = [
        *LAYOUTS,
        "#",
        "_",
        "#09_",
        "<09",
        "0=12,",
        *["z", "+z9"] * (sys.version_info >= (3, 11)),
    ]
    for x in {size, -size}:
        surd = qs.Surd(Fraction(x))
        for spec in specs(layouts, ["", ".0", ".1", ".3", ".25"], "efg"):
            assert format(surd, spec) == format(float(x), spec), spec
        for spec in specs(["", "#"], ["", ".0", ".3"], "EFG"):
            assert format(surd, spec) == format(float(x), spec), spec
        for spec in specs(layouts, ["", ".0", ".3"], "%"):
            assert format(surd, spec) == format(float(x), spec) or size > 1e20, spec


@pytest.mark.skipif(sys.version_info < (3, 12), reason="Fraction has no formats before 3.12")
def test_a_rational_is_as_a_fraction():
    for x in (Fraction(2, 3), Fraction(-1, 700), Fraction(10**9, 7), Fraction(1, 40)):
        for spec in specs([*LAYOUTS, "#", "z"], ["", ".0", ".2"], "efg%"):
            assert format(qs.Surd(x), spec) == format(x, spec), spec


@pytest.mark.parametrize("size", [*FLOATS[1:], Fraction(2, 3), Fraction(1, 40), 1000])
def test_with_no_type_or_n_a_rational_is_as_a_decimal(size):
    for x, figures in itertools.product([Fraction(size), -Fraction(size)], [1, 3, 7, 30]):
        expected = decimal.Context(prec=figures).divide(x.numerator, x.denominator)
        for spec in specs(LAYOUTS, [f".{figures}"], ["", "n"]):
            if not ("," in spec and "n" in spec):
                assert format(qs.Surd(x), spec) == format(expected, spec), spec


def test_an_irrational_is_correctly_rounded():
    generator = random.Random(1)
    for _ in range(200):
        a, b = generator.randint(-99, 99), generator.choice([-7, -1, 1, 30])
        d, shift = generator.choice([2, 61, 9999, 10001]), generator.randint(-30, 30)
        x = (a + b * qs.sqrt(d)) * Fraction(10) ** shift
        with decimal.localcontext(decimal.Context(prec=200)):
            close = (a + b * Decimal(d).sqrt()).scaleb(shift)
        n = generator.randint(1, 40)
        for spec in (f",.{n}f", f".{n}%", f".{n}"):
            assert format(x, spec) == format(close, spec)
        for spec in (f".{n}e", f".{n}g"):
            assert Decimal(format(x, spec)) == Decimal(format(close, spec))


def test_values_that_once_lost_their_digits():
    assert f"{qs.Surd(123456):.3} {qs.sqrt(2):.5} {qs.Surd(0):.3}" == "1.23E+5 1.4142 0"
    assert f"{qs.sqrt(10**60 + 1) - 10**30:.3e}" == "5.000e-31"
    tiny = (qs.sqrt(10**60 + 1) - 10**30) / 2
    assert f"{tiny + Fraction(5, 2):.0f} {Fraction(7, 2) - tiny:.0f}" == "3 3"
    assert f"{-tiny:.2f} {-tiny:z.2f}" == "-0.00 0.00"
    assert f"{qs.Surd(10**5000):.2e} {1 / qs.Surd(10**5000):g}" == "1.00e+5000 1e-5000"
    assert f"{qs.sqrt(2):.5000f}"[:-9] == qs.sqrt(2).decimals(4991)


def test_the_exact_text():
    x = qs.sqrt(1000003)
    assert f"{x}|{x:+}|{-x:=16,}|{x:15}|{x:15s}|" == (
        "sqrt(1000003)|+sqrt(1000003)|-sqrt(1,000,003)|  sqrt(1000003)|sqrt(1000003)  |"
    )
    assert f"{qs.Surd(-1234):09,} {qs.Surd(3):#} {qs.Surd('-1/3'):=6}" == (
        f"{-1234:09,} 3/1 -  1/3"
    )


def test_each_part_of_a_complex_value():
    for text in ("sqrt(9+10i)", "-sqrt(9+10i)/1000", "(1-i)*sqrt(1+2i)", "1/8 - sqrt(-2)", "5i/2"):
        x = qs.Surd(text)
        for spec in specs(["", "+", "^30", ","], [".0", ".2", ".9"], "efg"):
            assert format(x, spec) == format(complex(x), spec).replace("j", "i"), (text, spec)


def test_the_locale_groups_the_type_n():
    assert f"{qs.Surd(10**30 + 1):n} {qs.sqrt(2):n}" == f"{10**30 + 1} {Decimal(2).sqrt()}"
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "de_DE.UTF-8")
    except locale.Error:
        return
    text = f"{qs.sqrt(2) * 10**6:.9n}"
    locale.setlocale(locale.LC_NUMERIC, before)
    assert text == "1.414.213,56"


@pytest.mark.parametrize(
    ("text", "spec"),
    [*(("sqrt(2)", s) for s in ("d", "x", ".f", "010", ",n")), *(("i", s) for s in ("%", "09f"))],
)
def test_a_format_is_refused(text, spec):
    with pytest.raises(qs.InputError):
        format(qs.Surd(text), spec)


def test_an_oversized_format_is_refused():
    for spec in (".10000000000f", "9" * 5000):
        with pytest.raises(qs.LimitError):
            format(qs.sqrt(2), spec)
