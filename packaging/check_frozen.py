"""Run the main jobs in a frozen application, on any system. Exits 1 if a check fails.

python packaging/check_frozen.py dist/seamargin
"""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

from product_checks import check_jobs, exit_code, installed_in, passes, require

_DOCUMENTS = (
    "_internal/seamargin_resources/manual/README.md",
    "_internal/seamargin_resources/manual/docs/getting-started.md",
    "licences/README.txt",
    "licences/texts/LGPL-3.0-only.txt",
    "licences/texts/EUPL-1.2.txt",
)


def check_documents(application: Path) -> None:
    for name in _DOCUMENTS:
        require((application / name).is_file(), f"{name} is missing")


def main() -> int:
    parser = argparse.ArgumentParser(description="Run the main jobs in a frozen application.")
    parser.add_argument("folder", type=Path, help="the folder that holds the two programs")
    application = parser.parse_args().folder.resolve()
    outcomes = [passes("manual and licences", partial(check_documents, application))]
    with tempfile.TemporaryDirectory(prefix="seamargin check ") as scratch:
        return exit_code(outcomes + check_jobs(installed_in(application, Path(scratch))))


if __name__ == "__main__":
    sys.exit(main())
