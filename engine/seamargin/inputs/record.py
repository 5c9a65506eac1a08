"""The base of every input: immutable, checked against its fields' declarations, with plain errors."""

import difflib
from collections.abc import Sequence
from functools import cache
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError

from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.fields import Field, Number


class Record(BaseModel):
    """A field that is None is not typed: the engine estimates it."""

    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**_checked(type(self), values))
        except ValidationError as error:
            raise _explained(type(self), error) from None

    def replace(self, **changes: Any) -> Self:
        """A checked copy with some fields changed."""
        return type(self)(**{**self.__dict__, **changes})


@cache
def declared_fields(record_type: type[Record]) -> dict[str, Field]:
    return {
        name: item
        for name, info in record_type.model_fields.items()
        for item in info.metadata
        if isinstance(item, Field)
    }


def number_field(record_type: type[Record], name: str) -> Number:
    field = declared_fields(record_type)[name]
    assert isinstance(field, Number)
    return field


def first_repeat(values: Sequence[object]) -> int | None:
    """The place of the first value that stands earlier too."""
    return next((index for index, value in enumerate(values) if value in values[:index]), None)


def value_at(root: Any, path: FieldPath) -> Any:
    for step in path:
        root = root[step] if isinstance(step, int) else getattr(root, step)
    return root


def replaced_at(root: Any, path: FieldPath, value: object) -> Any:
    """A checked copy of nested records and tuples, with the value at the end of the path replaced."""
    step, rest = path[0], path[1:]
    if rest:
        value = replaced_at(value_at(root, (step,)), rest, value)
    if isinstance(step, int):
        return (*root[:step], value, *root[step + 1 :])
    return root.replace(**{step: value})


def _checked(record_type: type[Record], values: dict[str, Any]) -> dict[str, Any]:
    """Not a validator for each field: building hundreds of those slows the program's start."""
    if values.keys() - record_type.__pydantic_fields__.keys():
        return values  # the unknown key is the error to report
    for name, field in declared_fields(record_type).items():
        if (value := values.get(name)) is not None:
            try:
                values[name] = field.check(value)
            except InputError as error:
                raise InputError(str(error), name, *error.path) from None
    return values


def _explained(record_type: type[Record], error: ValidationError) -> InputError:
    # A misspelt key also leaves a field missing; the misspelling is the cause.
    first = min(error.errors(), key=lambda item: item["type"] != "extra_forbidden")
    path = first["loc"]
    cause = first.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        return InputError(str(cause), *path, *cause.path)
    name = str(path[0]) if path else record_type.__name__
    field = declared_fields(record_type).get(name)
    label = field.label if field else f'"{name}"'
    if first["type"] == "extra_forbidden":
        near = difflib.get_close_matches(name, record_type.model_fields, n=1)
        return InputError(f"{label} is not a known field." + (f' Is it "{near[0]}"?' if near else ""), *path)
    if first["type"] == "missing" or first["input"] is None:
        return InputError(f"{label} is needed and has no estimate.", *path)
    wrong, expected = first["input"], "a list" if first["type"] == "tuple_type" else "a table of fields"
    if isinstance(wrong, tuple) and len(path) == 2:  # a record iterates as its (name, value) pairs
        return InputError(f"{label} must be a list of tables of fields, even if it has only one.", name)
    shown = str(wrong)[:40] if isinstance(wrong, str | float | int | list | dict) else f"a {type(wrong).__name__}"
    return InputError(f"{label} must be {expected}, not {shown}.", *path)
