"""A copy of the product to extend, as a developer would, and to run in a process of its own."""

import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGES = ("engine/seamargin", "gui/seamargin_gui", "resources/seamargin_resources")


@dataclass(frozen=True)
class ProductCopy:
    """Paths start with the package's name, as in "seamargin/hydro/methods.py"."""

    folder: Path

    def edit(self, relative_path, old, new):
        text = (self.folder / relative_path).read_text(encoding="utf-8")
        assert text.count(old) == 1, f"{relative_path} has {old!r} {text.count(old)} times"
        self.write(relative_path, text.replace(old, new))

    def write(self, relative_path, text):
        path = self.folder / relative_path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.unlink(missing_ok=True)  # never write through a link into the checkout
        path.write_text(text, encoding="utf-8")

    def run(self, *python_args):
        """What Python prints, started in the copy's folder. A failure fails the test."""
        ours = {"PYTHONPATH": str(self.folder), "PYTHONUTF8": "1", "QT_QPA_PLATFORM": "offscreen"}
        command = [sys.executable, *map(str, python_args)]
        done = subprocess.run(command, cwd=self.folder, env=os.environ | ours, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr or done.stdout
        return done.stdout


def copy_of_product(tmp_path):
    folder, caches = tmp_path / "product", shutil.ignore_patterns("__pycache__")
    for package in PACKAGES:
        shutil.copytree(ROOT / package, folder / Path(package).name, ignore=caches, copy_function=_copy_or_link)
    return ProductCopy(folder)


def _copy_or_link(source, target):
    if Path(source).suffix == ".npz" and os.name != "nt":  # on Windows a link needs a privilege
        Path(target).symlink_to(source)
    else:
        shutil.copyfile(source, target)
