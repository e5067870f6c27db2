"""A model that is its fields and nothing else, whatever it has cached."""

from collections.abc import Generator, Mapping
from typing import TYPE_CHECKING, Any, Self

from pydantic import BaseModel, ConfigDict


class Frozen(BaseModel):
    """pydantic copies, compares and lists `__dict__`, where `cached_property` keeps its values.

    A copy with other parameters would then run the units of the original.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def changed(self, **changes: Any) -> Self:
        """A copy with some parameters replaced, and all of them checked again.

        Args:
            changes: The parameters to replace, by name.
        """
        given = {name: getattr(self, name) for name in self.model_fields_set}
        return type(self)(**given | changes)

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        return self.changed(**update or {})

    if not TYPE_CHECKING:
        copy = model_copy  # pydantic's older name

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        yield from ((name, getattr(self, name)) for name in type(self).model_fields)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and dict(other) == dict(self)

    def __hash__(self) -> int:
        return hash(tuple(self))
