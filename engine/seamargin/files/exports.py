"""What goes on which sheet of a study's workbook."""

from seamargin.charts import assumptions
from seamargin.charts.eedi import eedi_chart
from seamargin.charts.eedi_terms import eedi_table
from seamargin.charts.similar import similar_table
from seamargin.charts.speed import SpeedCharts
from seamargin.charts.speed_table import speed_table, trial_table
from seamargin.charts.summary import PRIORITIES, summary_table, trip_table
from seamargin.files.contents import contents_sheet
from seamargin.files.fleet_sheets import fleet_sheets
from seamargin.files.index_sheets import index_sheets
from seamargin.files.outlook_sheets import touched_outlook_sheets
from seamargin.files.rival_sheets import rival_sheets
from seamargin.files.seaway_sheets import seaway_sheets
from seamargin.files.short_sea_sheets import short_sea_sheets
from seamargin.files.sweep_sheets import design_space_sheets
from seamargin.files.uncertainty_sheets import uncertainty_sheets
from seamargin.files.voyage_extras import extra_sheets
from seamargin.files.voyage_sheets import voyage_sheets
from seamargin.files.workbook.sheet import Sheet
from seamargin.fleet.benchmark import Benchmark
from seamargin.fleet.rating import rate_fleet
from seamargin.inputs.kinds import Draught
from seamargin.results.result import Condition, StudyResult
from seamargin.results.voyage import Voyage


def study_sheets(result: StudyResult, *, uncertainty: bool = True) -> list[Sheet]:
    study = result.study
    speed = SpeedCharts(result, study.base_index)
    types = dict.fromkeys(design.vessel.ship_type for design in result.shown)
    benchmark = Benchmark.of(study)
    eedi_charts = tuple(eedi_chart(each, study.rules.phase, result.shown, benchmark=benchmark) for each in types)
    at_draughts = (speed_table(SpeedCharts(result, study.base_index, Condition(draught=each))) for each in Draught)
    parts = {
        "Summary": [Sheet("Summary", (summary_table(result),), (speed.cost(),), filters=False)],
        "Fleet": _own_fleet_sheets(result),
        "Speed and power": [
            Sheet("Particulars", (assumptions.particulars_table(result),), filters=False),
            Sheet("Speed", (speed_table(speed),), (speed.power(), speed.parts(), speed.fuel())),
            Sheet("Draughts", (trial_table(result), *at_draughts), (speed.on_trial(),), filters=False),
            Sheet("Round trip", tuple(trip_table(result, priority) for priority in PRIORITIES)),
            *seaway_sheets(result),
        ],
        "Voyage": [*voyage_sheets(Voyage(result)), *extra_sheets(result)],
        "Design": [
            *design_space_sheets(study),
            *rival_sheets(result),
            *(uncertainty_sheets(result) if uncertainty else ()),
            *short_sea_sheets(result),
        ],
        "Rules and benchmarks": [
            Sheet("EEDI", (eedi_table(result),), eedi_charts, filters=False),
            *index_sheets(result),
            Sheet("Similar ships", (similar_table(result),), filters=False),
        ],
        "Outlook": touched_outlook_sheets(study),
        "Basis": [
            Sheet("Inputs", (assumptions.route_table(result), assumptions.inputs_table(result))),
            Sheet("Methods", (assumptions.methods_table(result),), filters=False),
            Sheet("Cautions", (assumptions.cautions_table(result.cautions),)),
        ],
    }
    return [contents_sheet(parts), *(sheet for sheets in parts.values() for sheet in sheets)]


def _own_fleet_sheets(result: StudyResult) -> list[Sheet]:
    study = result.study
    if study.fleet is None:
        return []
    return fleet_sheets(rate_fleet(study.fleet, study.rules.phase, Benchmark.of(study)), result)
