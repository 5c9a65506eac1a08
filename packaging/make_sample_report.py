"""Writes docs/sample-report.pdf, the client's copy of the manual's first tender, and a picture of its summary.

Needs Poppler's pdftoppm.
"""

import shutil
import subprocess

from make_pictures import DOCS, first_tender, new_user, save_with_256_colours
from PySide6.QtGui import QImage

SUMMARY_PAGE = "3"


def main() -> None:
    report, picture = DOCS / "sample-report.pdf", DOCS / "pictures" / "report-page"
    with new_user() as (user, scratch):
        shutil.copyfile(first_tender(user, scratch), report)
    page = ("-f", SUMMARY_PAGE, "-l", SUMMARY_PAGE, "-singlefile")
    subprocess.run(["pdftoppm", "-png", "-r", "100", *page, str(report), str(picture)], check=True)
    png = picture.with_suffix(".png")
    save_with_256_colours(QImage(str(png)), png)


if __name__ == "__main__":
    main()
