"""Linked designs: each has its own differences, and in all else follows another design of the study."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from seamargin.inputs.errors import InputError
from seamargin.inputs.fittings import FITTINGS
from seamargin.inputs.power_curve import MeasuredHull
from seamargin.inputs.record import declared_fields, value_at
from seamargin.inputs.vessel import FOLLOWED_BY_FIELD, NEVER_FOLLOWED, Vessel

_MEASURED = ("power_curve", "other_curves", "known_power_kw", "known_speed_kn", "known_draught_m", "measured_on")
"""These belong together: a design that differs in one has all of its own."""
_LABELS = {
    **dict.fromkeys(_MEASURED, "Measured power"),
    **{name: record.title for name, record in FITTINGS.items()},
    "sfoc_curve": "SFOC curve",
    "eedi.other_engines": "Unlike engines",
}


def linked(design: Vessel, to: Vessel) -> Vessel:
    """As it is now, and following `to` wherever the two agree. If that is linked itself, both follow its base."""
    own = {*design.differences_from(to), *to.differs_in}
    if not own & set(_MEASURED[:-1]):
        own.discard("measured_on")
    return design.replace(linked_to=to.linked_to or to.name, differs_in=tuple(sorted(own)))


def unlinked(design: Vessel) -> Vessel:
    return design.model_copy(update={"linked_to": None, "differs_in": ()})


def differences(design: Vessel) -> list[str]:
    """In the user's words."""
    return list(dict.fromkeys(map(_label, design.differs_in)))


def following_again(design: Vessel, difference: str) -> Vessel:
    """The study gives it its base's values."""
    return design.replace(differs_in=tuple(name for name in design.differs_in if _label(name) != difference))


def _label(name: str) -> str:
    *part, field = name.split(".")
    record: Any = Vessel.model_fields[part[0]].annotation if part else Vessel
    return _LABELS.get(name) or declared_fields(record)[field].label


def with_links_followed(designs: Sequence[Any]) -> list[Any]:
    """Takes designs, or the tables of a file. A design whose base has left the study stays as it is, unlinked."""
    made = list(designs)
    followers = [place for place, design in enumerate(made) if _link_of(design) is not None]
    if not followers:
        return made
    bases: dict[str, Vessel] = {}
    for place in (*(place for place in range(len(made)) if place not in followers), *followers):
        design, base_name = made[place], _link_of(made[place])
        try:
            if base_name is None:
                made[place] = base = Vessel(**design) if isinstance(design, dict) else design
                bases |= {base.name: base} if isinstance(base, Vessel) else {}
            elif isinstance(base_name, str) and base_name in bases:
                made[place] = _following(design, bases[base_name])
            elif isinstance(design, Vessel):
                made[place] = unlinked(design)
            else:
                raise InputError(f'It is linked to "{base_name}", but no unlinked design has that name.', "linked_to")
        except InputError as error:
            whose = (
                f'"{design.name}" follows this design and would be impossible. ' if isinstance(design, Vessel) else ""
            )
            raise InputError(f"{whose}{error}", place, *error.path) from None
    return made


def own_values(design: Vessel) -> dict[str, Any]:
    """What a file holds of a linked design. `differs_in` names only those that it leaves to their estimates."""
    values: dict[str, Any] = {"name": design.name, "linked_to": design.linked_to}
    values |= {"hidden": True} if design.hidden else {}
    for name in _with_measured(design.differs_in):
        *part, field = name.split(".")
        if (value := value_at(design, (*part, field))) is not None:
            (values.setdefault(part[0], {}) if part else values)[field] = value
        elif name in design.differs_in:
            values.setdefault("differs_in", []).append(name)
    return values


def _link_of(design: object) -> object:
    return design.get("linked_to") if isinstance(design, dict) else getattr(design, "linked_to", None)


def _with_measured(own: Iterable[str]) -> list[str]:
    names = list(own)
    return list(dict.fromkeys([*names, *_MEASURED])) if set(names) & set(_MEASURED) else names


def _following(design: Vessel | Mapping[str, Any], base: Vessel) -> Vessel:
    given = vars(design) if isinstance(design, Vessel) else design
    own = _known(design.differs_in if isinstance(design, Vessel) else _named_in(design))
    values: dict[str, Any] = {**vars(base), "hidden": False}
    values |= {name: given[name] for name in NEVER_FOLLOWED if name in given}
    values |= {"differs_in": own, "assumed": tuple(name for name in base.assumed if name not in own)}
    for name in _with_measured(own):
        *part, field = name.split(".")
        if part:
            record, typed = values[part[0]], dict(given.get(part[0], {}))
            values[part[0]] = record.replace(**{field: typed.get(field, type(record).model_fields[field].default)})
        else:
            values[field] = given.get(field, Vessel.model_fields[field].default)
    measured = any(values[name] for name in _MEASURED[:3])
    origin = base if not set(own) & set(_MEASURED) else design if isinstance(design, Vessel) else None
    hull = {name: values[name] for name in MeasuredHull.model_fields}
    if measured and values["measured_on"] is None and origin is not None and vars(origin.hull) != hull:
        values["measured_on"] = origin.hull
    return design if isinstance(design, Vessel) and values == given else Vessel(**values)


def _named_in(table: Mapping[str, Any]) -> list[str]:
    if not isinstance(names := table.get("differs_in", []), list | tuple):
        raise InputError('"differs_in" must be a list of the names of fields.', "differs_in")
    names = list(names)
    for name, value in table.items():
        if name in FOLLOWED_BY_FIELD and not isinstance(value, dict):
            raise InputError(f'"{name}" must be a table of fields.', name)
        if name not in NEVER_FOLLOWED:
            names += [f"{name}.{field}" for field in value] if name in FOLLOWED_BY_FIELD else [name]
    return names


def _known(names: Iterable[str]) -> tuple[str, ...]:
    for name in (names := list(names)):
        part, _, field = str(name).partition(".")
        record: Any = Vessel.model_fields[part].annotation if part in FOLLOWED_BY_FIELD else None
        if not (field in record.model_fields if record else name in Vessel.model_fields and name not in NEVER_FOLLOWED):
            raise InputError(f'"{name}" is not a known field.', *str(name).split("."))
    return tuple(sorted(set(names)))
