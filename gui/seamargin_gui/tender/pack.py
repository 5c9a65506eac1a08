"""Writing the whole pack: report, figures, workbook and study file."""

import datetime
import re
import textwrap
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PySide6.QtWidgets import QApplication

from seamargin.analyses.analysis import Workings
from seamargin.analyses.exports import study_sheets
from seamargin.analyses.report.whole import tender_report
from seamargin.charts.description import Chart
from seamargin.files.examples import example_names, load_example
from seamargin.files.pack_folder import FIGURES, REPORT, STUDY, WORKBOOK, replacing_pack
from seamargin.files.study_file import load_study, save_study
from seamargin.files.workbook.write import write_workbook
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.results.evaluate import evaluate
from seamargin_gui.background import Progress
from seamargin_gui.drawing.export import figure_image, png_bytes, save_figure_file
from seamargin_gui.map.painting import MapFigure
from seamargin_gui.tender.chapters import numbered_figures
from seamargin_gui.tender.pdf import report_pdf

_LONGEST_STEM = 56


def write_tender_pack(study: Study, folder: Path, progress: Progress = lambda share: None) -> list[Path]:
    """Needs a running Qt application, but no window, and may be called from any thread.

    `progress` may raise to cancel. Any failure leaves an earlier pack whole. Returns the new names of those of the
    user's files that had a name which the pack needs.
    """
    if study.tender.date is None:  # so that the study file gives the same cover on a later day
        study = study.replace(tender=study.tender.replace(date=datetime.date.today()))
    workings = Workings(evaluate(study))
    report = tender_report(workings)
    chapters = (numbered_figures(chapter, number) for number, chapter in enumerate(report.chapters, 1))
    figures = [each for numbered in chapters for each in numbered.items()]
    with replacing_pack(folder) as pack, ThreadPoolExecutor(1) as encoder:
        (pack.scratch / REPORT).write_bytes(report_pdf(report, lambda share: progress(0.2 * share)))
        pictures = {}
        for done, (figure, number) in enumerate(figures):
            progress(0.2 + 0.2 * done / len(figures))
            drawn = figure if isinstance(figure, Chart) else MapFigure(figure.study)
            path = pack.scratch / FIGURES / f"{_stem(number, figure.title)}.svg"
            save_figure_file(drawn, path)
            # Qt packs a PNG without holding Python's lock, so that goes on beside the workbook.
            pictures[path.with_suffix(".png")] = encoder.submit(png_bytes, figure_image(drawn))
        sheets = study_sheets(workings, {ReportSection.UNCERTAINTY} - {*study.tender.sections})
        write_workbook(
            pack.scratch / WORKBOOK, sheets, title=report.title, progress=lambda share: progress(0.6 + 0.4 * share)
        )
        for path, picture in pictures.items():
            path.write_bytes(picture.result())
        save_study(study, pack.scratch / STUDY)
        progress(1)
    return pack.set_aside


def kept_words(set_aside: list[Path]) -> str:
    names = ", ".join(path.name for path in set_aside)
    return f"Files that were changed by hand, or were not the pack's, had names that it needs. They are now: {names}."


def _stem(number: str, title: str) -> str:
    """Plain letters and digits, which survive any mail system and archive."""
    plain = unicodedata.normalize("NFKD", f"figure {number} {title}").lower()
    words = " ".join(re.findall("[a-z0-9]+", re.sub("[\u0300-\u036f]", "", plain)))
    return textwrap.wrap(words, _LONGEST_STEM)[0].strip().replace(" ", "-")


def save_tender_pack(file: str, folder: Path) -> None:
    """From the study alone: nothing that the window remembers enters the pack."""
    study = load_example(file) if file in example_names() and not Path(file).exists() else load_study(file)
    if QApplication.instance() is None:
        QApplication(["seamargin"])
    if kept := write_tender_pack(study, folder):
        print(kept_words(kept))
    print(f"Made the tender pack in {folder}")
