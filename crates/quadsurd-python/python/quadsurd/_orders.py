"""The d of `unit` and `class_group`."""

from . import _inputs, _native, _notes
from ._errors import InputError
from ._limits import Limits, native


class TypedOrder:
    """A `number`, which `is_discriminant` or else is a radicand."""

    def __init__(self, d: object, is_discriminant: bool, limits: Limits | None) -> None:
        if isinstance(d, str):
            read = _native.parse_order(str(_inputs.source(d)), native(limits))
            if read is None:
                raise InputError("d must be a whole number, such as 12 or 10**6")
            self.number, kind = read
        else:
            self.number, kind = _inputs.integer("d", d, limits), "number"
        if kind == "field" and is_discriminant:
            raise InputError(
                "d is a field, which is no discriminant; leave discriminant= out, or give a number"
            )
        self._is_bare = kind == "number"
        self.is_discriminant = is_discriminant if self._is_bare else kind == "discriminant"

    def check(self, answered: int) -> None:
        """Warns if it could be another discriminant than the one that was `answered`."""
        if self._is_bare and _native.has_other_reading(self.number, answered):
            _notes.warn(_notes.OTHER_ORDER)
