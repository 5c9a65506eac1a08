"""Which column holds which field, by the headers and a sample of the values."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median

from seamargin.files.sheets.engines import later_in_series, names_engine, without_each
from seamargin.files.sheets.exported import exported_fields, is_computed
from seamargin.files.sheets.figures import read_figure
from seamargin.files.sheets.grid import Cell, text_of
from seamargin.files.sheets.headers import Heading, Match, field_rules, heading_matches, meanings_of
from seamargin.files.sheets.kinds import fuel_kind, ship_kind
from seamargin.files.sheets.understanding import Column, units_of
from seamargin.files.sheets.words import is_blank, units
from seamargin.inputs.fleet import INDEX_KINDS, SHIP_FIELDS

_FIT_WEIGHT, _FILL_WEIGHT = 6, 4
_LEAST_FIT = 0.5
_PLAIN_SCORE = 7  # Of a usual symbol or a bare word, such as "B" or "Type".
_RIVAL_MARGIN = 3.5
_LARGER_AND_SMALLER = (("loa_m", "lpp_m"), ("depth_m", "draught_m"))


@dataclass(frozen=True)
class _Claim:
    column: int
    match: Match
    score: float
    middle: float
    """The median of its values, NaN if it has none."""


def assign_fields(headings: Sequence[Heading], labels: Sequence[str], samples: Sequence[list[Cell]]) -> list[Column]:
    """Each field goes to the column with the best claim. Units are as the headers state them."""
    if exported := exported_fields([heading.text for heading in headings]):
        return _exported_columns(headings, labels, _with_former_draught(headings, exported))
    columns = [Column(index, label) for index, label in enumerate(labels)]
    claims = []
    for index, (heading, sample) in enumerate(zip(headings, samples, strict=True)):
        cells = [cell for cell in sample if not is_blank(text_of(cell))]
        for match in heading_matches(heading) or _of_each_engine(heading) or _matches_by_values(heading, cells):
            if (
                match.field == "ship_type"
                and names_engine(heading.text)
                and cells
                and not _text_fit("ship_type", cells)
            ):
                continue  # "M/E type"
            if claim := _claim(index, match, cells, len(cells) / len(sample)):
                claims.append(claim)
            elif match.sure:
                doubt = f"It was not read as {field_label(match.field)}: its values are something else."
                columns[index] = replace(columns[index], doubts=(doubt,))
    # Of numbered fuels the first is the main one, and numbered engines are added to the first.
    later = {
        (at, claim.match.field)
        for claim in claims
        if claim.match.field in ("fuel", "power_kw")
        for at in later_in_series(labels, claim.column)
    }
    claims = [claim for claim in claims if (claim.column, claim.match.field) not in later]
    chosen = _best_claims(claims)
    if "stated_index" not in chosen:
        chosen.pop("stated_index_kind", None)
    taken = {claim.column for claim in chosen.values()}
    for field, claim in chosen.items():
        doubts = list(claim.match.doubts)
        rivals = [other for other in claims if other.column not in taken and _is_rival(other, claim)]
        if rivals:
            doubts.append(" and ".join(f'"{labels[other.column]}"' for other in rivals) + " could be meant instead.")
        if field == "depth_m" and not claim.match.sure and "draught_m" not in chosen:
            doubts.append("It could also be the draught.")
        told = (f"Read as {field_label(field)}. {' '.join(doubts)}",) if doubts else ()
        unit = claim.match.unit.key if claim.match.unit else None
        columns[claim.column] = Column(claim.column, labels[claim.column], field, unit, doubts=told)
    return columns


def _with_former_draught(headings: Sequence[Heading], fields: dict[int, str]) -> dict[int, str]:
    """Version 0.1.0 wrote "Draught (m)". A "Summer draught (m)" to the right of that is a column of the user's own."""
    for index, heading in enumerate(headings):
        if fields.get(index) == "draught_m":
            break
        if heading.text.split() == ["Draught", "(m)"]:
            return {at: name for at, name in fields.items() if name != "draught_m"} | {index: "draught_m"}
    return fields


def _exported_columns(headings: Sequence[Heading], labels: Sequence[str], fields: dict[int, str]) -> list[Column]:
    """Seamargin's own export is not guessed at: its fields are in their own units, and the rest stays the user's."""
    columns = []
    for index, (heading, label) in enumerate(zip(headings, labels, strict=True)):
        if name := fields.get(index):
            columns.append(Column(index, label, name, next((u.key for u in units_of(name) if u.factor == 1), None)))
        elif is_computed(heading.text):
            columns.append(Column(index, label, computed=True))
        else:
            missed = [match.field for match in heading_matches(heading) if match.sure]
            doubts = [
                f"It was kept as your own, as the sheet is an export. It could be the {field_label(name)}."
                for name in missed
                if name not in fields.values()
            ]
            columns.append(Column(index, label, doubts=tuple(doubts)))
    return columns


def field_label(field: str) -> str:
    label = {"lpp_m": "Lpp", "ship_type": "Ship type", "speed_kn": "Service speed"}.get(field, SHIP_FIELDS[field].label)
    return label if label.startswith(("IMO", "Lpp", "NCR")) else label[0].lower() + label[1:]


def _of_each_engine(heading: Heading) -> list[Match]:
    bare = heading_matches(replace(heading, text=without_each(heading.text)))
    return [match for match in bare if match.field == "power_kw"]


def _matches_by_values(heading: Heading, cells: list[Cell]) -> list[Match]:
    """What a column can be whose header says nothing that is known."""
    if not cells or meanings_of(heading.text) - {"filler"}:
        return []
    doubts = ("Its header does not say so, but its values do.",)
    matches = [Match("ship_type", 1, sure=False, doubts=doubts)] if _text_fit("ship_type", cells) > 0.8 else []
    if not heading.text and len(set(cells)) > 0.8 * len(cells):
        matches.append(Match("name", 2, sure=False))
    return matches


def _claim(column: int, match: Match, cells: list[Cell], fill: float) -> _Claim | None:
    """None if the values speak against the header."""
    middle = math.nan
    if not cells:
        return _Claim(column, match, match.score - _FIT_WEIGHT, middle) if match.sure else None
    if typical := field_rules().get(match.field, {}).get("typical"):
        readings = [_numbers(cells, match, mark) for mark in ".,"]
        if not readings[0] and not match.by_field_name:
            return None
        # With no unit stated, a length may yet turn out to be in feet.
        high = typical[1] / (units()["ft"].factor if match.field.endswith("_m") and not match.unit else 1)
        low = (
            min(typical[0], getattr(SHIP_FIELDS[match.field], "low", 0)) if match.score >= _PLAIN_SCORE else typical[0]
        )
        fit = max(sum(low <= value <= high for value in values) for values in readings) / len(cells)
        if known := [value for value in readings[0] if value]:
            middle = median(known)
        fill *= len(known) / len(cells)  # Registers write 0 for unknown.
    else:
        fit = _text_fit(match.field, cells)
    # Under "Type" or "Fuel", words that are not known are still read, so that they get named in a problem.
    unknown_kinds = match.field in ("ship_type", "fuel") and match.score >= _PLAIN_SCORE
    if fit < _LEAST_FIT and not match.sure and not (unknown_kinds and _text_fit("name", cells) > _LEAST_FIT):
        return None
    return _Claim(column, match, match.score + _FIT_WEIGHT * fit + _FILL_WEIGHT * fill, middle)


def _numbers(cells: list[Cell], match: Match, decimal_mark: str) -> list[float]:
    figures = (read_figure(cell, match.field, decimal_mark) for cell in cells)
    return [
        figure.value * (unit.factor if (unit := figure.unit or match.unit) else 1)
        for figure in figures
        if not math.isnan(figure.value)
    ]


def _text_fit(field: str, cells: list[Cell]) -> float:
    texts = [text_of(cell) for cell in cells]
    if field == "ship_type":
        fitting = {text for text in set(texts) if ship_kind(text)}
    elif field == "stated_index_kind":
        fitting = {text for text in set(texts) if text.upper() in INDEX_KINDS}
    elif field == "fuel":
        fitting = {text for text in set(texts) if fuel_kind(text)}
    else:
        fitting = {text for text in texts if any(map(str.isalpha, text))}
    return sum(text in fitting for text in texts) / len(texts)


def _best_claims(claims: list[_Claim]) -> dict[str, _Claim]:
    chosen: dict[str, _Claim] = {}
    for claim in sorted(claims, key=lambda claim: -claim.score):
        if claim.match.field not in chosen and all(claim.column != other.column for other in chosen.values()):
            chosen[claim.match.field] = claim
    # Two columns headed "Length", or "D" and "d": the values say which is which.
    by_place = {(claim.column, claim.match.field): claim for claim in claims}
    for larger, smaller in _LARGER_AND_SMALLER:
        if larger in chosen and smaller in chosen and chosen[larger].middle < chosen[smaller].middle:
            swapped = by_place.get((chosen[smaller].column, larger)), by_place.get((chosen[larger].column, smaller))
            if swapped[0] and swapped[1]:
                chosen[larger], chosen[smaller] = swapped[0], swapped[1]
    if (design := chosen.get("design_draught_m")) and not _is_summer_draught(chosen.get("draught_m"), design):
        doubts = (*design.match.doubts, "The sheet gives only the design draught, so that stands for both.")
        chosen["draught_m"] = replace(design, match=replace(design.match, field="draught_m", doubts=doubts))
        del chosen["design_draught_m"]
    return chosen


def _is_summer_draught(claim: _Claim | None, design: _Claim) -> bool:
    """An empty column is none, nor is a doubtful one under the design draught, such as "Arrival draught"."""
    if claim is None or math.isnan(design.middle):
        return claim is not None
    return not math.isnan(claim.middle) and not (claim.match.doubts and claim.middle < design.middle)


def _is_rival(other: _Claim, chosen: _Claim) -> bool:
    """Whether a column that lost has nearly as good a claim, and is not the same figures in another unit."""
    return (
        other.match.field == chosen.match.field
        and other.score > chosen.score - _RIVAL_MARGIN
        and not math.isclose(other.middle, chosen.middle, rel_tol=0.02)
    )
