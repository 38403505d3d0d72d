"""The answers, against the binary's values and against Python's own arithmetic."""

import math
import pickle
from fractions import Fraction
from itertools import islice

import pytest

import quadsurd as qs


@pytest.mark.parametrize("bits", [0, 62, 63, 64, 65, 128, 100_000])
def test_integers_cross_whole(bits):
    for n in (2**bits - 1, 2**bits, -(2**bits), -(2**bits) - 1):
        assert qs.chebyshev("T", 2, at=n) == 2 * n * n - 1
        assert qs.convergent(n, 0) == (n, 1)


def test_convergents_follow_their_recurrence():
    for text in ("sqrt(94)", "-sqrt(2)/7", "sqrt(9+10i)", "143/255"):
        x, before, last = qs.expand(text), (0, 1), (1, 0)
        for term, found in islice(zip(x, qs.convergents(x), strict=True), 60):
            before, last = last, (term * last[0] + before[0], term * last[1] + before[1])
            assert found == last == qs.convergent(x, found.index, method="nested_additive")
            assert qs.convergent_matrix(x, found.index) == tuple(zip(last, before, strict=True))


def test_gaussian_results_have_parts():
    p = qs.convergent("sqrt(9+10i)", 11).p
    assert (p.real, p.imag, complex(p)) == (-101025, 51393, -101025 + 51393j)


def test_pell_in_every_form():
    both = list(islice(qs.pell_solutions(13, "±4"), 3))
    assert [(s.x, s.rhs) for s in both] == [(3, -4), (11, 4), (36, -4)]
    assert list(qs.pell_solutions(2, 7, up_to=13)) == [(3, 1), (5, 3), (13, 9)]
    assert list(qs.pell_solutions(2, count=2)) == list(islice(qs.pell_solutions(2), 2))
    assert qs.pell_classes(2, 7) == [(3, 1), (5, 3)]
    assert qs.pell("y^2 = 2x^2 + 1") == (2, 3)
    assert qs.pell(410286423278424, mod=10**20).x == 84777023371728320049
    assert qs.pell_size(410286423278424)[0] == qs.Size(103273, 37653445023472058840)


def test_a_unit_in_every_form():
    unit = qs.unit(1000000009)
    assert unit.x**2 - unit.discriminant * unit.y**2 == 4 * unit.norm == 4 * unit.value.norm()
    assert unit.mod(1000) == (unit.x % 1000, unit.y % 1000)
    assert unit.size()[0].digits == len(qs.decimal_text(unit.x))
    assert float(unit.regulator()) == pytest.approx(math.log(unit.x))
    value = qs.Surd(1)
    for u, v, w in unit.compact:
        value = value * value * (u + v * qs.sqrt(unit.discriminant)) / w
    assert value == unit.value
    assert qs.unit(20, discriminant=True).value == 2 + qs.sqrt(5)


def test_an_equation_in_every_form():
    found = qs.solve("2b(b-1) = n(n-1)")
    assert (found.unknowns, found.curve, found.finite) == (("b", "n"), "hyperbola", False)
    members = {family(t) for family in found.families for t in range(-4, 5)}
    assert members >= set(found.up_to(100)) == set(found.first(len(found.up_to(100))))
    assert all(member in found for member in members)
    assert found.families[0].step == ((3, 2, -2), (4, 3, -3))
    assert qs.solve((0, 0, 0, 3, 5, -1)).families[0].x == (2, 5)
    assert not qs.solve("x^2 + y^2 = 3") and qs.solve("x^2 + y^2 = 3").obstruction == 4


def test_the_other_questions():
    assert qs.approx("sqrt(2)", digits=6).index == 8
    assert qs.approx("sqrt(2)", max_numerator=1000) == (816, 577)
    assert qs.householder(Fraction(2, 3), start="4/5") == (49, 60)
    assert qs.chebyshev("U", 4, at="sqrt(5)/2") == 11
    assert qs.chebyshev("T", 3, at="1/3") == Fraction(-23, 27)
    assert qs.chebyshev("T", 4, mod=5) == (1, 0, 2, 0, 3)
    run = qs.explain("4/3 + sqrt(3)/6", 89, method="binary-additive")
    assert (repr(run.steps[-1]), run.matrix_products) == ("Ψ₈₉ = t₄Ψ₅₇ − Ψ₂₅", 4)
    assert qs.expand("sqrt(7)").format("sympy") == "[2, [1, 1, 1, 4]]"
    assert qs.expand("sqrt(10^15+37)").period_length == 25957849


def test_a_surd_is_a_number():
    x = qs.sqrt(2)
    assert (x * x, x**-2, 1 / x, abs(-x), qs.sqrt(8) - x) == (2, Fraction(1, 2), x / 2, x, x)
    assert (math.floor(-x), math.ceil(x), int(-x), round(x), 10 // x) == (-2, 2, -1, 1, 7)
    assert (round(x, 2), x % 1) == (Fraction(141, 100), x - 1)
    assert float(x) == math.sqrt(2) and x < qs.sqrt(3) and 1 < x <= Fraction(3, 2)
    assert len({qs.sqrt(8), 2 * x, qs.sqrt(4), 2, Fraction(1, 2), 1 / qs.sqrt(4)}) == 3
    assert ((3 + x).parts, (3 + x).norm(), x.minimal_polynomial()) == ((3, 1, 2), 7, (-2, 0, 1))
    assert x.decimals(5) == "1.41421" and x != "sqrt(2)" and not x - x
    with pytest.raises(ZeroDivisionError):
        x / 0


def test_results_survive_pickling():
    huge = qs.convergent("sqrt(2)", 20_000)
    values = [
        qs.sqrt(huge.p) / 3,
        qs.Surd("1/3 - sqrt(9+10i)"),
        huge,
        qs.expand("sqrt(7)"),
        qs.unit(5),
    ]
    for value in [*values, qs.pell(61), qs.Limits(max_digits=5)]:
        assert pickle.loads(pickle.dumps(value)) == value
    assert pickle.loads(pickle.dumps(huge)).index == 20_000
    assert pickle.loads(pickle.dumps(qs.solve("xy = 2"))).first(1) == [(-2, -1)]


def test_no_repr_trips_the_limit_on_digits():
    big, equation = 10**5000, qs.solve("x^2 - (10^10000+1)y^2 = 1")
    results = [
        qs.convergent("sqrt(2)", 20_000),
        qs.convergent("sqrt(9+10i)", 20_000),
        qs.convergent_matrix("sqrt(2)", 20_000),
        qs.explain("sqrt(2)", 10**5, method="nested-additive"),
        qs.pell(410286423278424),
        qs.sqrt(big + 1),
        qs.sqrt(big + 1).parts,
        qs.sqrt(big + 1).minimal_polynomial(),
        qs.expand(qs.sqrt(big**2 + 1)),
        qs.expand(qs.sqrt(big**2 + 1)).period,
        qs.unit(big + 4, discriminant=True),
        equation,
        equation.families,
        equation.first(3),
    ]
    for result in results:
        assert " digits>" in repr(result)
    p, _ = qs.convergent_text("sqrt(2)", 20_000)
    assert p == qs.decimal_text(results[0].p) and len(p) == 7656


def test_notebooks_get_latex():
    assert ((1 + qs.sqrt(5)) / 2)._repr_latex_() == r"$\frac{1 + \sqrt{5}}{2}$"
    assert qs.Surd("(1+i)*sqrt(3+i)/2")._repr_latex_() == r"$\frac{(1+i)\sqrt{3+i}}{2}$"
    assert qs.expand("sqrt(3)")._repr_latex_() == r"$[1; \overline{1, 2}]$"
    assert qs.convergent("sqrt(2)", 3)._repr_latex_() == r"$\frac{17}{12}$"
    assert repr(qs.expand("sqrt(10^40+7)")).endswith(", ...]")
