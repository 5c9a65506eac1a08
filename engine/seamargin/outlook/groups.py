"""The types and classes that a study's outlook works on, and edits of them.

A study holds no groups until one is edited. The copy then carries its fleet's mark, and serves no other fleet.
"""

from collections.abc import Sequence

from seamargin.bundled import table
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.outlook import FleetSource, ShipGroup, world_fleet_2007
from seamargin.inputs.study import Study
from seamargin.outlook.imported import Grouped, grouped

GROUPS: FieldPath = ("outlook", "groups")
USUAL_FIRST_YEAR = 2025


def imported_of(study: Study) -> Grouped | None:
    """None if the world fleet is in use: by choice, or because no imported ship can take its place."""
    if study.outlook.source is FleetSource.WORLD or study.fleet is None:
        return None
    found = grouped(study.fleet)
    return found if found.groups else None


def source_groups(study: Study) -> tuple[ShipGroup, ...]:
    """Without the user's edits."""
    return imported.groups if (imported := imported_of(study)) else world_fleet_2007()


def is_edited(study: Study) -> bool:
    return bool(study.outlook.groups) and study.outlook.groups_from == _mark(study)


def groups_of(study: Study) -> tuple[ShipGroup, ...]:
    return study.outlook.groups if is_edited(study) else source_groups(study)


def first_year_of(study: Study) -> int:
    if imported := imported_of(study):
        return study.outlook.first_year or imported.newest_year or USUAL_FIRST_YEAR
    return int(table("world_fleet_2007")["year"])


def with_groups(study: Study, groups: Sequence[ShipGroup]) -> Study:
    """Groups equal to the source's are not kept."""
    if not groups or tuple(groups) == source_groups(study):
        return without_group_edits(study)
    return study.replace(outlook=study.outlook.replace(groups=tuple(groups), groups_from=_mark(study)))


def without_group_edits(study: Study) -> Study:
    return study.replace(outlook=study.outlook.replace(groups=(), groups_from=FleetSource.WORLD.value))


def _mark(study: Study) -> str:
    return imported.mark if (imported := imported_of(study)) else FleetSource.WORLD.value
