"""Air and sea saves by slower or larger container ships. Beside those two measures, it may count a saving twice."""

from collections.abc import Iterator

import numpy as np

from seamargin.inputs.errors import Caution, Code
from seamargin.inputs.outlook import Measure
from seamargin.inputs.study import Study
from seamargin.outlook.air_and_sea import Outcome, compare_modes
from seamargin.outlook.measures import container_classes
from seamargin.outlook.path import Path
from seamargin.units import METRES_PER_NM

_FIELD = ("outlook", "measures")


def overlap_cautions(study: Study, path: Path) -> Iterator[Caution]:
    if Measure.AIR_AND_SEA not in path.after:
        return
    classes, comparison = path.last.classes, compare_modes(study)
    work_tnm = classes.work_tnm * container_classes(classes)
    if not work_tnm.any():
        message = "Air and sea applies to container ships, and this fleet has none at work."
        yield Caution(Code.NO_CONTAINER_SHIPS, message, _FIELD)
        return
    before, after = comparison.step
    step = f'from "{before.policy.name}" to "{after.policy.name}"'
    message = f"Air and sea scales container ships' CO₂ and cost by the step {step}, aircraft included."
    yield Caution(Code.AIR_AND_SEA_STEP, message, _FIELD)

    avoided_t = path.before(Measure.AIR_AND_SEA).year.total.co2_t - path.after[Measure.AIR_AND_SEA].year.total.co2_t
    if avoided_t <= 0:
        return
    amount = f"{avoided_t:,.0f} t" if avoided_t < 1e7 else f"{avoided_t / 1e6:,.0f} Mt"
    twice = f"Up to all of its {amount} of CO₂ is counted twice."
    (after_kn, after_teu), (before_kn, before_teu) = (_mean_ship(study, outcome) for outcome in (after, before))
    today_kn, slowed_kn = (
        np.average(classes.typed["speed_kn"] * share, weights=work_tnm) for share in (1, classes.speed_share)
    )
    if after_kn < before_kn - 0.05 and slowed_kn < min(today_kn, before_kn) - 0.05:
        message = (
            f"Air and sea slows container ships from {before_kn:.1f} to {after_kn:.1f} kn on average, but lower speeds "
            f"bring them to {slowed_kn:.1f} kn as well. {twice}"
        )
        yield Caution(Code.SLOWING_COUNTED_TWICE, message, _FIELD, serious=True)
    if Measure.SCALE in path.after and after_teu > before_teu + 1:
        message = f"Air and sea makes container ships larger, and so do larger ships. {twice}"
        yield Caution(Code.SIZE_COUNTED_TWICE, message, _FIELD, serious=True)


def _mean_ship(study: Study, outcome: Outcome) -> tuple[float, float]:
    """The speed in knots and the size in TEU, by the share of the sea cargo."""
    services, shares = outcome.policy.services, outcome.share_pct[1:]
    ships = [
        (1000 * service.speed_km_h / METRES_PER_NM, study.air_and_sea.ship(service.ship).teu) for service in services
    ]
    speed_kn, teu = np.average(ships, axis=0, weights=shares if shares.any() else None)
    return float(speed_kn), float(teu)
