"""The one function that the window, the commands and the exports all call."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from operator import itemgetter

import numpy as np

from seamargin.hydro.designs import Designs
from seamargin.inputs.errors import FieldPath
from seamargin.inputs.study import Study, require_study
from seamargin.results.cautions import Checks, study_cautions
from seamargin.results.index import DesignIndex, design_index
from seamargin.results.likely import trial_power_range_kw
from seamargin.results.methods import method_notes
from seamargin.results.particulars import particulars
from seamargin.results.ranges import Ranges
from seamargin.results.result import DesignResult, StudyResult, equal_speed_kn
from seamargin.units import HOURS_PER_DAY, Array, mapped
from seamargin.version import __version__
from seamargin.voyage.allowances import allowances_pct
from seamargin.voyage.round_trip import RoundTrip
from seamargin.voyage.sailing import Sailing, sailing_of
from seamargin.voyage.speeds import best_speeds_kn


def round_trip_of(study: Study, designs: Designs | None = None) -> RoundTrip:
    return RoundTrip(sailing_of(study, designs), study)


def evaluate(study: Study) -> StudyResult:
    """Power, round trip, best speeds and EEDI of every design."""
    require_study(study, "evaluate")
    return reevaluate(study, None)


def reevaluate(study: Study, earlier: StudyResult | None) -> StudyResult:
    """The same as `evaluate`, but designs that an edit left alone keep their earlier result."""
    kept: dict[int, DesignResult] = {}
    same_waters = earlier is not None and _waters(earlier.study) == _waters(study)
    if earlier and same_waters and _terms(earlier.study) == _terms(study):
        pairs = zip(earlier.designs, study.designs, strict=False)
        kept = {design.position: design for design, vessel in pairs if design.vessel is vessel}
    changed = [position for position in range(len(study.designs)) if position not in kept]
    if earlier is not None and not changed:
        designs = tuple(kept.values())
        return replace(earlier, study=study, designs=designs, cautions=study_cautions(study, designs), _sailing=None)

    same_ships = earlier is not None and _builds(earlier.study) == _builds(study)
    sailing = earlier._sailing if earlier and same_ships else None
    indices = (
        [each.eedi for each in earlier.designs] if earlier and same_ships and earlier.study.rules == study.rules else []
    )
    if sailing is None:
        sailing = sailing_of(study, Designs([study.designs[position] for position in changed]))
    elif not same_waters:
        sailing = Sailing(sailing.ships, study)
    round_trip, whole = RoundTrip(sailing, study), not kept
    kept |= {design.position: design for design in _design_results(study, round_trip, changed, indices)}
    designs = tuple(kept[position] for position in sorted(kept))
    return StudyResult(
        study=study,
        version=__version__,
        designs=designs,
        methods=method_notes(study, [design.particulars for design in designs if not design.vessel.hidden]),
        cautions=study_cautions(study, designs),
        _estimates=_estimates(study, round_trip),
        _mixes={load_pct: sailing.mix(load_pct) for load_pct in (None, *sailing.loadings.loads_pct)},
        _rough=sailing.climates.mean(sailing.climates.conditions.height_m)[:, 0] > 0,
        _sailing=sailing if whole else None,
    )


def _terms(study: Study) -> tuple[object, ...]:
    return study.market, study.rules, study.voyage.emissions


def _builds(study: Study) -> tuple[object, ...]:
    """All that the ships themselves depend on."""
    return study.designs, study.methods, study.reference_index


def _waters(study: Study) -> tuple[object, ...]:
    """All that a design's sailing depends on beside the design itself."""
    reference = study.designs[study.reference_index] if study.methods.need_reference else None
    return study.seas, study.route, study.waterways, study.market.oil, study.methods, reference


def _design_results(
    study: Study, round_trip: RoundTrip, positions: list[int], indices: Sequence[DesignIndex]
) -> Iterator[DesignResult]:
    """`indices` are those of all the designs, if they are known already."""
    sailing = round_trip.sailing
    speeds_kn, power, curve = sailing.speeds_kn, sailing.power, round_trip.curve
    ranges, figures = Ranges(round_trip.ships), particulars(round_trip)
    checks = Checks(study, round_trip, ranges)
    best_kn = best_speeds_kn(round_trip, checks.highest_kn)
    equal_kn = equal_speed_kn(study)
    trips = round_trip.at(np.concatenate([*best_kn.values(), np.full_like(best_kn["cost"], equal_kn)], axis=-1))

    calm_outside, waves_outside = ranges.calm_outside(speeds_kn), ranges.waves_outside(speeds_kn)
    laden_kw = sailing.averaged(sailing.mix(), power.brake_kw)

    def by_design(values: Array) -> Array:
        """(design, loading and sea, speed)."""
        by_sea = sailing.climates.mean(values)
        return by_sea.swapaxes(0, 1).reshape(len(positions), -1, by_sea.shape[-1])

    design_power = mapped(power, by_design)
    fuel_t_per_day = by_design(HOURS_PER_DAY * sailing.burning.at_sea_t_h(power.brake_kw))
    for row, position in enumerate(positions):
        own = slice(int(np.argmax(speeds_kn[row, 0])) + 1)
        own_figures = {name: float(values[row]) for name, values in figures.items()}
        design = DesignResult(
            vessel=study.designs[position],
            position=position,
            particulars=own_figures,
            curve=mapped(curve, itemgetter((row, 0, own))),
            power_kw=laden_kw[row, 0, own],
            at_speed={priority: mapped(trips, itemgetter((row, 0, each))) for each, priority in enumerate(best_kn)},
            sails=checks.route.sails(row),
            eedi=indices[position]
            if indices
            else design_index(study.designs[position], own_figures, study.rules.phase, study.methods),
            trial_power_range_kw=trial_power_range_kw(study.designs[position], own_figures, study.methods),
            _at_equal_speed={equal_kn: mapped(trips, itemgetter((row, 0, -1)))},
            _ships=round_trip.ships,
            _row=row,
            _power=mapped(design_power, itemgetter((row, slice(None), own))),
            _fuel_t_per_day=fuel_t_per_day[row, :, own],
            _calm_out_of_range=calm_outside[row, 0, own],
            _waves_out_of_range=waves_outside[row, 0, own],
        )
        yield checks.checked(design, row)


def _estimates(study: Study, round_trip: RoundTrip) -> dict[FieldPath, float]:
    estimates: dict[FieldPath, float] = {
        ("market", "financed_days"): round_trip.financed_days,
        ("route", "tonnes_per_unit"): study.route.unit_t,
        **{("route", name): pct for name, pct in allowances_pct(study).items()},
    }
    climates = round_trip.sailing.climates
    for name, values in (
        ("peak_period_s", climates.conditions.peak_period_s),
        ("wind_speed_m_s", climates.conditions.wind_m_s),
    ):
        estimates |= {("seas", index, name): mean for index, mean in enumerate(climates.mean(values)[1:, 0].tolist())}
    return estimates
