"""A property that is computed once."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar, overload

T = TypeVar("T")


class cached(Generic[T]):
    """`functools.cached_property` without the lock that it has before Python 3.12.

    That lock serves every instance, so one thread's long work would stall the other threads, and
    for good in a child that was forked meanwhile.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    @overload
    def __get__(self, instance: None, owner: type | None = None) -> "cached[T]": ...
    @overload
    def __get__(self, instance: object, owner: type | None = None) -> T: ...
    def __get__(self, instance: object, owner: type | None = None) -> "T | cached[T]":
        if instance is None:
            return self
        kept: T = vars(instance).setdefault(self._compute.__name__, self._compute(instance))
        return kept
