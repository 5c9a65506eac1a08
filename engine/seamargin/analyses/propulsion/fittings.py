"""What each design's fuels and devices do at one speed, what they cost, and the figures that this rests on."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis, TableLook, Workings
from seamargin.analyses.common import Row, table_by_design
from seamargin.analyses.compliance.eedi import on_estimates
from seamargin.analyses.powering.summary import speed_words
from seamargin.caching import cached_property
from seamargin.charts.blocks import Listing
from seamargin.charts.cells import typed_cell
from seamargin.charts.description import Table
from seamargin.charts.sheet import Sheet
from seamargin.inputs.fittings import EXTRAS, FITTINGS
from seamargin.inputs.record import declared_fields
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.fittings import mean_wind_m_s
from seamargin.results.result import DesignResult, StudyResult
from seamargin.units import Array


@dataclass(frozen=True, eq=False)
class Fitted:
    result: StudyResult

    @cached_property
    def swirl_saving_pct(self) -> Array:
        ships = self.result.sailing().ships
        return np.ravel(100 * (1 - ships.basis.swirl_factor) + 0 * ships.mcr_kw)

    @cached_property
    def sea_saving_pct(self) -> Array:
        """By rotors and air, over the whole round trip."""
        sailing = self.result.sailing()
        power = sailing.model.power(np.full_like(sailing.ships.mcr_kw, self.result.equal_speed_kn))
        weights = np.average(sailing.shares, axis=0, weights=sailing.distance_nm.ravel())
        saved_kw, aided_kw = (sailing.averaged(weights, kw).ravel() for kw in (-power.devices_kw, power.brake_kw))
        return 100 * saved_kw / np.maximum(aided_kw + saved_kw, 1e-9)


def effects_table(fitted: Fitted) -> Table:
    result, designs = fitted.result, fitted.result.shown

    def if_any(row: Row) -> list[Row]:
        return [row] if any(row.value(design) for design in designs) else []

    def price_m(design: DesignResult) -> object:
        return "Not priced" if design.vessel.unpriced else design.vessel.extra_price_m or None

    def wind_m_s(design: DesignResult) -> float | None:
        return (rotors.mean_wind_m_s or mean_wind_m_s(result.sailing())) if (rotors := design.vessel.rotors) else None

    rows = (
        *if_any(Row(Q.linked_to, lambda design: design.vessel.linked_to)),
        *(
            row
            for name, record in FITTINGS.items()
            for row in if_any(Row(Q.fitted_with.case(name, record.title), lambda d, n=name: _what(d, n)))  # type: ignore[misc]
        ),
        *if_any(
            Row(Q.swirl_saving_pct, lambda design: fitted.swirl_saving_pct[design.position] or None, lambda _: True)
        ),
        *if_any(
            Row(Q.sea_devices_saving_pct, lambda design: fitted.sea_saving_pct[design.position] or None, lambda _: True)
        ),
        *if_any(Row(Q.mean_wind_m_s, wind_m_s)),
        *if_any(
            Row(
                Q.saved_main_kw("Credit in the EEDI"),
                lambda d: float(d.eedi.terms.powers.saved_main_kw) or None,
                on_estimates,
            )
        ),
        Row(Q.fittings_price_m, price_m),
        Row(Q.extra_weight_t, lambda design: design.vessel.extra_weight_t or None),
        Row(Q.net_deadweight_t, lambda design: design.vessel.net_deadweight_t),
    )
    note = (
        f"Savings are estimates for the round trip at {speed_words(result.equal_speed_kn)}, net of what drives the "
        "device."
    )
    if any(design.vessel.unpriced for design in designs):
        note += " The cost of a design that is not priced is too low."
    return table_by_design("Fuels and devices", result.study, designs, rows, note)


def _what(design: DesignResult, name: str) -> str | None:
    fitting, rotors = getattr(design.vessel, name), design.vessel.rotors
    if fitting is rotors and rotors:
        return f"{rotors.count} of {rotors.height_m:g} × {rotors.diameter_m:g} m"
    return fitting and ("Yes" if fitting.label == fitting.title else fitting.label)


def inputs_table(fitted: Fitted) -> Table:
    result = fitted.result

    def rows() -> Iterator[Row]:
        for part, record in FITTINGS.items():
            for name, field in sorted(declared_fields(record).items(), key=lambda item: item[1].group == EXTRAS):
                yield row(part, name, Quantity.of(name, field).case(part, f"{record.title}: {field.label}"))

    def row(part: str, name: str, quantity: Quantity) -> Row:
        def estimated(design: DesignResult) -> bool:
            fitting = getattr(design.vessel, part)
            return (
                fitting is not None
                and getattr(fitting, name) == FITTINGS[part].model_fields[name].default
                and quantity.decimals is not None
            )

        def value(design: DesignResult) -> object:
            if (fitting := getattr(design.vessel, part)) is None:
                return None
            typed = getattr(fitting, name)
            return result.estimate(("designs", design.position, part, name)) if typed is None else typed_cell(typed)

        return Row(quantity, value, lambda design: estimated(design) and value(design) is not None)

    known = [each for each in rows() if any(each.value(design) is not None for design in result.shown)]
    return table_by_design("Particulars of the fuels and devices", result.study, result.shown, known)


def _data(workings: Workings, design: DesignResult) -> dict[str, Any]:
    fitted, vessel = workings.of(FITTED), design.vessel
    return {
        "linked_to": vessel.linked_to,
        "fitted": list(vessel.fittings),
        "unpriced": [fitting.label for fitting in vessel.unpriced],
        **{name: getattr(vessel, name) for name in ("extra_price_m", "extra_weight_t", "lost_deadweight_t")},
        "hull_devices_saving_pct": fitted.swirl_saving_pct[design.position],
        "rotors_and_air_saving_pct": fitted.sea_saving_pct[design.position],
        "eedi_credit_kw": float(design.eedi.terms.powers.saved_main_kw),
    }


def _any_fitted(result: StudyResult) -> bool:
    return any(design.vessel.fittings for design in result.shown)


_INTERNAL = (Q.fittings_price_m, Q.linked_to, Quantity("", key="price_m"), Quantity("", key="thrust_factor"))


def _report(workings: Workings) -> Iterator[Listing]:
    if _any_fitted(workings.result):
        for table in (make(workings.of(FITTED)) for make in (effects_table, inputs_table)):
            internal = () if workings.study.tender.show_internal_factors else table.rows(optional=_INTERNAL)
            yield Listing(table.with_rows([row for row in range(len(table)) if row not in internal]))


_SHEET = Sheet("Fuels and devices", holds="What each design is fitted with, and what that saves", filters=False)
FITTED = Analysis(
    key="fittings",
    title="Fuels and devices",
    compute=lambda workings: Fitted(workings.result),
    applies=_any_fitted,
    looks=(
        TableLook("effects", None, effects_table, sheet=_SHEET, printed=True),
        TableLook("fitting_inputs", None, inputs_table, sheet=_SHEET),
    ),
    data=_data,
    section=ReportSection.PARTICULARS,
    report=_report,
)
ANALYSES = (FITTED,)
