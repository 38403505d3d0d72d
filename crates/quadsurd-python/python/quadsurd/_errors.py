"""The exceptions."""

from collections.abc import Iterator
from contextlib import contextmanager


class Error(Exception):
    """Any failure of quadsurd. One that is of no subclass is a result that failed its check."""


class InputError(Error, ValueError):
    """The question has no answer as asked."""


class InputTypeError(InputError, TypeError):
    """An argument is not an exact number, or is not one of the right kind."""


class DivisionByZeroError(InputError, ZeroDivisionError):
    """A divisor is 0."""


class LimitError(Error):
    """The answer is past a limit. The message says which, and what to do."""

    # The compiled module sets it when the result has too many digits.
    _is_too_long: bool = False


@contextmanager
def if_too_long(advice: str) -> Iterator[None]:
    """Adds `advice` to the refusal of a result that has too many digits."""
    try:
        yield
    except LimitError as error:
        if error._is_too_long:
            error.args = (f"{error}. {advice}",)
        raise
