"""What any installation must do. It needs no pytest, so `cargo xtask package` can run it too."""

from fractions import Fraction
from importlib import metadata

import quadsurd as qs


def test_the_everyday_calls():
    p, q = qs.convergent("4/3 + sqrt(3)/6", 89)
    assert (type(p), p) == (int, 7031582616783360742995441537263465239)
    assert q == 4335108450922621626554341085216343809
    assert qs.convergent("sqrt(2)", 10**100, mod=1000).p == 481
    assert qs.expand("sqrt(7)").period == (1, 1, 1, 4)
    assert qs.pell(61) == (1766319049, 226153980)
    assert qs.pell(34, rhs=-1) is None
    assert repr(next(iter(qs.solve("x^2 - 2y^2 = 1")))) == "(-1, 0)"
    assert qs.unit(5).norm == -1
    assert qs.chebyshev("T", 5, at=3) == 3363
    assert (1 + qs.sqrt(5)) / 2 > Fraction(8, 5)


def test_it_carries_its_licences_and_needs_no_package():
    names = {file.name for file in metadata.files("quadsurd")}
    assert {"NOTICE.md", "LGPL-3.0.txt", "GPL-3.0.txt", "LICENSE-MIT", "_native.pyi"} <= names
    assert "THIRD-PARTY.txt" in names
    assert not metadata.requires("quadsurd")


if __name__ == "__main__":
    test_the_everyday_calls()
    test_it_carries_its_licences_and_needs_no_package()
