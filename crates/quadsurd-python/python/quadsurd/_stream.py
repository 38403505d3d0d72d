"""The iterator of every lazy result."""

import importlib
from typing import NoReturn, TypeVar

from . import _native

T = TypeVar("T")


class Stream(_native.Stream[T]):
    """An iterator that threads can share, and that goes on from where it was after an exception."""

    __slots__ = ()

    def _sympy_(self) -> NoReturn:
        """For `sympify`, which would otherwise try to list it."""
        raise importlib.import_module("sympy").SympifyError("an iterator that may have no end")
