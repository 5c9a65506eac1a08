"""seamargin validate"""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import asdict

from seamargin.charts.cells import decimals_for, fixed, rounded
from seamargin.charts.description import Column, Table
from seamargin.charts.sheet import Sheet
from seamargin.cli.output import Answer, Commands, add_output_options, check_output, deliver
from seamargin.quantities import Q
from seamargin.validation.checks import Check, Kind, KnownDifference, Tally, Validation


def add_commands(commands: Commands) -> None:
    parser = commands.add_parser("validate", help="published figures beside computed ones")
    add_output_options(parser)
    parser.set_defaults(command=_validate)


def _validate(arguments: argparse.Namespace) -> int:
    from seamargin.validation.report import all_checks  # only this command needs the studies' code

    check_output(arguments)
    validation = all_checks()
    tallies, failures = [validation.tally(kind) for kind in Kind], validation.failures
    verdict = [_summary_table(tallies)]
    if failures:
        verdict.insert(0, Table("Failed", (*_figures(failures), Column.of(Q.why, [_why(each) for each in failures]))))
    answer = Answer(
        tables=lambda: [*_tables_by_kind(validation), *verdict],
        data=lambda: {**asdict(validation), "summary": [asdict(tally) for tally in tallies], "ok": not failures},
        sheets=lambda: [Sheet(table.title, (table,)) for table in (*_whole_tables(validation), *verdict)],
        exit_code=1 if failures else 0,
    )
    return deliver(answer, arguments)


def _tables_by_kind(validation: Validation) -> Iterator[Table]:
    """For a terminal, which has no room for a column of kinds or of reasons."""
    for kind in Kind:
        checks = [check for check in validation.checks if check.kind is kind]
        yield Table(f"Checks: {kind.label}", (*_figures(checks), *_tolerances(checks)))
        known = [each for each in validation.known_differences if each.kind is kind]
        reasons = list(dict.fromkeys(each.reason for each in known))
        numbers = Column.of(Q.reason(decimals=0), [reasons.index(each.reason) + 1 for each in known])
        note = "\n".join(f"{number}. {reason}" for number, reason in enumerate(reasons, 1))
        yield Table(f"Known differences: {kind.label}", (*_figures(known), *_bands(known), numbers), note)


def _whole_tables(validation: Validation) -> tuple[Table, Table]:
    checks, known = validation.checks, validation.known_differences
    reasons = Column.of(Q.reason, [each.reason for each in known])
    return (
        Table("Checks", (*_figures(checks), *_tolerances(checks), _kinds(checks))),
        Table("Known differences", (*_figures(known), reasons, *_bands(known), _kinds(known))),
    )


def _summary_table(tallies: Sequence[Tally]) -> Table:
    def counts(label: str, values: list[int]) -> Column:
        return Column.of(Q.checks.case(label.lower(), label), [*values, sum(values)])

    return Table(
        "Summary",
        (
            Column.of(Q.kind, [*(tally.kind.label for tally in tallies), "all"]),
            counts("Passed", [tally.passed for tally in tallies]),
            counts("Known differences", [tally.known_differences for tally in tallies]),
            counts("Failed", [tally.failed for tally in tallies]),
        ),
        "Only the measured figures test the program against the real world. Fitted ones show that the model can take "
        "that shape, not that it predicts. A known difference fails when it leaves the band around its expected size.",
    )


def _why(failure: Check | KnownDifference) -> str:
    if isinstance(failure, Check):
        return f"outside the tolerance of {rounded(failure.tolerance):g}"
    found, expected = (fixed(pct, 1, signed=True) for pct in (failure.found_pct, failure.expected_pct))
    return f"found {found} %, expected {expected} ± {failure.band_points:g}"


def _figures(rows: Sequence[Check | KnownDifference]) -> tuple[Column, ...]:
    decimals = [decimals_for(row.published, 4) for row in rows]
    return (
        Column.of(Q.study, [row.study for row in rows]),
        Column.of(Q.item, [row.item for row in rows]),
        Column.of(Q.published, [row.published for row in rows], decimals=decimals),
        Column.of(Q.computed, [row.computed for row in rows], decimals=decimals),
    )


def _tolerances(checks: Sequence[Check]) -> tuple[Column, ...]:
    return Column.of(Q.tolerance, [rounded(check.tolerance) for check in checks]), _results(checks)


def _bands(known: Sequence[KnownDifference]) -> tuple[Column, ...]:
    return (
        Column.of(Q.difference_pct, [each.found_pct for each in known]),
        Column.of(Q.expected_difference_pct, [each.expected_pct for each in known]),
        Column.of(Q.band_points, [each.band_points for each in known]),
        _results(known),
    )


def _results(rows: Sequence[Check | KnownDifference]) -> Column:
    return Column.of(Q.result, ["ok" if row.ok else "FAILED" for row in rows])


def _kinds(rows: Sequence[Check | KnownDifference]) -> Column:
    return Column.of(Q.kind, [row.kind.label for row in rows])
