"""The rivals against the base design: a table, the cash flow, and the saving against the fuel price."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from seamargin.analyses.analysis import Analysis, ChartsLook, Inputs, TableLook, Workings
from seamargin.analyses.common import Row, design_colour, design_keys, design_point, stopped, table_by_design, unit_in
from seamargin.analyses.powering.summary import speed_words
from seamargin.charts.blocks import Block, Listing, Paragraph
from seamargin.charts.cells import fixed, significant
from seamargin.charts.description import Axis, Chart, Guide, Key, Line, Marker, Series, Table
from seamargin.charts.sheet import Sheet
from seamargin.design.rivals import Rival, Rivals, base_fuel, present_value, rivals
from seamargin.files.plain_data import plain
from seamargin.inputs.fields import MONEY
from seamargin.inputs.market import Market
from seamargin.inputs.requirements import INVESTMENT, SPEED, Requirements, ServiceSpeed
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.quantities import Q, Quantity
from seamargin.results.result import DesignResult
from seamargin.units import Array
from seamargin.voyage.ship_cost import series_factor

ALWAYS, NEVER, SAME, UNPRICED = "Always cheaper", "Never pays back", "No difference", "Not priced"
_MILLIONS, _YEARLY = f"M{MONEY}", f"k{MONEY}/year"


def service_speed_words(study: Study) -> str:
    needs = study.requirements
    if needs.common_speed_kn is not None:
        return f"All are ordered to sail at {needs.common_speed_kn:g} kn."
    return f"Each sails at its {'speed of least cost' if needs.speed is ServiceSpeed.COST else 'design speed'}."


def doubt_words(names: list[str]) -> list[str]:
    return [f"Beyond the engine or a method's range at this speed: {'; '.join(names)}."] if names else []


def payback(rival: Rival, years: float, life_years: float) -> float | str:
    """The years if it pays back within its life, and else words."""
    if rival.unpriced:
        return UNPRICED
    if rival.extra_price == rival.yearly_saving == 0:
        return SAME
    if rival.extra_price <= 0 <= rival.yearly_saving:
        return "At once" if rival.break_even_prices else ALWAYS
    if rival.extra_price < 0:
        return f"Ahead for {years:.1f} years" if years < life_years else "Ahead for life"
    if math.isinf(years):
        return NEVER
    return years if years <= life_years else "Not in its life"


def break_even(rival: Rival) -> str:
    """At which fuel prices it is the better buy."""
    if rival.unpriced:
        return UNPRICED
    if not rival.net_savings.any():
        return SAME
    if not rival.break_even_prices:
        return ALWAYS if rival.wins_at_lowest_price else "Never cheaper"
    edges = [None, *map(significant, rival.break_even_prices), None]
    spans = list(pairwise(edges))[0 if rival.wins_at_lowest_price else 1 :: 2]
    words = (f"{low} to {high}" if low and high else f"above {low}" if low else f"below {high}" for low, high in spans)
    return "; ".join(words).capitalize()


def _abatement(rival: Rival) -> float | str:
    return rival.abatement_cost_per_t if rival.co2_saved_t > 0 else "Saves no CO₂"


def rivals_table(compared: Rivals) -> Table:
    study, base = compared.result.study, compared.base
    of = {each.design: each for each in (base, *compared.others) if each is not None}
    life_years, in_series = study.market.ship_life_years, series_factor(study.market) < 1

    def own(quantity: Quantity, value: Callable[[Rival], object]) -> Row:
        return Row(quantity, lambda design: value(of[design]))

    def against(quantity: Quantity, value: Callable[[Rival], object]) -> Row:
        return own(quantity, lambda rival: None if rival is base else value(rival))

    price = Row(
        Q.investment_m(f"Price, mean of {study.market.series_ships} ships" if in_series else "Building price"),
        lambda design: of[design].price / 1e6,
        estimated=lambda design: design.vessel.building_price_m is None,
    )

    def at_equal_speed() -> list[Row]:
        if study.requirements.common_speed_kn is not None or base is None:
            return []
        needs = study.requirements.replace(common_speed_kn=compared.result.equal_speed_kn)
        found = {
            each.design: each
            for each in rivals(replace(compared.result, study=study.replace(requirements=needs))).others
        }
        at = f"at {speed_words(compared.result.equal_speed_kn)}"

        def row(quantity: Quantity, value: Callable[[Rival], object]) -> Row:
            return against(quantity.case("equal", f"{quantity.label} {at}"), lambda each: value(found[each.design]))

        return [
            row(Q.yearly_saving_k, lambda each: each.yearly_saving / 1e3),
            row(Q.payback_years, lambda each: payback(each, each.payback_years, life_years)),
        ]

    rows = [
        against(
            Q.fittings_price_m("Extra CAPEX, one ship"),
            lambda each: math.nan if each.unpriced or not base else (each.price - base.price) / 1e6,
        ),
        *at_equal_speed(),
        own(Q.mean_speed_kn("Mean speed for the rows below"), lambda each: each.trip.mean_speed_kn),
        own(Q.ships_for_same_work(decimals=3), lambda each: each.ships),
        against(Q.extra_price_m, lambda each: each.extra_price / 1e6),
        against(Q.yearly_saving_k, lambda each: each.yearly_saving / 1e3),
        against(Q.payback_years, lambda each: payback(each, each.payback_years, life_years)),
        against(
            Q.discounted_payback_years,
            lambda each: payback(each, each.discounted_payback_years, life_years),
        ),
        against(Q.net_present_value_m("NPV, at the first year's costs"), lambda each: each.net_present_value / 1e6),
        against(Q.abatement_cost_per_t, _abatement),
        against(Q.wins_at_fuel_price(f"Cheaper if {base_fuel(study).label} costs"), break_even),
        price,
        own(Q.cost_per_1000_tnm("Cost"), lambda each: each.trip.cost_per_1000_tnm),
        own(Q.co2_g_per_tnm("CO₂"), lambda each: each.trip.co2_g_per_tnm),
        against(Q.co2_saved_t_per_year, lambda each: each.co2_saved_t),
        against(Q.fuel_saving_k, lambda each: each.fuel_saving / 1e3),
        against(Q.net_saving_k, lambda each: each.net_saving / 1e3),
    ]
    return table_by_design("Alternatives against the base design", study, list(of), rows, rivals_note(compared))


def rivals_note(compared: Rivals) -> str:
    result, market = compared.result, compared.result.study.market
    if compared.base is None:
        return f"{stopped([result.base])[0]} It is the base design, so nothing can be compared."
    everyone = (compared.base, *compared.others)
    sentences = [
        *([] if compared.others else ["There is no alternative yet: add a design, or show a hidden one."]),
        *stopped(result.shown),
        f"For the yearly transport work of one {result.base.name}, over {market.ship_life_years:g} years at "
        f"{compared.discount_rate_pct:.3g} %. {service_speed_words(result.study)}",
        "The extra CAPEX is that of as many ships as do this work, less the base design's: a slower ship needs more.",
        f"Fuel prices up to {fixed(compared.fuel_prices[-1], 0)} {market.currency}/t were tried, for all oils.",
        "The first year's costs hold for all years, so this NPV differs from that over the ship's life, in which the "
        "rules tighten." * bool(result.study.route.year),
    ]
    if (factor := series_factor(market)) < 1:
        sentences.append(f"A series of {market.series_ships} takes {100 * (1 - factor):.1f} % off the price.")
    sentences += [
        f"{each.design.name} gets no payback time without a price for: {'; '.join(each.unpriced)}."
        for each in compared.others
        if each.unpriced
    ]
    if names := [each.design.name for each in everyone if each.price_from_rate]:
        sentences.append(f"Priced by what the typed daily rate pays for: {'; '.join(names)}.")
    if names := [each.design.name for each in everyone if each.rate_below_capital]:
        sentences.append(f"The typed daily rate does not cover the capital of the price: {'; '.join(names)}.")
    return " ".join([*sentences, *doubt_words([each.design.name for each in everyone if each.doubtful])])


def cash_flow_chart(compared: Rivals) -> Chart:
    study, life_years = compared.result.study, compared.result.study.market.ship_life_years
    years = np.append(np.arange(math.ceil(life_years)), life_years)
    series: list[Series] = []
    for each in compared.others:
        value = present_value(each.extra_price, each.yearly_saving, compared.discount_rate_pct, years)
        series.append(_line(compared, each, years, value / 1e6))
        if each.discounted_payback_years <= life_years:
            series.append(design_point(each.design, "break-even", each.discounted_payback_years, 0.0, Marker.RING))
    return _chart(
        compared,
        "Cumulative discounted cash flow",
        Axis("Time from delivery", "years", 0, life_years),
        Axis("Against the base design", unit_in(study, _MILLIONS)),
        series,
    )


def fuel_price_chart(compared: Rivals) -> Chart:
    study, prices = compared.result.study, compared.fuel_prices
    crossings = [price for each in compared.others for price in each.break_even_prices]
    seen = prices <= max(prices[-1] / 2, *(1.2 * price for price in (compared.fuel_price, *crossings)))
    series: list[Series] = []
    for each in compared.others:
        series.append(_line(compared, each, prices[seen], each.net_savings[seen] / 1e3))
        series += [design_point(each.design, "break-even", price, 0.0, Marker.RING) for price in each.break_even_prices]
    return _chart(
        compared,
        "Saving against fuel price",
        Axis(base_fuel(study).label, unit_in(study, f"{MONEY}/t"), 0, float(prices[seen][-1])),
        Axis("Saving after CAPEX", unit_in(study, _YEARLY)),
        series,
        Guide("The study's price", compared.fuel_price, vertical=True),
    )


def _line(compared: Rivals, rival: Rival, x: Array, y: Array) -> Line:
    doubtful = np.full(len(x), rival.doubtful or bool(compared.base and compared.base.doubtful))
    return Line(name=rival.design.name, x=x, y=y, colour=design_colour(rival.design.position), doubtful=doubtful)


def _chart(compared: Rivals, title: str, x: Axis, y: Axis, series: list[Series], *guides: Guide) -> Chart:
    return Chart(
        title=title,
        x=x,
        y=y,
        series=tuple(series),
        guides=(Guide("Base design", 0), *guides),
        keys=(Key("Break-even", marker=Marker.RING),),
        design_keys=design_keys([each.design for each in compared.others]),
        note=rivals_note(compared),
    )


def _rival_data(compared: Rivals, rival: Rival) -> dict[str, Any]:
    names = ("ships", "price", "extra_price", "yearly_saving", "net_saving", "net_present_value", "co2_saved_t")
    paid = payback(rival, rival.payback_years, math.inf)
    pays_back = rival.extra_price > 0
    return {
        **{name: getattr(rival, name) for name in names},
        "speed_kn": float(rival.trip.mean_speed_kn),
        "discount_rate_pct": compared.discount_rate_pct,
        "payback": paid if isinstance(paid, str) else "Pays back",
        "payback_years": plain(rival.payback_years) if pays_back else None,
        "discounted_payback_years": plain(rival.discounted_payback_years) if pays_back else None,
        "abatement_cost_per_t": plain(rival.abatement_cost_per_t),
        "break_even_fuel_prices": list(rival.break_even_prices),
        "wins_at_fuel_price": break_even(rival),
        "price_from_rate": rival.price_from_rate,
        "unpriced": list(rival.unpriced),
        "doubtful": rival.doubtful,
    }


def _data(workings: Workings, design: DesignResult) -> dict[str, Any] | None:
    compared = workings.of(RIVALS)
    return next((_rival_data(compared, rival) for rival in compared.others if rival.design is design), None)


def _report(workings: Workings) -> Iterator[Block]:
    if not (compared := workings.of(RIVALS)).others:
        yield NOTHING_TO_COMPARE
        return
    yield Paragraph(f"Each design is weighed as an investment against the base design, {workings.result.base.name}.")
    table = rivals_table(compared)
    internal = () if workings.study.tender.show_internal_factors else table.rows(Q.investment_m)
    yield Listing(table.with_rows([row for row in range(len(table)) if row not in internal]))
    yield from (replace(chart, note="") for chart in _charts(compared))


def _charts(compared: Rivals) -> tuple[Chart, Chart]:
    return cash_flow_chart(compared), fuel_price_chart(compared)


NOTHING_TO_COMPARE = Paragraph("The study has no second design that can be compared with the base design.")
SERVICE_SPEED = Inputs(SPEED, Requirements, ("requirements",))
_SHEET = Sheet("Payback", holds="Payback and present value against the base design", filters=False)
RIVALS = Analysis(
    key="against_base",
    title="Payback",
    compute=lambda workings: rivals(workings.result),
    applies=lambda result: any(design is not result.base for design in result.shown),
    inputs=(
        SERVICE_SPEED,
        Inputs(INVESTMENT, Requirements, ("requirements",), ["discount_rate_pct"]),
        Inputs(INVESTMENT, Market, ("market",), ["ship_life_years"]),
        Inputs(INVESTMENT, Requirements, ("requirements",), ["upkeep_pct"]),
        Inputs("Series", Market, ("market",), ["series_ships", "series_saving_pct"]),
    ),
    looks=(
        ChartsLook(
            "charts",
            "Payback",
            _charts,
            sheet=_SHEET,
            when=lambda compared: compared.others,
            noted=False,
        ),
        TableLook(
            "table",
            "Payback",
            rivals_table,
            sheet=_SHEET,
            when=lambda compared: compared.others,
            printed=True,
            long=True,
        ),
    ),
    data=_data,
    section=ReportSection.RIVALS,
    report=_report,
)
ANALYSES = (RIVALS,)
