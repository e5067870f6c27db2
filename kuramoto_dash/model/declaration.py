"""Declare a parameter once, with its symbol, range and help.

Validation, command-line flags, controls, links and the reference all derive from the declaration.
`parameters.py` has examples.
"""

import difflib
import math
import types
import typing
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, Self

from pydantic import ValidationError
from pydantic_core import core_schema

from kuramoto_dash.errors import InputError
from kuramoto_dash.model.frozen import Frozen
from kuramoto_dash.model.numbers import Numbers
from kuramoto_dash.model.typed import NOT_A_NUMBER, NoNumber, number_in, numbers_in
from kuramoto_dash.once import computed_once

MAX_LIST_LENGTH = 12


@dataclass(frozen=True)
class Parameter:
    """The description of one parameter, given in the `Annotated` type of a `Declared` field."""

    symbol: str
    label: str
    help: str
    low: float = -math.inf
    high: float = math.inf
    usual: tuple[float, float] | None = None
    """The range of the parameter's slider, and the default range when it is varied."""
    choices: Callable[[], tuple[str, ...]] | None = None
    """Lists the allowed values of a `str` whose choices can be extended, unlike a `Literal`'s."""

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        field = Field.of(self, source)
        return core_schema.no_info_wrap_validator_function(field.check, handler(source))


@dataclass(frozen=True)
class Field:
    """A `Parameter` together with what its type annotation says. It checks and converts values."""

    parameter: Parameter
    kind: type
    literals: tuple[str, ...] = ()
    optional: bool = False
    many: bool = False
    """Whether the value is a tuple of numbers of this `kind`."""

    @classmethod
    def of(cls, parameter: Parameter, annotation: Any) -> Self:
        """Combine a parameter with its type annotation."""
        optional = typing.get_origin(annotation) in (typing.Union, types.UnionType)
        if optional:
            annotation = typing.get_args(annotation)[0]
        origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
        if origin is Literal:
            return cls(parameter, str, arguments, optional)
        if origin is tuple:
            return cls(parameter, arguments[0], (), optional, many=True)
        return cls(parameter, annotation, (), optional)

    @property
    def choices(self) -> tuple[str, ...]:
        """The words that this field accepts. It is empty if the field takes numbers."""
        return self.parameter.choices() if self.parameter.choices else self.literals

    @property
    def name(self) -> str:
        return self.parameter.symbol or self.parameter.label

    @property
    def accepted(self) -> str:
        """A phrase for error messages that says what this field accepts."""
        if self.choices:
            return "one of " + ", ".join(self.choices)
        if self.kind is Numbers:
            return "a list of numbers"
        noun = "whole number" if self.kind is int else "number"
        noun = f"up to {MAX_LIST_LENGTH} comma-separated {noun}s" if self.many else f"a {noun}"
        return f"{noun} from {self.parameter.low:.10g} to {self.parameter.high:.10g}"

    def check(self, value: Any, convert: Any) -> Any:
        """Convert a value, which may be text, to this field's type, and check its range.

        A bad value raises a `ValueError` whose message is written for users.
        """
        blank = value is None or (isinstance(value, str) and not value.strip())
        if blank and self.optional:
            return None
        if blank:
            raise ValueError(f"{self.name} is empty. It must be {self.accepted}.")
        if self.kind is Numbers:
            return Numbers.of(value, self.name)
        try:
            return self._within_range(convert(self._tidy(value)))
        except ValueError as error:
            refusal = f"{self.name} must be {self.accepted}, not {value!s:.40}."
            adds_to_it = isinstance(error, NoNumber) and str(error) != NOT_A_NUMBER
            raise ValueError(f"{refusal} {error}" if adds_to_it else refusal) from None

    def _tidy(self, value: Any) -> Any:
        if isinstance(value, bool):
            raise ValueError
        if isinstance(value, str) and not self.choices:
            return numbers_in(value, self.kind is int) if self.many else number_in(value)
        return [value] if self.many and isinstance(value, int | float) else value

    def _within_range(self, value: Any) -> Any:
        if self.choices:
            if value not in self.choices:
                raise ValueError
            return value
        items = value if self.many else (value,)
        inside = all(self.parameter.low <= item <= self.parameter.high for item in items)
        if not inside or not 0 < len(items) <= MAX_LIST_LENGTH:
            raise ValueError
        return value


class Declared(Frozen):
    """The base class of an immutable set of declared parameters.

    Bad values raise one `InputError`, which has a message for each parameter at fault.
    """

    if not typing.TYPE_CHECKING:  # Type checkers keep the signature that the fields imply.

        def __init__(self, /, **values):
            try:
                super().__init__(**values)
            except ValidationError as error:
                problems = {}
                for detail in error.errors():
                    problems |= self._problems(detail)
                raise InputError(problems) from None

    @classmethod
    def _problems(cls, detail: Mapping[str, Any]) -> dict[str, str]:
        name = str(detail["loc"][0])[:40] if detail["loc"] else ""
        cause = detail.get("ctx", {}).get("error", detail["msg"])
        if isinstance(cause, InputError):
            return cause.problems
        if detail["type"] == "extra_forbidden":
            similar = difflib.get_close_matches(name, cls.model_fields, 1)
            hint = f" Did you mean {similar[0]}?" if similar else ""
            return {name: f"There is no parameter called {name}.{hint}"}
        return {name: str(cause)}


@computed_once()
def fields_of(model: type[Declared]) -> dict[str, Field]:
    """A model's parameters by name, in the order in which they were declared."""
    return {
        name: Field.of(info.metadata[0], info.annotation)
        for name, info in model.model_fields.items()
    }


def defaults_of(model: type[Declared]) -> dict[str, Any]:
    """The default values of a model's parameters, by name."""
    return {name: info.default for name, info in model.model_fields.items()}
