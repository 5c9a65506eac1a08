"""The rivals and the scorecard, as plain data."""

import math
from typing import Any

from seamargin.charts.rivals import break_even, payback
from seamargin.design.rivals import Rival, Rivals, rivals
from seamargin.design.scorecard import Score, scorecard
from seamargin.files.plain_data import plain
from seamargin.results.result import StudyResult


def rival_data(result: StudyResult) -> list[dict[str, Any]]:
    """For each of the study's designs, in order. Only the study's own targets are scored."""
    found = rivals(result)
    against = {each.design: _rival_data(found, each) for each in found.others}
    concepts = scorecard(result).concepts if result.study.requirements.targets else ()
    scores = {each.design: [_score_data(score) for score in each.scores] for each in concepts}
    return [{"against_base": against.get(each), "scorecard": scores.get(each, [])} for each in result.designs]


def _rival_data(found: Rivals, rival: Rival) -> dict[str, Any]:
    names = ("ships", "price", "extra_price", "yearly_saving", "net_saving", "net_present_value", "co2_saved_t")
    paid = payback(rival, rival.payback_years, math.inf)
    pays_back = rival.extra_price > 0
    return {
        **{name: getattr(rival, name) for name in names},
        "speed_kn": float(rival.trip.mean_speed_kn),
        "discount_rate_pct": found.discount_rate_pct,
        "payback": paid if isinstance(paid, str) else "Pays back",
        "payback_years": plain(rival.payback_years) if pays_back else None,
        "discounted_payback_years": plain(rival.discounted_payback_years) if pays_back else None,
        "abatement_cost_per_t": plain(rival.abatement_cost_per_t),
        "break_even_fuel_prices": list(rival.break_even_prices),
        "wins_at_fuel_price": break_even(rival),
        "price_from_rate": rival.price_from_rate,
        "doubtful": rival.doubtful,
    }


def _score_data(score: Score) -> dict[str, Any]:
    target = score.target
    return {
        "figure": target.figure,
        "bound": target.bound.value,
        "target": target.level,
        "value": plain(score.value),
        "margin": plain(score.margin),
        "met": score.met,
        "too_close": score.too_close,
    }
