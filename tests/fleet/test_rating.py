import json
import math
import statistics

import numpy as np
import pytest
from pytest import approx

from seamargin import load_example
from seamargin.cli.main import main
from seamargin.files.examples import world_fleet
from seamargin.files.study_file import study_from_text, study_text
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.fits import fit_line
from seamargin.fleet.rating import rate_fleet
from seamargin.fleet.report_figures import report_figures
from seamargin.fleet.selection import ShipFilter
from seamargin.fleet.standing import design_standing
from seamargin.inputs.fleet import Fleet
from seamargin.inputs.kinds import ShipType
from seamargin.inputs.study import BenchmarkChoice
from seamargin.results.evaluate import evaluate
from seamargin.validation.rules import design_index_figures

BULK, NAN = ShipType.BULK_CARRIER, math.nan
TEXTS = ("name", "ship_type", "listed_type", "fuel", "stated_index_kind")


def fleet_of(count, impossible=None, **fields):
    values = {
        name: np.broadcast_to(np.array(value, object if name in TEXTS else float), count).copy()
        for name, value in {"ship_type": "bulk_carrier", **fields}.items()
    }
    columns = {name: name for name in values}
    return Fleet(source="test", rows=np.arange(count) + 2, values=values, columns=columns, impossible=impossible or {})


def against(fleet, line, less_pct=0):
    return rate_fleet(fleet, 3, Benchmark(BenchmarkChoice(line=line, less_pct=less_pct), 3, fleet))


def test_a_stated_index_comes_first_then_the_eedi_then_the_eiv():
    fleet = fleet_of(
        5,
        deadweight_t=80_000,
        speed_kn=14,
        power_kw=10_000,
        main_sfc_g_kwh=[NAN, 170, 170, 170, NAN],
        aux_sfc_g_kwh=[NAN, 200, 200, 200, NAN],
        shaft_generator_kw=[NAN, NAN, 400, NAN, NAN],
        stated_index=[NAN, NAN, NAN, 3.5, 3.6],
        stated_index_kind=[None, None, None, "EEXI", None],
    )
    rating, work = rate_fleet(fleet, 3), 80_000 * 14
    # The shaft generator takes 300 kW of the MCR, and 225 kW of the auxiliary load is then the main engine's.
    with_generator = 3.206 * (0.75 * 9700 * 170 + 225 * 170 + 275 * 200) / work
    eiv, eedi = 3.1144 * (7500 * 190 + 500 * 215) / work, 3.206 * (7500 * 170 + 500 * 200) / work
    assert rating.attained == approx([eiv, eedi, with_generator, 3.5, 3.6])
    assert list(rating.index_kind) == ["EIV", "EEDI", "EEDI", "EEXI", "stated"]
    assert list(rating.estimated) == [True, False, False, False, False]


def test_a_type_with_no_line_gets_its_eiv_unless_it_carries_passengers():
    types = ["Pipe Layer", "Passenger ship"]
    fleet = fleet_of(2, ship_type=None, listed_type=types, deadweight_t=9800, speed_kn=12, power_kw=8000)
    rating = rate_fleet(fleet, 3)
    assert rating.attained == approx([3.1144 * (6000 * 190 + 400 * 215) / (9800 * 12), NAN], nan_ok=True)
    assert np.isnan(rating.reference).all()
    assert "assumes the full deadweight" in rating.problems[0].message and "no index" in rating.problems[1].message


def test_ships_of_unknown_size_are_ranked_by_index_within_their_type():
    fleet = fleet_of(5, ship_type=["tanker"] * 4 + ["bulk_carrier"], stated_index=[5, 3, 5, 9, 7])
    rating = rate_fleet(fleet, 3)
    assert (list(rating.rank), list(rating.rank_of)) == ([2, 1, 2, 4, 1], [4, 4, 4, 4, 1])
    assert rating.ranked_by_index.all() and np.isnan(rating.deviation_from_benchmark_pct).all()


def test_ships_of_known_size_are_ranked_by_deviation():
    rating = rate_fleet(fleet_of(2, deadweight_t=[30_000, 200_000], stated_index=[5, 3]), 3)
    assert list(rating.rank) == [1, 2]


@pytest.mark.parametrize(("line", "less", "share"), [("reference", 0, 1), ("required", 0, 0.7), ("required", 10, 0.63)])
def test_the_benchmark_moves_its_own_deviation_only(line, less, share):
    rating, imo = against(fleet_of(1, deadweight_t=80_000, stated_index=4), line, less), 961.79 * 80_000**-0.477
    assert rating.deviation_from_benchmark_pct == approx([100 * (4 / (share * imo) - 1)])
    assert rating.deviation_pct == approx([100 * (4 / (0.7 * imo) - 1)])


def test_a_fit_drops_its_outliers_once():
    random = np.random.default_rng(3)
    size = random.uniform(10_000, 300_000, 200)
    index = 900 * size**-0.47 * np.exp(random.normal(0, 0.1, 200))
    index[7] *= 5
    x, y = np.log(size), np.log(index)
    slope, intercept = statistics.linear_regression(x, y)
    residuals = y - intercept - slope * x
    kept = abs(residuals) <= 2 * math.sqrt(sum(residuals**2) / 198)
    slope, intercept = statistics.linear_regression(x[kept], y[kept])
    fit = fit_line(size, index)
    assert 7 in fit.outliers and list(fit.outliers) == list(np.flatnonzero(~kept))
    assert (fit.a, fit.c, fit.count) == approx((math.exp(intercept), -slope, kept.sum()))
    assert fit.r_squared == approx(statistics.correlation(x[kept], y[kept]) ** 2)
    assert list(fit.extrapolates(np.array([5000, 100_000, 400_000]))) == [True, False, True]


def test_flagged_values_stay_out_of_a_fit_and_its_doubts_are_told():
    size = np.array([20_000, 40_000, 80_000, 160_000, 50_000])
    fleet = fleet_of(
        5,
        {"stated_index": np.arange(5) == 4},
        deadweight_t=size,
        stated_index=[*(1000 * size[:4] ** -0.5), 521],
        stated_index_kind=["EEDI", "EIV", "EIV", "EIV", "EIV"],
    )
    rating = against(fleet, "fitted")
    fit = rating.fits[BULK]
    assert (fit.a, fit.c, fit.count, len(fit.outliers)) == approx((1000, 0.5, 4, 0))
    assert "Too few ships" in rating.problems[0].message and "3 EIV, 1 EEDI" in rating.problems[0].message


def test_sister_ships_give_no_line():
    rating = against(fleet_of(4, deadweight_t=[80_000, 80_100, 80_200, 80_300], stated_index=[4, 5, 4, 3]), "fitted")
    assert not rating.fits and np.isnan(rating.benchmark).all() and "No line" in rating.problems[0].message


def test_lines_fitted_to_the_world_fleet_lie_where_its_single_ships_do():
    # Ship by ship, the median EIV was 0.99 of the IMO's line for both types.
    fits = rate_fleet(world_fleet(), 3).fits
    assert fits[BULK].value(80_000) / (961.79 * 80_000**-0.477) == approx(0.99, abs=0.05)
    assert fits[ShipType.TANKER].value(80_000) / (1218.8 * 80_000**-0.488) == approx(0.99, abs=0.05)


def test_a_design_takes_its_place_among_the_ships_and_the_choice_is_saved():
    study = load_example("panamax-slender")
    design = evaluate(study).designs[0]
    fleet = fleet_of(
        3, deadweight_t=design.vessel.deadweight_t, stated_index=design.eedi.attained + np.array([-1, 1, 2])
    )
    study = study.replace(rules=study.rules.replace(benchmark=BenchmarkChoice(line="reference", less_pct=5)))
    benchmark = Benchmark.of(study)
    standing = design_standing(design, benchmark, rate_fleet(fleet, 3, benchmark))
    assert (standing.rank, standing.rank_of) == (2, 4)
    assert standing.benchmark == approx(0.95 * 961.79 * design.vessel.deadweight_t**-0.477)
    assert benchmark.label == "IMO reference line less 5 %" and study_from_text(study_text(study)) == study


def test_a_filter_passes_no_ship_whose_value_is_unknown():
    fleet = fleet_of(4, deadweight_t=[10, 20, 30, 20], year_built=[2000, 2010, 2010, NAN])
    assert list(ShipFilter(BULK, (None, 20), (2005, None)).passed(fleet)) == [False, True, False, False]
    assert not ShipFilter(ShipType.TANKER).passed(fleet).any()


def test_the_reports_figures():
    fleet = fleet_of(
        2,
        deadweight_t=100_000,
        speed_kn=14,
        power_kw=11_500,
        daily_fuel_t=[47.2, NAN],
        lpp_m=240,
        beam_m=42,
        draught_m=14,
    )
    rating, figures, displacement_t = rate_fleet(fleet, 3), report_figures(fleet), 100_000 + 4.97 * 100_000**0.71
    assert rating.design_index == approx([2.40, 2.40 * 200 / 180], abs=0.006)
    assert list(rating.design_index_estimated) == [False, True]
    assert figures["block_coefficient"][0] == approx(displacement_t / (1.02 * 240 * 42 * 14 * 1.025))
    assert figures["froude_number"][0] == approx(0.1484, abs=5e-5)
    assert figures["length_displacement_ratio"][0] == approx(240 / (displacement_t / 1.025) ** (1 / 3))


def test_the_reports_tables_are_met_but_for_its_misprint():
    findings = [figure.finding("design-index") for figure in design_index_figures()]
    (missed,) = (finding for finding in findings if hasattr(finding, "reason") or not finding.ok)
    assert len(findings) == 16 and "case F" in missed.item and missed.computed == approx(9.6, abs=0.05)


def test_the_command_joins_fits_and_ranks(tmp_path, capsys):
    stated, sizes = tmp_path / "stated.csv", tmp_path / "sizes.csv"
    stated.write_text("name,imo,ship_type,EEDI\nA,9074729,tanker,10\nB,9176187,tanker,5\nC,9321483,tanker,2.5\n")
    sizes.write_text("imo,deadweight_t\n9321483,160000\n9074729,10000\n9176187,40000\n")
    command = ["fleet", str(stated), "--join", str(sizes), "--benchmark", "fitted", "--less"]
    assert main([*command, "20", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["fits"][0]["a"], answer["fits"][0]["c"]) == approx((1000, 0.5))
    assert [ship["deviation_from_benchmark_pct"] for ship in answer["ships"]] == approx([25] * 3)
    assert answer["benchmark"]["label"] == "Fitted line less 20 %" and answer["ships"][0]["rank_of"] == 3
    assert main([*command, "20"]) == 0 and "Lines fitted" in capsys.readouterr().out
    assert main([*command, "120"]) == 2 and "between 0 and 90 %" in capsys.readouterr().err
