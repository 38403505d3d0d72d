"""Warnings on an answer that may not be to the question that was meant."""

import sys
import warnings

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


def warn(message: str) -> None:
    """Warns at the line that called the package. Python then tells a loop only once."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("quadsurd."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ReadingWarning, stacklevel=level)
