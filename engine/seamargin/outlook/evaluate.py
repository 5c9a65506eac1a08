"""The one function that the Outlook view, its command and its exports call."""

from dataclasses import dataclass

from seamargin.inputs.errors import Caution
from seamargin.inputs.outlook import FleetSource, ShipGroup
from seamargin.inputs.study import Study
from seamargin.outlook.cautions import outlook_cautions
from seamargin.outlook.groups import first_year_of, groups_of, imported_of, is_edited
from seamargin.outlook.path import Path, path_of
from seamargin.outlook.savings import Savings, savings_of
from seamargin.outlook.year import Classes


@dataclass(frozen=True, kw_only=True, eq=False)
class OutlookResult:
    study: Study
    groups: tuple[ShipGroup, ...]
    first_year: int
    name: str
    """Dates the fleet, or says that its profiles are estimates."""
    path: Path
    savings: Savings
    cautions: tuple[Caution, ...]


def evaluate_outlook(study: Study) -> OutlookResult:
    """A fleet's first year, its growth, and each measure on what the one before left."""
    groups, first_year = groups_of(study), first_year_of(study)
    path, savings = path_of(Classes.of(groups), first_year, study), savings_of(study, groups)
    return OutlookResult(
        study=study,
        groups=groups,
        first_year=first_year,
        name=_name(study, groups),
        path=path,
        savings=savings,
        cautions=outlook_cautions(study, path, savings),
    )


def _name(study: Study, groups: tuple[ShipGroup, ...]) -> str:
    name = study.fleet.source if study.fleet is not None and imported_of(study) else FleetSource.WORLD.label
    estimated = any(group.estimated for group in groups)
    return name + ", edited" * is_edited(study) + ", with estimated operating profiles" * estimated
