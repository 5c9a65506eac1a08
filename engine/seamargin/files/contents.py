"""The first sheet of a study's workbook: a link to each of the others, and what it holds."""

from collections.abc import Mapping, Sequence

from seamargin.charts.description import Column, Table
from seamargin.files.workbook.sheet import CHART_DATA, Link, Sheet, parted

_HOLDS = {
    "Summary": "The designs side by side: speed, cost, CO₂ and EEDI",
    "Fleet": "Each ship's index, deviation and rank, and its figures",
    "Fleet charts": "The ships against the IMO's lines, type by type",
    "Fitted lines": "The lines fitted to this fleet, and how well they fit",
    "Outliers": "The ships that were left out of the fitted lines",
    "Problems": "What was missing, ambiguous or impossible in the fleet",
    "Fleet methods": "What the ratings rest on, and how each header was read",
    "Formulas": "Each ship's EIV and deviation, as live formulas",
    "Constants": "The rules' constants that those formulas use",
    "Particulars": "Each design's particulars, typed or estimated",
    "Speed": "Power, fuel, cost and CO₂ at each speed",
    "Draughts": "Power and fuel at the summer, design and ballast draught",
    "Round trip": "The trip at the design, least-cost and least-CO₂ speeds",
    "Seaway": "The sea margin that this trade needs, and the speed lost",
    "Spread of methods": "The base design's power by each method",
    "Scatter tables": "The seas' shares of time by wave height and period",
    "Measured curves": "The designs' own curves of speed and power",
    "Priorities": "Speed, cost, profit and CO₂ under each priority",
    "Costs": "The cost per tonne in its parts",
    "Sections": "The speed on each section of the route, by priority",
    "Abatement": "What slowing down saves in CO₂, and what it costs",
    "Fuel prices": "How speed, cost and CO₂ answer to fuel and carbon prices",
    "Other seas": "The base design's cost, profit and CO₂ in other seas",
    "Weather routing": "The direct route against a longer one in calmer seas",
    "Charter party": "Speed and consumption in good weather",
    "Exhaust": "Estimates of NOx, SOx, particles, methane and N₂O",
    "EU costs": "The ETS and FuelEU, year by year",
    "Findings": "What the sweep found, and reasons to doubt it",
    "Optimum": "The best hull against the base, and what each limit costs",
    "Design space": "The ranges that were swept, and their maps",
    "Sweep": "Every swept design, the best first",
    "Rivals": "Payback and present value against the base design",
    "Scorecard": "Each design against the targets",
    "How sure": "The chance that each design is the cheapest",
    "Ranking by method": "Ranking and power under two calm-water methods",
    "Short sea": "Power and cost at two speeds, and CO₂ beside a truck",
    "EEDI": "Each design's attained and required EEDI, term by term",
    "EEDI details": "The further inputs of the EEDI",
    "EEXI and minimum power": "The EEXI, any power limit, and the least power allowed",
    "CII": "The carbon intensity rating, year by year",
    "What would it take": "Changes that would bring each design to the benchmark",
    "Rule sources": "Each rule, its date, and what it was checked against",
    "Similar ships": "Each design's engine beside those of similar ships",
    "Outlook": "A whole fleet's CO₂, as usual and with each measure",
    "Fleet year": "That fleet's work, fuel, CO₂ and cost in a year, by type",
    "Fleet classes": "The same year by class, and one ship's days",
    "Larger ships": "What replacing smaller ships by larger ones avoids",
    "Lower speeds": "What slowing the whole fleet avoids",
    "Lower speeds by type": "The same for each ship type",
    "Air and sea": "CO₂ and cost of the scenarios of air and sea freight",
    "Air and sea carriers": "One trip of the freighter and of each ship",
    "Outlook inputs": "The assumptions of the outlook",
    "Type inputs": "The outlook's figures for each ship type",
    "Class inputs": "The outlook's figures for each class",
    "Outlook cautions": "Reasons to doubt the outlook",
    "Inputs": "The route, and the study's other inputs",
    "Methods": "The methods used, and their sources",
    "Cautions": "Reasons to doubt the figures",
}


def contents_sheet(parts: Mapping[str, Sequence[Sheet]]) -> Sheet:
    """Of a workbook with these sheets, under the name of each part."""
    rows = [
        (part, each.name, _HOLDS.get(sheet.name, "") if each.name == sheet.name else f"The charts of {sheet.name}")
        for part, sheets in parts.items()
        for sheet in sheets
        for each in parted(sheet)
    ]
    if any(sheet.charts for sheets in parts.values() for sheet in sheets):
        rows.append((rows[-1][0], CHART_DATA, "The numbers that the charts draw"))
    under, names, holds = zip(*rows, strict=True)
    columns = (
        Column("Part", [part if under.index(part) == row else "" for row, part in enumerate(under)]),
        Column("Sheet", [Link(name) for name in names]),
        Column("What it holds", holds),
    )
    return Sheet("Contents", (Table("Contents", columns),), filters=False)
