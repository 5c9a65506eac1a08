"""Changes to a study that touch more than one place, so that its names keep pointing at the right things."""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from typing import Any

from seamargin.inputs.air_and_sea import AirAndSea, Policy, Service
from seamargin.inputs.design_space import Range, usual_ranges
from seamargin.inputs.errors import FieldPath, InputError
from seamargin.inputs.fields import MONEY, Number
from seamargin.inputs.power_curve import MeasuredHull
from seamargin.inputs.record import Record, declared_fields, replaced_at, value_at
from seamargin.inputs.route import Route, SeaShare, Section
from seamargin.inputs.sea import SeaState
from seamargin.inputs.study import Study
from seamargin.inputs.vessel import Vessel
from seamargin.inputs.waterway import Waterway, bundled_waterways


def with_value(study: Study, path: FieldPath, value: object) -> Study:
    """The study with one field set. A new name for a design or a sea is carried to where it is used."""
    match path:
        case ("designs", int(index), "name"):
            design = study.designs[index].replace(name=value)
            designs = replaced_at(study.designs, (index,), design)
            return _with_designs(study, designs, study.designs[index].name, design.name)
        case ("designs", int(index), str(name)):
            return _with_design_edited(study, index, {name: value})
        case ("designs", int(index), str(part), *rest):
            if value_at(study, path[:3]) is None:
                raise InputError("The design does not have this. Add it first.", *path)
            return _with_design_edited(study, index, {part: replaced_at(value_at(study, path[:3]), tuple(rest), value)})
        case ("route", "year"):
            return _with_year(study, value)
        case ("seas", int(index), "name"):
            old, sea = study.seas[index].name, study.seas[index].replace(name=value)
            route = _with_shares(study.route, lambda shares: _renamed(shares, old, sea.name))
            return study.replace(seas=replaced_at(study.seas, (index,), sea), route=route)
        case (*section_path, "share_of", str(sea)):
            section = with_share(value_at(study, tuple(section_path)), sea, value, (sea.name for sea in study.seas))
            return replaced_at(study, tuple(section_path), section)
        case ("waterway", str(key), str(name)):
            return with_waterway(study, _waterway(study, key).replace(**{name: value}))
        case ("design_space", "ranges", int(), str(name)):
            return _with_range(study, path[:-1], {name: value})
    return replaced_at(study, path, value)


def with_values(study: Study, values: Mapping[FieldPath, object]) -> Study:
    """Several fields of one record at once, since they may only be possible together."""
    if len(values) == 1:
        return with_value(study, *next(iter(values.items())))
    record_path = next(iter(values))[:-1]
    changes = {str(path[-1]): value for path, value in values.items()}
    if record_path[:1] == ("waterway",):
        return with_waterway(study, _waterway(study, str(record_path[1])).replace(**changes))
    if record_path[:2] == ("design_space", "ranges"):
        return _with_range(study, record_path, changes)
    if not record_path:
        return study.replace(**changes)
    if isinstance(record := value_at(study, record_path), Vessel):
        return _with_design_edited(study, int(record_path[1]), changes)
    return with_value(study, record_path, record.replace(**changes))


def typed_value(study: Study, path: FieldPath) -> object:
    """The counterpart of `with_value`.

    A path may end in "share_of" and a sea's name, after a section, or start with "waterway" and a key.
    """
    match path:
        case ("designs", int(), str(), str()) if value_at(study, path[:3]) is None:
            return None
        case ("waterway", str(key), str(name)):
            return getattr(_waterway(study, key), name)
        case ("design_space", "ranges", int(index), str(name)):
            return getattr(ranges_of(study)[index], name)
        case (*section_path, "share_of", str(sea)):
            return sum(share.share_pct for share in value_at(study, tuple(section_path)).seas if share.sea == sea)
    return value_at(study, path)


def ranges_of(study: Study) -> tuple[Range, ...]:
    """The study's own, or else the usual ones about its base design."""
    return study.design_space.ranges or usual_ranges(study.designs[study.base_index])


def with_ranges(study: Study, ranges: tuple[Range, ...]) -> Study:
    """The usual ones are not kept, so that they go on following the base design."""
    own = () if ranges == usual_ranges(study.designs[study.base_index]) else ranges
    return study.replace(design_space=study.design_space.replace(ranges=own))


def with_design(study: Study, design: Vessel) -> Study:
    name = unused_name(design.name, (other.name for other in study.designs))
    return study.replace(designs=(*study.designs, design.replace(name=name, hidden=False)))


def without_design(study: Study, index: int) -> Study:
    if len(study.designs) == 1:
        raise InputError("A study needs at least one design. Add another before removing this one.")
    return _with_designs(study, study.designs[:index] + study.designs[index + 1 :], study.designs[index].name, None)


def with_sea(study: Study, sea: SeaState) -> Study:
    name = unused_name(sea.name, (other.name for other in study.seas))
    return study.replace(seas=(*study.seas, sea.replace(name=name)))


def without_sea(study: Study, index: int) -> Study:
    """The time spent in the removed sea goes to the section's other seas, in proportion."""
    name = study.seas[index].name
    route = _with_shares(study.route, lambda shares: _scaled([s for s in shares if s.sea != name], 100))
    return study.replace(seas=study.seas[:index] + study.seas[index + 1 :], route=route)


def with_share(section: Section, sea: str, share_pct: Any, all_seas: Iterable[str]) -> Section:
    """One sea's share set, and the others scaled so that the whole stays 100 %."""
    share = SeaShare(sea=sea, share_pct=share_pct)
    others = [other for other in section.seas if other.sea != sea and other.share_pct > 0]
    if not others and share.share_pct < 100:
        spare = next((name for name in all_seas if name != sea), None)
        if spare is None and share.share_pct == 0:
            return section.replace(seas=())
        if spare is None:
            raise InputError(f'"{sea}" is the only sea, so its share is 100 % or 0. Add another sea first.')
        others = [SeaShare(sea=spare, share_pct=100)]
    shares = (share, *_scaled(others, 100 - share.share_pct))
    return section.replace(seas=tuple(item for item in shares if item.share_pct > 0))


def with_waterway(study: Study, waterway: Waterway) -> Study:
    """The study keeps only those that differ from the bundled ones."""
    by_key = {each.key: each for each in (*study.waterways, waterway)}
    return study.replace(waterways=tuple(each for each in by_key.values() if each not in bundled_waterways()))


def without_waterway(study: Study, key: str) -> Study:
    """A bundled one gets its bundled limits back; any other is also taken off the legs and the sweep's limits."""
    route = study.route
    if all(each.key != key for each in bundled_waterways()):
        legs = (
            leg.replace(passages=tuple(passage for passage in leg.passages if passage != key)) for leg in route.legs
        )
        route = route.replace(legs=tuple(legs))
        kept = tuple(each for each in study.design_space.limits.waterways if each != key)
        study = replaced_at(study, ("design_space", "limits", "waterways"), kept)
    return study.replace(route=route, waterways=tuple(each for each in study.waterways if each.key != key))


def with_currency(study: Study, code: str, per_usd: float) -> Study:
    """Every typed amount converted, so that the study means what it meant."""
    rate = study.market.replace(per_usd=per_usd).per_usd / study.market.per_usd
    return replaced_at(_converted(study, rate), ("market", "currency"), code.strip())


def with_default_amounts_converted(study: Study) -> Study:
    """The defaults are in US dollars, so an amount that a study's file leaves out must follow the file's currency."""
    return study if study.market.per_usd == 1 else _converted(study, study.market.per_usd, only_defaults=True)


def unused_name(wanted: str, taken: Iterable[str]) -> str:
    names, name, number = set(taken), wanted, 1
    while name in names:
        number += 1
        name = f"{wanted[:190]} ({number})"
    return name


def _converted(value: Any, rate: float, *, only_defaults: bool = False) -> Any:
    if isinstance(value, tuple):
        return tuple(_converted(item, rate, only_defaults=only_defaults) for item in value)
    if not isinstance(value, Record):
        return value
    parts = {name: _converted(part, rate, only_defaults=only_defaults) for name, part in vars(value).items()}
    for name, field in declared_fields(type(value)).items():
        kept = parts[name] is None or (only_defaults and name in value.model_fields_set)
        if isinstance(field, Number) and MONEY in field.unit and not kept:
            parts[name] = float(f"{parts[name] * rate:.8g}")
    return value.replace(**parts)


def _with_design_edited(study: Study, index: int, changes: Mapping[str, object]) -> Study:
    """A known point stays with its hull as a curve does. A linked field that gets its base's value follows again."""
    design = study.designs[index]
    if design.known_power_kw and design.measured_on is None and changes.keys() & MeasuredHull.model_fields.keys():
        design = design.model_copy(update={"measured_on": design.hull})
    design = design.replace(**changes)
    if base := next((each for each in study.designs if each.name == design.linked_to), None):
        differing = design.differences_from(base, changes)
        own = (name for name in design.differs_in if name in differing or name.partition(".")[0] not in changes)
        design = design.replace(differs_in=tuple(own))
    return replaced_at(study, ("designs", index), design)


def _with_year(study: Study, year: object) -> Study:
    """A newbuilding that is delivered in the route's first year moves with it. A ship afloat keeps her age."""
    before, study = study.route.year, replaced_at(study, ("route", "year"), year)
    if before is None or before < date.today().year or study.route.year is None:
        return study
    for index in range(len(study.designs)):
        design = study.designs[index]
        if design.year_built == before and (design.linked_to is None or "year_built" in design.differs_in):
            study = _with_design_edited(study, index, {"year_built": study.route.year})
    return study


def _with_range(study: Study, path: FieldPath, changes: Mapping[str, object]) -> Study:
    ranges = ranges_of(study)
    return with_ranges(study, replaced_at(ranges, path[2:], value_at(ranges, path[2:]).replace(**changes)))


def _waterway(study: Study, key: str) -> Waterway:
    return next(each for each in (*study.waterways[::-1], *bundled_waterways()) if each.key == key)


def _with_designs(study: Study, designs: tuple[Vessel, ...], old: str, new: str | None) -> Study:
    methods = study.methods
    return study.replace(
        designs=tuple(each.replace(linked_to=new) if new and each.linked_to == old else each for each in designs),
        base_design=new if study.base_design == old else study.base_design,
        methods=methods.replace(reference_design=new) if methods.reference_design == old else methods,
    )


def _with_shares(route: Route, change: Callable[[tuple[SeaShare, ...]], tuple[SeaShare, ...]]) -> Route:
    legs = (
        leg.replace(sections=tuple(section.replace(seas=change(section.seas)) for section in leg.sections))
        for leg in route.legs
    )
    return route.replace(legs=tuple(legs))


def _renamed(shares: tuple[SeaShare, ...], old: str, new: str) -> tuple[SeaShare, ...]:
    return tuple(share.replace(sea=new) if share.sea == old else share for share in shares)


def _scaled(shares: list[SeaShare], total_pct: float) -> tuple[SeaShare, ...]:
    present_pct = sum(share.share_pct for share in shares)
    if present_pct == 0:
        return ()
    return tuple(share.replace(share_pct=round(share.share_pct * total_pct / present_pct, 2)) for share in shares)


def with_policy_copied(case: AirAndSea, index: int) -> AirAndSea:
    """The copy comes last."""
    policy = case.policies[index]
    name = unused_name(policy.name[:54], (policy.name for policy in case.policies))
    return case.replace(policies=(*case.policies, policy.replace(name=name)))


def without_policy(case: AirAndSea, index: int) -> AirAndSea:
    """If the step to 2050 loses one of its two scenarios, it compares the other with itself and changes nothing."""
    pair = [case.chosen, case.improves_on]
    if index in pair:
        pair = [next((each for each in pair if each != index), 0)] * 2
    chosen, improves_on = (each - (each > index) for each in pair)
    policies = case.policies[:index] + case.policies[index + 1 :]
    return case.replace(policies=policies, chosen=chosen, improves_on=improves_on)


def with_service_added(policy: Policy) -> Policy:
    return policy.replace(services=(*policy.services, Service(share_pct=0)))


def without_service(policy: Policy, index: int) -> Policy:
    services = list(policy.services[:index] + policy.services[index + 1 :])
    if services and all(service.share_pct is not None for service in services):
        services[0] = services[0].replace(share_pct=None)
    return policy.replace(services=tuple(services))
