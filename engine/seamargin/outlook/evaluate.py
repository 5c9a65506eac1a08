"""The one function that the Outlook view, its command and its exports call."""

from dataclasses import dataclass, fields
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from seamargin.frames import data_frame
from seamargin.inputs.errors import Caution
from seamargin.inputs.outlook import FleetSource, ShipGroup
from seamargin.inputs.study import Study, require_study
from seamargin.outlook.cautions import outlook_cautions
from seamargin.outlook.groups import first_year_of, groups_of, imported_of, is_edited
from seamargin.outlook.path import Path, path_of
from seamargin.outlook.savings import Savings, savings_of
from seamargin.outlook.steps import Step, by_type, scale_step, speed_cases, steps_of
from seamargin.outlook.year import Classes, Year
from seamargin.units import Array, mapped

if TYPE_CHECKING:
    from pandas import DataFrame

_YEAR_KEYS = (*(field.name for field in fields(Year)), "cost")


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

    def by_key(self) -> dict[str, Any]:
        """For JSON and data frames. Tonnes, tonne-miles and the currency, in a year."""
        path, study, first = self.path, self.study, self.path.first_year

        def named(names: list[str], figures: dict[str, Array]) -> list[dict[str, Any]]:
            return [{"name": name} | {key: figures[key][n] for key in figures} for n, name in enumerate(names)]

        def split(figures: dict[str, Array]) -> dict[str, Any]:
            types = named([group.name for group in self.groups], figures)
            return {"total": {key: values[-1] for key, values in figures.items()}, "types": types}

        cases, (slowed, speed_kn) = speed_cases(path, study)
        speeds = (Step(slowed.before, mapped(slowed.after, itemgetter(n))) for n in range(len(cases)))
        classes = named(first.classes.names, _year(first.year))
        return {
            "first_year": {"year": self.first_year} | split(_year(by_type(first))) | {"classes": classes},
            "as_usual": {"year": study.outlook.last_year} | split(_year(by_type(path.as_usual))),
            "measures": [{"measure": measure.value} | split(_step(step)) for measure, step in steps_of(path).items()],
            "left_co2_t": path.last.year.total.co2_t,
            "target_co2_t": path.target_co2_t,
            "scale": split(_step(scale_step(path, study))),
            "speeds": [
                {"case": case} | split(_step(step) | {"speed_kn": knots})
                for case, step, knots in zip(cases, speeds, speed_kn, strict=True)
            ],
        }

    def __repr__(self) -> str:
        return f"<Outlook of {self.name!r}: see to_dataframe() and cautions>"

    def to_dataframe(self) -> "DataFrame":
        """A row for each entry of a `types[]` in the JSON of `seamargin outlook`; `part` is the key it stands under."""
        figures, first, last = self.by_key(), self.first_year, self.study.outlook.last_year
        years = {"first_year": first, "as_usual": last, "measures": last, "scale": first, "speeds": first}
        return data_frame(
            [
                {"part": part, "year": year, "measure": stage.get("measure"), "case": stage.get("case")} | ship_type
                for part, year in years.items()
                for stage in (figures[part] if isinstance(figures[part], list) else [figures[part]])
                for ship_type in stage["types"]
            ]
        )


def _year(year: Year) -> dict[str, Array]:
    return {key: getattr(year, key) for key in _YEAR_KEYS}


def _step(step: Step) -> dict[str, Array]:
    return _year(step.after) | {"avoided_co2_t": step.avoided_t, "abatement_cost_per_t": step.abatement_cost}


def evaluate_outlook(study: Study) -> OutlookResult:
    """A fleet's first year, its growth, and each measure on what the one before left."""
    require_study(study, "An outlook")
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
