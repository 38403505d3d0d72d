"""Problems with conditions, and what a set of solutions can tell."""

import pickle
from itertools import islice
from xml.etree import ElementTree

import pytest
import sympy

import quadsurd as qs

x, y = sympy.symbols("x y")


def test_every_way_to_ask_agrees_with_the_list():
    found = qs.solve("x^2 - 5y^2 = ±4, x > 0, y > 0, gcd(x, y) = 1")
    listed = list(islice(found, 60))
    assert listed[:3] == [(1, 1), (3, 1), (7, 3)] and listed == found.first(60)
    assert found.nth(60) == listed[-1] and found.nth(60, mod=7) == tuple(n % 7 for n in listed[-1])
    assert found.size(60)[0].digits == len(str(listed[-1].x))
    assert found.total(count=60) == qs.Total(60, *map(sum, zip(*listed, strict=True)))
    assert found.total(up_to=10).count == len(found.up_to(10)) == 3
    assert found.total() == qs.Total(None, None, None)
    assert (7, 3) in found and (4, 2) not in found
    assert pickle.loads(pickle.dumps(found)) == found != qs.solve("x^2 - 5y^2 = ±4")


def test_only_a_finite_set_has_a_length():
    assert len(qs.solve("3x + 5y = 100", positive=True)) == 6
    assert len(qs.solve("x^2 = 2")) == 0
    with pytest.raises(TypeError, match="infinitely many"):
        len(qs.solve("x = y"))
    with pytest.raises(qs.LimitError, match="total"):
        len(qs.solve("x + y = 10^30, x > 0, y > 0"))
    assert qs.solve("xy = 1").nth(3) is None
    with pytest.raises(qs.InputError, match="from 1"):
        qs.solve("xy = 1").nth(0)


def test_one_unknown():
    found = qs.solve("(2n - 1)(n - 3) = 0")
    assert (list(found), found.unknowns, found.other_roots) == ([(3,)], ("n",), (qs.Surd("1/2"),))
    assert 3 in found and (3,) in found and sympy.sympify(found) == sympy.FiniteSet(3)
    residues = qs.solve(sympy.Eq(sympy.Mod(x**2, 7), 2))
    assert (residues.modulus, residues.all()) == (7, [(3,), (4,)])
    assert residues._repr_latex_() == r"$\{x \in \mathbb{Z} : x^2 - 2 \equiv 0 \pmod{7}\}$"


@pytest.mark.parametrize("text", ["n(n+1)/2 = m^2", "x^2 = 3y + 1", "xy = 6", "x^2 - 8y^2 = -4"])
def test_a_family_is_a_formula(text):
    for family in qs.solve(text).families:
        for t in (-2, 0, 3):
            values = (sympy.expand(sympy.radsimp(f)) for f in family.formula(t))
            assert tuple(values) == family(t)
        assert sympy.sympify(family) == sympy.Tuple(*family.formula())
        if family.recurrence:
            trace, constant, _ = family.recurrence
            assert family(2).x == trace * family(1).x - family(0).x + constant


def test_problems_from_sympy_and_back():
    stated = qs.solve("y = sqrt(3x^2 + 1), x > 0")
    assert qs.solve(sympy.Eq(y, sympy.sqrt(3 * x**2 + 1)) & (x > 0)).first(3) == stated.first(3)
    assert qs.solve(sympy.Eq(abs(x * y), sympy.binomial(3, 2))) == qs.solve("xy = ±3")
    for text in ["x^2 - 5y^2 = ±4, 2x - y > -3, x != 3", "x^2/y = 2, x < y"]:
        found = qs.solve(text)
        holds = sympy.sympify(found).condition
        for point in ((i, j) for i in range(-4, 5) for j in range(-3, 9)):
            assert bool(holds.subs({x: point[0], y: point[1]})) == (point in found)


def test_a_reason_a_working_and_a_picture(tmp_path):
    empty = qs.solve("x^2 - 34y^2 = -1")
    assert (empty.reason.kind, empty.reason.forms) == ("classes", ((-1, 0, 34),))
    assert qs.solve("x = y").reason is None
    assert r"35 + 6\cdot \sqrt{34}" in empty.explain()._repr_latex_()

    odd = qs.solve(sympy.Symbol("a<b") ** 2 + sympy.Symbol("c&d") ** 2 - 25)
    for picture in (odd.plot(), qs.expand("sqrt(9+10i)").plot()):
        picture.save(tmp_path / "picture.svg")
        assert (tmp_path / "picture.svg").read_text(encoding="utf-8") == picture._repr_svg_()
        circles = ElementTree.fromstring(picture.svg).iter("{http://www.w3.org/2000/svg}circle")
        assert len(list(circles)) >= 12
    with pytest.raises(FileNotFoundError) as missing:
        picture.save(tmp_path / "no" / "picture.svg")
    assert missing.value.filename == str(tmp_path / "no" / "picture.svg")
