"""The base class of the package's immutable pydantic models."""

from collections.abc import Generator, Mapping
from typing import TYPE_CHECKING, Any, Self

from pydantic import BaseModel, ConfigDict


class Frozen(BaseModel):
    """An immutable model that is copied, compared and hashed by its fields alone.

    pydantic itself copies, compares and lists `__dict__`, where `cached_property` also keeps its
    values. A copy of an experiment with other parameters would then keep the original's cached
    units of work, and run those.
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
        """Copy through `changed`, so that the new values are checked and nothing cached is kept."""
        return self.changed(**update or {})

    if not TYPE_CHECKING:
        copy = model_copy  # pydantic's older name

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        yield from ((name, getattr(self, name)) for name in type(self).model_fields)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and dict(other) == dict(self)

    def __hash__(self) -> int:
        return hash(tuple(self))
