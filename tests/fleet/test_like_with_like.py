from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from driving import cell, column
from seamargin import evaluate, load_example
from seamargin.analyses.analysis import Workings
from seamargin.analyses.compliance.eedi import eedi_chart, eedi_table
from seamargin.analyses.compliance.remedies import remedies_table
from seamargin.analyses.fleet.ranking import Ranking, group_chart
from seamargin.analyses.fleet.similar import SIMILAR
from seamargin.analyses.fleet.workbook import FLEET, fleet_sheets
from seamargin.analyses.powering.summary import headlines
from seamargin.charts.blocks import Listing, Paragraph
from seamargin.charts.description import Chart, Palette, Points
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.like_with_like import design_eiv
from seamargin.fleet.rating import rate_fleet
from seamargin.fleet.remedies import remedies
from seamargin.fleet.standing import design_standing
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import BenchmarkChoice
from seamargin.inputs.vessel import Vessel

BULK = ShipType.BULK_CARRIER
# MEPC.231(65) for 10,000 kW, 80,000 dwt and 14 kn; MEPC.364(79) for the same ship on diesel, at 14.5 kn.
EIV = 3.1144 * (7500 * 190 + 500 * 215) / (80_000 * 14)
EEDI = 3.206 * (7500 * 160 + 500 * 190) / (80_000 * 14.5)
REFERENCE = 961.79 * 80_000**-0.477
HULL = {"lpp_m": 222, "beam_m": 32.2, "draught_m": 14.4, "deadweight_t": 80_000, "speed_kn": 14}
TYPED = {"power_kw": 10_000, "reference_speed_kn": 14.5, "main_sfc_g_kwh": 160, "aux_sfc_g_kwh": 190}


def fleet_of(count, ship_type="bulk_carrier", **fields):
    values = {
        name: np.broadcast_to(np.array(value, object if name.endswith(("type", "kind")) else float), count).copy()
        for name, value in {"ship_type": ship_type, **fields}.items()
    }
    return Fleet(source="test", rows=np.arange(count) + 2, values=values)


def result_with(fleet, vessel=None, **choice):
    study = load_example("tankers")
    return evaluate(
        study.replace(
            designs=(vessel or Vessel(name="Own", ship_type=BULK, fuel="diesel", **HULL, **TYPED),),
            base_design=None,
            methods=study.methods.replace(reference_design=None),
            rules=study.rules.replace(benchmark=BenchmarkChoice(**choice)),
            fleet=fleet,
        )
    )


def standing_in(fleet):
    result = result_with(fleet)
    return design_standing(result.base, Benchmark.of(result.study), rate_fleet(fleet, 3))


def height(chart, name):
    return next(series.y[0] for series in chart.series if series.name == name)


def test_a_design_among_eivs_takes_the_place_that_its_own_row_would():
    fleet = fleet_of(4, deadweight_t=80_000, speed_kn=14, power_kw=[9000, 9500, 9900, 10_100])
    result, rating = result_with(fleet), rate_fleet(fleet, 3)
    assert result.base.eedi.attained == approx(EEDI) and rating.attained.min() > EEDI
    table = Ranking(rating).table(result.shown)
    row = [column(table, key)[0] for key in ("rank", "rank_of", "index_kind", "attained", "remark")]
    assert row == [4, 5, "EIV", approx(EIV), "Its EEDI is 3.58"]
    assert column(table, "deviation_from_benchmark_pct")[0] == approx(100 * (EIV / (0.7 * REFERENCE) - 1))
    assert "ranked by its own EIV" in table.note
    (in_workbook,) = (chart for sheet in fleet_sheets(rating, result) for chart in sheet.charts)
    for chart in (group_chart(rating, BULK, result.shown, logarithmic=False), in_workbook):
        assert (chart.y.label, height(chart, "Own, EIV")) == ("EIV", approx(EIV))
        assert not any("erified" in series.name for series in chart.series)


@pytest.mark.parametrize("size", [80_000, np.nan])
@pytest.mark.parametrize(
    ("kinds", "kind", "rank", "both"),
    [
        (["EEDI", "EEXI", None], "EEDI", 1, False),
        (["EIV", "EIV", "EIV"], "EIV", 4, False),
        (["EIV", "EEDI", "EIV"], "EIV", 3, True),
        (["EEDI", "EEDI", "EIV"], "EEDI", 2, True),
    ],
)
def test_each_ship_is_met_with_its_own_kind_of_index(size, kinds, kind, rank, both):
    standing = standing_in(fleet_of(3, deadweight_t=size, stated_index=(EIV + EEDI) / 2, stated_index_kind=kinds))
    assert (standing.kind, standing.rank, standing.ranked_by_both) == (kind, rank, both)
    assert standing.index == approx({"EIV": EIV, "EEDI": EEDI}[kind])


@pytest.mark.parametrize("with_hulls", [False, True])
def test_a_roro_design_has_the_correction_only_if_the_ships_have(with_hulls):
    main = {"deadweight_t": 12_000, "speed_kn": 21, "power_kw": 20_000}
    hull = {"lpp_m": 190, "beam_m": 26, "draught_m": 7.4, "block_coefficient": 0.6}
    twin = fleet_of(1, "roro_cargo", **main, **(hull if with_hulls else {}))
    design = result_with(twin, Vessel(name="Ro-ro", ship_type="roro_cargo", **main, **hull)).base
    own, plain = design_eiv(twin, design.vessel, design.particulars), 3.1144 * (15_000 * 190 + 750 * 215) / 252_000
    assert own == approx(rate_fleet(twin, 3).attained[0])
    assert own < 0.6 * plain if with_hulls else own == approx(plain)


@pytest.mark.parametrize(("kind", "own"), [("EIV", EIV), ("EEDI", EEDI)])
def test_a_fitted_line_is_met_with_the_kind_that_it_was_fitted_to(kind, own):
    sizes = np.array([40_000, 80_000, 160_000])
    fleet = fleet_of(3, deadweight_t=sizes, stated_index=own / 1.1 * (sizes / 80_000) ** -0.5, stated_index_kind=kind)
    result = result_with(fleet, line="fitted")
    headline, table = headlines(result, result.base)[-1], eedi_table(result)
    assert (headline.label, headline.value) == (f"{kind} vs benchmark", approx(10))
    assert cell(table, "deviation_from_benchmark_pct", "Own") == approx(10)
    assert ("own EIV" in table.note) == (kind == "EIV")

    found = remedies(result.study, result.base)
    assert column(remedies_table(result.study, found), "attained")[0] == approx(own)
    assert any(remedy.change.endswith("dual fuel") for remedy in found) == (kind == "EEDI")
    if kind == "EIV":  # under 10,000 kW it is in proportion to the MCR
        derated = next(remedy.outcome for remedy in found if remedy.change.startswith("Power"))
        assert derated.vessel.power_kw == approx(10_000 / 1.1, abs=10)
        chart = eedi_chart(BULK, 3, result.shown, benchmark=Benchmark.of(result.study))
        assert (height(chart, "Own"), height(chart, "Own, EIV")) == approx((EEDI, EIV))


def reported(result, kind=object, **flags):
    workings = Workings(evaluate(result.study.replace(tender=result.study.tender.replace(**flags))))
    return [block for each in (FLEET, SIMILAR) for block in each.report(workings) if isinstance(block, kind)]


def test_the_report_ranks_an_eiv_and_an_eedi_apart_and_says_why():
    kinds = ["EEDI", "EEDI", "EIV", "EIV", "EIV"]
    result = result_with(fleet_of(5, deadweight_t=80_000, stated_index=[3, 4, 4, 4.2, 6], stated_index_kind=kinds))
    by_eedi, by_eiv, _ = (listing.table for listing in reported(result, Listing))
    for table, label, index, line, place in (
        (by_eedi, "Attained EEDI", EEDI, 0.7 * REFERENCE, [2, 3]),
        (by_eiv, "EIV", EIV, REFERENCE, [3, 4]),
    ):
        assert table.columns[1].label == label
        assert [each.values[0] for each in table.columns[1:]] == approx([index, line, 100 * (index / line - 1), *place])
    assert "mixes kinds of index" in reported(result, Paragraph)[1].text


def test_the_report_cautions_against_comparing_types():
    study = result_with(fleet_of(3, deadweight_t=80_000, stated_index=4)).study
    tanker = study.designs[0].replace(name="Other", ship_type="tanker")
    said = [each.text for each in reported(evaluate(study.replace(designs=(*study.designs, tanker))), Paragraph)]
    assert "different types: bulk carrier and tanker" in said[1] and "Tanker: the fleet has no ship" in said[2]


@pytest.mark.parametrize("line", ["required", "fitted"])
def test_the_clients_report_has_no_single_ship_and_no_file(line):
    sizes = np.linspace(61_111, 99_999, 9)
    indices = 961.79 * sizes**-0.477 * np.linspace(0.603, 1.003, 9)
    fleet = fleet_of(9, deadweight_t=sizes, stated_index=indices, speed_kn=14, power_kw=sizes / 9)
    names = np.array([f"Secret {number}" for number in range(9)], object)
    result = result_with(replace(fleet, source="register.xlsx", values=fleet.values | {"name": names}), line=line)

    assert not any(word in repr(reported(result)) for word in ("Secret", "register"))
    (chart,) = reported(result, Chart)
    for series in chart.series:
        assert isinstance(series, Points) == (series.colour.palette is Palette.DESIGN)
        assert not np.isin(series.x, sizes).any() and not np.isin(series.y, indices).any()
    band = chart.series[0]
    assert np.array([band.base, band.y]) == approx(np.outer([0.7, 0.9], 961.79 * band.x**-0.477))

    assert list(reported(result, Chart, show_fleet_ships=True)[0].series[0].names) == list(names)
    assert "register" not in repr(reported(result, show_fleet_ships=True))
    assert repr(reported(result, show_internal_factors=True)).count("register.xlsx") == 2


def test_a_few_ships_get_no_quartiles():
    result = result_with(fleet_of(3, deadweight_t=80_000, stated_index=[3, 4, 5]))
    assert not reported(result, Chart) and reported(result, Chart, show_fleet_ships=True)
