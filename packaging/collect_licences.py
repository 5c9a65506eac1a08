"""Traces each file of the frozen application to its owner, and gathers the owners' licences. A gap stops the build."""

import json
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path
from typing import Any

from frozen_parts import Entry

NOTICES = Path(__file__).resolve().parent / "licences"
TEXTS = NOTICES / "texts"
"""Standard texts by their SPDX names. A licence that is not here, nor a choice with one that is, is not accepted."""

_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_QT_WHEELS = (
    "pyside6-essentials",
    "shiboken6",
)  # they hold no licence text, or only the commercial one
# GPL, but each with an exception for programs such as this one, which its own text states.
_GPL_WITH_EXCEPTION = ("pyinstaller", "pyinstaller-hooks-contrib")
_NOT_FOR_CODE = ("GPL-3.0-only", "EUPL-1.2")  # the LGPL is a set of additions to the first; the second covers data
_MICROSOFT_RUNTIME = re.compile(r"(vcruntime|msvcp|concrt|vcomp|vccorlib|vcamp)\d+.*\.dll", re.IGNORECASE)


class LicenceError(Exception):
    pass


def accepted(expression: str) -> bool:
    """Whether an SPDX expression can be met with the texts at hand."""
    while inner := re.search(r"\(([^()]*)\)", expression):
        expression = expression.replace(inner[0], "MIT" if accepted(inner[1]) else "refused")
    known = {text.stem for text in TEXTS.iterdir()}.difference(_NOT_FOR_CODE)
    choices = (re.split(r"\s+AND\s+", choice) for choice in re.split(r"\s+OR\s+", expression.strip()))
    return any(known.issuperset(names) for names in choices)


def crate_lines(bill_of_materials: dict[str, Any]) -> list[str]:
    """The Rust crates in a wheel, from its CycloneDX file."""
    lines = []
    for crate in bill_of_materials["components"]:
        if crate.get("purl", "").startswith("pkg:cargo/") and crate.get("scope") != "excluded":
            terms = " AND ".join(
                f"({each.get('expression') or each['license']['id']})" for each in crate.get("licenses", [])
            )
            if not accepted(terms):
                raise LicenceError(f"The crate {crate['name']} needs a licence text for: {terms or 'nothing stated'}.")
            lines.append(f"{crate['name']} {crate['version']} {terms} {crate.get('author', '')}".rstrip())
    return lines


def copy_wheel_licences(wheel: metadata.Distribution, folder: Path) -> str:
    """Returns the wheel's line in the index."""
    name = re.sub(r"[_.]", "-", wheel.name.lower())
    stated = wheel.metadata.get_all("License-Expression") or wheel.metadata.get_all("License") or []
    classes = [line for line in wheel.metadata.get_all("Classifier") or [] if line.startswith("License ::")]
    terms = (stated or [line.rpartition(":: ")[2] for line in classes] or ["see its folder"])[0].splitlines()[0]
    if re.search(r"(?<!L)GPL", terms) and not accepted(terms) and name not in _GPL_WITH_EXCEPTION:
        raise LicenceError(f"{name} is under the GPL alone ({terms}), and may not be bundled.")
    texts = {}
    for file in wheel.files or []:
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search(str(file)):
            texts[Path(*file.parts[1:]).as_posix().removeprefix("licenses/")] = file.read_binary()
    if name in _QT_WHEELS:
        texts = {"Qt.txt": (NOTICES / "Qt.txt").read_bytes().replace(b"{version}", wheel.version.encode())}
    if not texts:
        raise LicenceError(f"{name} is bundled, but its wheel holds no licence.")
    for file in wheel.files or []:
        if file.match("*.dist-info/sboms/*.cyclonedx.json"):
            texts["rust-crates.txt"] = "\n".join([*crate_lines(json.loads(file.read_binary())), ""]).encode()
    for inner, text in texts.items():
        (folder / name / inner).parent.mkdir(parents=True, exist_ok=True)
        (folder / name / inner).write_bytes(text)
    return f"{name} {wheel.version}: {terms}"


def copy_system_licence(library: Path, folder: Path) -> str:
    """Of a library that Linux itself supplied."""
    for place in ("/usr/share/doc/{}/copyright", "/usr/share/licenses/{}"):
        for package in _system_packages(library):
            if (source := Path(place.format(package))).exists():
                (folder / package).mkdir(exist_ok=True)
                for text in source.iterdir() if source.is_dir() else [source]:
                    shutil.copy(text, folder / package)
                return f"{package} ({library.name}): see its folder"
    raise LicenceError(f"{library} is bundled, but no licence was found for it.")


def _system_packages(library: Path) -> list[str]:
    real = library.resolve()
    # dpkg may know the file under /lib or under /usr/lib.
    for query in (["dpkg", "-S", f"*/{real.parent.name}/{real.name}"], ["rpm", "-qf", "--qf", "%{NAME}\n", str(real)]):
        if shutil.which(query[0]) and (done := subprocess.run(query, capture_output=True, text=True)).returncode == 0:
            return [line.partition(":")[0] for line in done.stdout.splitlines()]
    return []


def conda_owners(prefix: Path) -> dict[Path, dict[str, Any]]:
    """The record of each file's package, where Python is conda's: its libraries are then packages of their own."""
    records = (json.loads(file.read_bytes()) for file in prefix.glob("conda-meta/*.json"))
    return {prefix / name: record for record in records if record["name"] != "python" for name in record["files"]}


def copy_conda_licence(record: dict[str, Any], prefix: Path, folder: Path) -> str:
    texts = prefix / record["link"]["source"] / "info/licenses"
    if not texts.is_dir():
        raise LicenceError(f"conda's {record['name']} is bundled, but its licence is not in {texts}.")
    shutil.copytree(texts, folder / record["name"], dirs_exist_ok=True)
    return f"{record['name']} {record['version']}: {record['license']}"


def copy_python_licence(folder: Path) -> str:
    places = (Path(place, "LICENSE.txt") for place in (sysconfig.get_path("stdlib"), sys.base_prefix))
    if not (text := next(filter(Path.exists, places), None)):
        raise LicenceError("This Python has no LICENSE.txt.")
    (folder / "python").mkdir()
    for file in (text, NOTICES / "Python-incorporated.txt"):
        shutil.copy(file, folder / "python")
    return f"python {platform.python_version()}: PSF-2.0"


def data_without_notice(names: Iterable[str]) -> set[str]:
    """The folders of seamargin_resources that Data.txt does not speak of."""
    notice = (NOTICES / "Data.txt").read_text(encoding="utf-8")
    paths = (Path(name).parts for name in names)
    folders = {parts[1] for parts in paths if parts[0] == "seamargin_resources" and len(parts) > 2}
    return {folder for folder in folders if f"{folder}/" not in notice}


def collect_licences(entries: list[Entry], build: Path) -> None:
    """Writes build/licences."""
    folder = build / "licences"
    shutil.copytree(TEXTS, folder / "texts")
    if unknown := data_without_notice(name for name, _, _ in entries):
        raise LicenceError(f"licences/Data.txt says nothing of the resources in {sorted(unknown)}.")
    owners = {
        Path(file.locate()).resolve(): wheel.name for wheel in metadata.distributions() for file in wheel.files or []
    }
    wheels, lines = {"pyinstaller"}, {copy_python_licence(folder)}  # each program starts in PyInstaller's bootloader
    python = Path(sys.base_prefix).resolve()
    of_conda = conda_owners(python)
    for name, source, kind in entries:
        if kind == "SYMLINK" or source == "-":  # the latter is a package without a file
            continue
        path = Path(source).resolve()
        if path in owners:
            wheels.add(owners[path])
        elif path in of_conda:
            lines.add(copy_conda_licence(of_conda[path], python, folder))
        elif path.is_relative_to(build / "staged"):
            wheels.add("searoute")
        elif sys.platform == "linux" and kind == "BINARY" and not name.startswith("libpython"):
            lines.add(copy_system_licence(path, folder))
        elif not (_is_pythons(path) or path.is_relative_to(NOTICES.parent)):
            raise LicenceError(f"{source} is bundled, but belongs to nothing whose licence is known.")
    lines.update(copy_wheel_licences(metadata.distribution(name), folder) for name in wheels - {"seamargin"})
    # Notices that lie beside the data that they cover.
    for name, source, kind in entries:
        if kind == "DATA" and re.search(r"SOURCE\.txt$|^pyqtgraph.*applies to", name):
            shutil.copy(source, folder / f"{Path(name).parent.name} - {Path(name).name}")
    shutil.copy(NOTICES / "Data.txt", folder)
    if runtime := sorted(f"  {name}\n" for name, _, _ in entries if _MICROSOFT_RUNTIME.fullmatch(Path(name).name)):
        notice = (NOTICES / "Microsoft.txt").read_text(encoding="utf-8")
        (folder / "Microsoft.txt").write_text(notice + "".join(runtime), encoding="utf-8")
        lines.add("Microsoft Visual C++ runtime: see Microsoft.txt")
    index = (NOTICES / "README.txt").read_text(encoding="utf-8") + "".join(f"  {line}\n" for line in sorted(lines))
    (folder / "README.txt").write_text(index, encoding="utf-8")


def _is_pythons(path: Path) -> bool:
    by_name = re.match(r"base_library\.zip|libpython", path.name) or _MICROSOFT_RUNTIME.fullmatch(path.name)
    return bool(by_name) or (path.is_relative_to(Path(sys.base_prefix).resolve()) and "site-packages" not in path.parts)
