"""Writing the whole pack: the office's copy with its workbook and study file, and the client's copy."""

import datetime
import re
import shutil
import sys
import textwrap
import unicodedata
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from PySide6.QtWidgets import QApplication

from seamargin.analyses.analysis import Workings
from seamargin.analyses.exports import study_sheets
from seamargin.analyses.report.whole import tender_report
from seamargin.charts.blocks import Figure, Report, numbered
from seamargin.files.examples import example_names, load_example
from seamargin.files.pack_folder import CLIENT, FIGURES, REPORT, STUDY, WORD_REPORT, WORKBOOK, replacing_pack
from seamargin.files.study_file import load_study, save_study
from seamargin.files.workbook.report import write_report_workbook
from seamargin.files.workbook.write import write_workbook
from seamargin.inputs.study import Study
from seamargin.inputs.tender import ReportSection
from seamargin.results.evaluate import evaluate
from seamargin_gui.background import Progress
from seamargin_gui.tender.figures import Gallery, alike
from seamargin_gui.tender.glyphs import missing_glyphs_warning
from seamargin_gui.tender.pdf import as_printed, report_pdf

_LONGEST_STEM = 56


class TenderPack:
    """Worked out, and ready to be written. Needs a running Qt application, but no window, and any thread will do."""

    def __init__(self, study: Study, word_template: Path | None = None) -> None:
        from seamargin_gui.tender.word_template import WordTemplate

        if study.tender.date is None:  # so that the study file gives the same cover on a later day
            study = study.replace(tender=study.tender.replace(date=datetime.date.today()))
        self._template = WordTemplate(word_template, study.tender.paper)
        self._study, self._workings = study, Workings(evaluate(study))
        self._office = as_printed(tender_report(self._workings))
        self._client = as_printed(tender_report(self._workings, for_client=True))
        self.warning = missing_glyphs_warning([self._client, self._office])

    def write(self, folder: Path, progress: Progress = lambda share: None) -> list[Path]:
        """`progress` may raise to cancel. Any failure leaves an earlier pack whole.

        Returns the new names of those of the user's files that stood in the pack's way.
        """
        from seamargin_gui.tender.word import report_docx

        def stage(start: float, end: float) -> Progress:
            return lambda share: progress(start + (end - start) * share)

        with replacing_pack(folder) as pack, ThreadPoolExecutor(1) as encoder:
            office, client = pack.scratch, pack.scratch / CLIENT
            gallery = Gallery(encoder, self._template.text_width)
            figures = [*_figure_files(self._office, office), *_figure_files(self._client, client)]
            pictures = {}
            for done, (figure, path) in enumerate(figures):
                progress(0.3 * done / len(figures))
                drawn = gallery.drawn(figure)
                path.write_bytes(drawn.svg)
                pictures[path.with_suffix(".png")] = drawn.png
            for report, home, start in ((self._office, office, 0.3), (self._client, client, 0.45)):
                if home is client and alike(self._client, self._office):
                    for name in (REPORT, WORD_REPORT):
                        shutil.copyfile(office / name, client / name)
                else:
                    (home / REPORT).write_bytes(report_pdf(report, stage(start, start + 0.15)))
                    (home / WORD_REPORT).write_bytes(report_docx(report, self._template, gallery))
            write_report_workbook(client / WORKBOOK, self._client, stage(0.6, 0.7))
            sheets = study_sheets(self._workings, {ReportSection.UNCERTAINTY} - {*self._study.tender.sections})
            write_workbook(office / WORKBOOK, sheets, title=self._office.title, progress=stage(0.7, 1))
            for path, picture in pictures.items():
                path.write_bytes(picture.result())
            save_study(self._study, office / STUDY)
            progress(1)
        return pack.set_aside


def write_tender_pack(study: Study, folder: Path, progress: Progress = lambda share: None) -> list[Path]:
    return TenderPack(study).write(folder, progress)


def made_words(folder: Path) -> str:
    return f"Made the tender pack. The copy to send is in {folder / CLIENT}"


def kept_words(set_aside: list[Path]) -> str:
    names = ", ".join(path.name for path in set_aside)
    return (
        "Files that were changed by hand, or were not the pack's, stood in its way. "
        f"They are kept outside the client's folder, as: {names}."
    )


def _figure_files(report: Report, home: Path) -> Iterator[tuple[Figure, Path]]:
    for number, chapter in enumerate(report.chapters, 1):
        for block, label in numbered(chapter, number):
            if isinstance(block, Figure):
                yield block, home / FIGURES / f"{_stem(label, block.title)}.svg"


def _stem(number: str, title: str) -> str:
    """Plain letters and digits, which survive any mail system and archive."""
    plain = unicodedata.normalize("NFKD", f"figure {number} {title}").lower()
    words = " ".join(re.findall("[a-z0-9]+", re.sub("[\u0300-\u036f]", "", plain)))
    return textwrap.wrap(words, _LONGEST_STEM)[0].strip().replace(" ", "-")


def save_tender_pack(file: str, folder: Path, word_template: Path | None = None) -> None:
    """From the study alone: nothing that the window remembers enters the pack."""
    study = load_example(file) if file in example_names() and not Path(file).exists() else load_study(file)
    if QApplication.instance() is None:
        QApplication(["seamargin"])
    pack = TenderPack(study, word_template)
    if pack.warning:
        print("seamargin-gui: warning:", *pack.warning.split("\n\n"), file=sys.stderr)
    if kept := pack.write(folder):
        print(kept_words(kept))
    print(made_words(folder))
