"""Warnings on an answer that may not be to the question that was meant."""

import sys
import warnings

IMPROPER = {
    "forms": "a matrix of determinant -1 takes one form to the other, "
    "but none of determinant 1 does",
    "roots": "a matrix of determinant -1 takes one root to the other, so their continued fractions "
    "have the same tail; but none of determinant 1 does",
    "unknown": "only a matrix of determinant 1 is ruled out; "
    "one of determinant -1 may relate the two",
}
OTHER_ORDER = (
    "this is for the field of sqrt(d), but d is also the discriminant of a smaller order; "
    "for that order, add discriminant=True"
)
REDUCED = (
    "mod= reduces the solutions in integers, and solves no congruence; "
    "one in a single unknown is asked like this: solve('x^2 = 1 (mod 24)')"
)


class ReadingWarning(UserWarning):
    """The answer is right, but the question may have been meant otherwise."""


def stray(letter: str, own: str) -> str:
    return (
        f"{letter} stands only in a condition, and is taken for a second unknown; "
        f"if it is not one, write {own} or a number in its place"
    )


def warn(message: str) -> None:
    """Warns at the line that called the package. Python then tells a loop only once."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("quadsurd."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)
