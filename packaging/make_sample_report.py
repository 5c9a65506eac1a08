"""Writes docs/sample-report.pdf and, with Poppler's pdftoppm, docs/pictures/report-page.png."""

import base64
import datetime
import os
import subprocess
from pathlib import Path

from make_pictures import save_with_256_colours
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from seamargin import Leg, Market, Route, SeaShare, SeaState, Section, Study, evaluate
from seamargin.analyses.analysis import Workings
from seamargin.analyses.report.whole import tender_report
from seamargin.inputs.library import typical_vessels
from seamargin.inputs.tender import Tender
from seamargin.routing.legs import routed
from seamargin.routing.ports import find_port
from seamargin_gui.tender.pdf import report_pdf

DOCS = Path(__file__).resolve().parent.parent / "docs"
SUMMARY_PAGE = "3"
LOGO = b"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 64">
<circle cx="32" cy="32" r="30" fill="#12406b"/>
<path d="M30 11v30H15z M34 18l14 23H34z M13 44h38l-6 8H19z" fill="#fff"/>
<text x="74" y="33" font-family="Noto Sans" font-size="29" font-weight="bold" fill="#12406b">Example</text>
<text x="75" y="53" font-family="Noto Sans" font-size="15" fill="#5b6773">design office</text>
</svg>"""


def sample_study() -> Study:
    standard = next(vessel for vessel in typical_vessels() if vessel.name == "Kamsarmax")
    seas = (SeaState(name="Moderate", wave_height_m=2.5, heading_deg=45), SeaState(name="Slight", wave_height_m=1))
    shares = (SeaShare(sea="Moderate", share_pct=35), SeaShare(sea="Slight", share_pct=65))
    sections, santos, qingdao = (Section(distance_nm=1000, seas=shares),), find_port("Santos"), find_port("Qingdao")
    legs = (
        Leg(name="Laden", load_pct=100, origin=santos, destination=qingdao, sections=sections),
        Leg(name="Ballast", load_pct=0, origin=qingdao, destination=santos, sections=sections),
    )
    return Study(
        notes="An example. The designs are typical of their class, not real ships; seas and prices are illustrative.",
        designs=(
            standard.replace(name="Standard", deadweight_t=80_000, speed_kn=14.0),
            standard.replace(name="Wide beam", beam_m=36.5, deadweight_t=88_000, speed_kn=13.5),
            standard.replace(name="Slender", beam_m=36.5, deadweight_t=82_000, speed_kn=12.5),
        ),
        seas=seas,
        route=Route(legs=tuple(routed(leg)[0] for leg in legs)),
        market=Market(freight_rate_per_t=36),
        tender=Tender(
            project="Kamsarmax bulk carrier for the Brazil–China grain trade",
            client="Example client",
            office="Example design office",
            date=datetime.date(2026, 12, 1),
            revision="A",
            logo=base64.b64encode(LOGO).decode(),
        ),
    )


def main() -> None:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    QApplication(["seamargin"])
    report, picture = DOCS / "sample-report.pdf", DOCS / "pictures" / "report-page"
    report.write_bytes(report_pdf(tender_report(Workings(evaluate(sample_study())))))
    picture.parent.mkdir(exist_ok=True)
    page = ("-f", SUMMARY_PAGE, "-l", SUMMARY_PAGE, "-singlefile")
    subprocess.run(["pdftoppm", "-png", "-r", "100", *page, str(report), str(picture)], check=True)
    png = picture.with_suffix(".png")
    save_with_256_colours(QImage(str(png)), png)


if __name__ == "__main__":
    main()
