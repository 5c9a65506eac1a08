"""Writes docs/validation.md from the checks of seamargin validate: python packaging/make_validation.py"""

from collections.abc import Iterable, Sequence
from pathlib import Path

from seamargin.charts.cells import decimals_for, fixed
from seamargin.validation.checks import Check, Kind, KnownDifference
from seamargin.validation.report import STUDIES, all_checks

PAGE = Path(__file__).resolve().parents[1] / "docs" / "validation.md"

_INTRODUCTION = """# Validation results

`seamargin validate` prints every reference figure beside the computed one, and `python packaging/make_validation.py`
sums them up on this page. [Accuracy](methods.md#accuracy) says what they show.

A check fails outside its tolerance. A known difference is an explained miss. It fails when it leaves the band around
its expected size, whether it grows or shrinks.
"""
_KINDS = {
    Kind.MEASURED: "A tank or wind tunnel test",
    Kind.PUBLISHED_EXAMPLE: "A worked example of the method or rule",
    Kind.OTHER_PROGRAM: "Another implementation's result",
    Kind.FITTED: "Built ships or a paper's result, met with constants fitted to them",
    Kind.ARITHMETIC: "A sum of the paper's own numbers, or our own separate calculation",
}
_SUBJECTS = {
    "built-ships": "The default methods on the groups of built ships, with none left out of the fit",
    "holtrop-1982": "The example of Holtrop and Mennen (1982), taken at second hand",
    "holtrop-1984": "The example of Holtrop (1984), taken at second hand",
    "holtrop-1984-peer": "Form factor, wave resistance, wake and thrust deduction",
    "guldhammer-harvald-peer": "Kristensen and Lützen (2012), for the US EPA's six test ships",
    "hollenbach-peer": "Hollenbach (1998), for the ship of Birk (2019) and a full hull",
    "powering-derived": "Both methods through to brake power. Hollenbach's wake and thrust deduction are unverified",
    "b-series-peer": "KT, KQ and Burrill's figures of a university's spreadsheet",
    "propulsion-examples": "The propeller of Holtrop and Mennen (1982), and MAN's light running margins",
    "propulsion-derived": "A Panamax's propeller and engine, ITTC 1978, and a rotor's forces",
    "rotor-wind-tunnel": "A rotor's lift, times the thrust factor, and its drag (Deybach et al., 2024)",
    "lightweight-peer": "The lightweight against Kristensen's regressions",
    "kcs-tank-test": "Calm-water methods against a container ship's model (Tokyo 2015 workshop) and its extrapolation",
    "kvlcc2-tank-test": "SNNM against a tanker's model in head waves",
    "snnm-peer": "SNNM by heading and wavelength",
    "stawave-peer": "STAWAVE-2 in regular and irregular head seas; STAWAVE-1 from its formula",
    "weather-derived": "Irregular seas and wind",
    "eedi": "The IMO's and IACS's examples, some unverified",
    "eexi": "The IMO's and IACS's examples, some unverified",
    "cii": "The IMO's and IACS's examples, some unverified",
    "fueleu": "Intensity, balance and penalty, taken at second hand",
    "design-index": "Tables 0-1 to 0-3 of DNV report 2007-1891",
    "thesis-bulkers": "Lindstad (2013), section 6.1: CO₂ and least cost of bulk carriers",
    "lower-speeds": "Lindstad et al. (2011): speeds of least cost, least CO₂ and free abatement",
    "sea-and-market": "Lindstad et al. (2013), tables 2 to 4: cost, income, CO₂ and speeds in a seaway",
    "tankers": "Lindstad and Eskeland (2015), table 2. Its waves add too little to be tested",
    "panamax-slender": "Lindstad, Jullumstrø and Sandaas (2013), on that paper's methods and without port time",
    "short-sea": "Lindstad et al. (2016), table 2: fuel, daily cost, boundary speeds and power",
    "economies-of-scale": "Lindstad et al. (2012): freight work, CO₂ and abatement costs of 36 classes",
    "air-and-sea": "Lindstad (2013), paper 5: the freighter, three ships and the scenarios",
    "outlook-2050": "Lindstad (2013), tables 5 and 6. The end of table 5 agrees by errors that cancel",
}


def page_text() -> str:
    validation = all_checks()
    tallies = [validation.tally(kind) for kind in Kind]
    reasons: dict[tuple[str, str], list[KnownDifference]] = {}
    for known in validation.known_differences:
        reasons.setdefault((known.study, known.reason), []).append(known)
    parts = (
        _INTRODUCTION,
        "## Checks by kind\n",
        _table(
            ("Kind", "The reference is", "Passed", "Known differences", "Failed"),
            ((t.kind.label.capitalize(), _KINDS[t.kind], t.passed, t.known_differences, t.failed) for t in tallies),
        ),
        "## Checks by study\n",
        "The last column gives the check that comes nearest to its tolerance. Known differences are left out here.\n",
        _table(
            ("Study", "What it tests", "Checks", "Nearest to failing"),
            (_study_row(study, [each for each in validation.checks if each.study == study]) for study in STUDIES),
        ),
        "## Known differences\n",
        "A size is the computed figure over the published one, less one. The largest of each reason is named.\n",
        _table(("Study", "Figures", "Size, %", "Largest", "Reason"), map(_known_row, reasons.values())),
    )
    return "\n".join(parts)


def _study_row(study: str, checks: Sequence[Check]) -> tuple[object, ...]:
    # Rounded, so that noise in the last digits does not choose another check on another machine.
    worst = max(checks, key=lambda each: round(abs(each.computed - each.published) / (each.tolerance or 1), 2))
    decimals = decimals_for(worst.published or worst.computed, 4)
    nearest = (
        f"{worst.item}: {fixed(worst.computed, decimals)} against {fixed(worst.published, decimals)} "
        f"± {float(f'{worst.tolerance:.2g}'):,g}"
    )
    counts = (f"{count} {kind.label}" for kind in Kind if (count := sum(each.kind is kind for each in checks)))
    return f"`{study}`", _SUBJECTS[study], ", ".join(counts), nearest


def _known_row(known: Sequence[KnownDifference]) -> tuple[object, ...]:
    sizes = sorted(each.found_pct for each in known)
    span = " to ".join(dict.fromkeys(f"{size:+.1f}" for size in (sizes[0], sizes[-1])))
    largest = max(known, key=lambda each: round(abs(each.found_pct), 1))
    return f"`{largest.study}`", len(known), span, largest.item, largest.reason


def _table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object]) -> str:
        return "| " + " | ".join(" ".join(str(cell).split()).replace("|", r"\|") for cell in cells) + " |\n"

    return line(head) + "|-" * len(head) + "|\n" + "".join(map(line, rows))


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8", newline="\n")
