"""The numbers behind the Speed view's charts."""

from collections.abc import Callable

import numpy as np

from seamargin.charts.common import CO2_INTENSITY, Row, table_by_design, unit_in
from seamargin.charts.description import Column, Table
from seamargin.charts.numbers import decimals_for
from seamargin.charts.speed import SpeedCharts
from seamargin.inputs.fields import MONEY
from seamargin.inputs.kinds import Draught
from seamargin.results.result import DesignResult, PowerCurve, StudyResult
from seamargin.units import Array

_REMARKS = np.array(["", "Beyond the engine", "Outside a method's range", "Beyond the engine and a method's range"])


def speed_table(charts: SpeedCharts, step_kn: float = 0.5) -> Table:
    """A row for each shown design and speed."""
    result = charts.result
    kept = {design: curve.speed_kn % step_kn == 0 for design, curve in charts.curves.items()}

    def joined(values: Callable[[DesignResult, PowerCurve], Array]) -> Array:
        parts = [values(design, curve)[kept[design]] for design, curve in charts.curves.items()]
        return np.concatenate(parts) if parts else np.empty(0)

    def column(
        label: str, unit: str, values: Callable[[DesignResult, PowerCurve], Array], decimals: int = -1
    ) -> Column:
        numbers = joined(values)
        fitted = decimals_for(float(numbers.min()), 3) if len(numbers) else 0
        return Column(label, numbers, unit_in(result.study, unit), fitted if decimals < 0 else decimals)

    fouling = column("Fouling, ageing", "kW", lambda _, curve: curve.power.allowances_kw, 0)
    remarks = joined(lambda design, curve: curve.beyond_engine + 2.0 * curve.out_of_range).astype(int)
    return Table(
        f"Power and fuel ({charts.sea}, {charts.loading}), and the round trip, by speed",
        (
            Column("Design", [design.name for design, rows in kept.items() for _ in range(rows.sum())]),
            column("Speed", "kn", lambda _, curve: curve.speed_kn, 1),
            column("Calm", "kW", lambda _, curve: curve.power.calm_kw, 0),
            column("Waves", "kW", lambda _, curve: curve.power.waves_kw, 0),
            column("Wind", "kW", lambda _, curve: curve.power.wind_kw, 0),
            column("Lost η", "kW", lambda _, curve: curve.power.lost_efficiency_kw, 0),
            *([fouling] if np.any(fouling.values) else []),
            column("Brake", "kW", lambda _, curve: curve.power.brake_kw, 0),
            column("Fuel", "t/day", lambda _, curve: curve.fuel_t_per_day, 1),
            column("Sailed", "kn", lambda design, _: design.curve.mean_speed_kn, 1),
            column("Cost", f"{MONEY}/t", lambda design, _: design.curve.cost_per_t),
            column("CO₂", CO2_INTENSITY, lambda design, _: design.curve.co2_g_per_tnm),
            Column("Remark", _REMARKS[remarks].tolist()),
        ),
        "Calm is the power on trial. Brake power and fuel per day are what the speed needs in service. Sailed speed, "
        "cost and CO₂ are of the round trip as it is loaded: the ship slows where its engine cannot hold the speed.",
    )


def trial_table(result: StudyResult) -> Table:
    ships, designs = result.sailing().ships, result.shown

    def rows_at(draught: Draught) -> tuple[Row, Row]:
        power_kw = ships.at(draught).brake_kw(ships.designs.typed("speed_kn")).ravel()
        field = "draught_m" if draught is Draught.SUMMER else f"{draught.value}_draught_m"
        return (
            Row(draught.label, "m", 2, lambda d: result.draughts_m(d)[draught], lambda d: not getattr(d.vessel, field)),
            Row(f"Power at the {draught.label.lower()}", "kW", 0, lambda d: power_kw[d.position], lambda _: True),
        )

    rows = (
        Row("Design speed", "kn", 1, lambda design: design.vessel.speed_kn),
        *rows_at(Draught.DESIGN),
        *power_range_rows(),
        *rows_at(Draught.SUMMER),
        *rows_at(Draught.BALLAST),
    )
    note = "Brake power in calm water, with a clean hull. The low and high ends are meant to hold eight ships in ten."
    return table_by_design("Trial power at the design speed", result.study, designs, rows, note)


def power_range_rows() -> tuple[Row, Row]:
    return (
        Row("That power, low end", "kW", 0, lambda design: design.trial_power_range_kw[0], lambda _: True),
        Row("That power, high end", "kW", 0, lambda design: design.trial_power_range_kw[1], lambda _: True),
    )
