"""The main jobs, run through the two commands of any installation. The check_*.py scripts share them."""

import json
import math
import re
import shutil
import struct
import subprocess
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from launcher import CHECKOUT
from launcher_venv import child_environment

EXAMPLE = "panamax-slender"
SHEET = CHECKOUT / "tests" / "data" / "fleets" / "office-style.xlsx"
STUDY, PACK = "油轮 tender.seamargin", "Gdańsk pack"
SCREEN_FILE = "Xvfb_screen0"
NAMES = {"Aframax": "青岛号 <A&B>", "Suezmax": "Ωμέγα Север 한빛"}
"""What two designs of the tanker example are called in STUDY."""


class CheckError(Exception):
    pass


@dataclass(frozen=True)
class Installation:
    run: Callable[..., str]
    """Takes a command's name and its arguments, and returns what it printed."""
    folder: Path
    """Where the commands run."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise CheckError(fault)


def run(*command: str | Path, cwd: Path) -> str:
    # Without a display, as on a server, and away from the user's own settings.
    screen = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    environment = {name: value for name, value in child_environment().items() if name not in screen}
    environment["SEAMARGIN_CONFIG_DIR"] = str(cwd / "settings")
    done = subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, encoding="utf-8", errors="replace", timeout=1200
    )
    account = f"{done.stdout[-2000:]}{done.stderr[-2000:]}"
    require(done.returncode == 0, f"{' '.join(map(str, command))} exited {done.returncode}\n{account}")
    # Qt prints an error in a slot, such as a missing module, and goes on.
    require("Traceback" not in done.stderr, f"{' '.join(map(str, command))} met an error\n{account}")
    return done.stdout


@contextmanager
def started(command: list[str], **options: Any) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(command, text=True, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(2)
            process.kill()


@contextmanager
def virtual_screen(folder: Path) -> Iterator[int]:
    """Yields its display's number. Its picture is SCREEN_FILE in the folder, in the format of xwd."""
    server = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24", "-fbdir", str(folder)]
    with started(server, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as xvfb:
        yield int(xvfb.stdout.readline() if xvfb.stdout else "")


def is_painted(screen: Path) -> bool:
    """Whether it has the colours of text and charts."""
    return len(set(memoryview(screen.read_bytes()[-4 * 1366 * 768 :]).cast("I"))) >= 500


def installed_in(programs: Path, folder: Path) -> Installation:
    return Installation(lambda name, *arguments: run(programs / name, *arguments, cwd=folder), folder)


def write_study(product: Installation) -> None:
    product.run("seamargin", "examples", "tankers", "-o", STUDY)
    text = (product.folder / STUDY).read_text(encoding="utf-8")
    for old, new in NAMES.items():
        require(f'"{old}"' in text, f"the example has no design {old}")
        text = text.replace(f'"{old}"', f'"{new}"')
    (product.folder / STUDY).write_text(text, encoding="utf-8")


def take_screenshot(product: Installation, file: str, name: str) -> None:
    product.run("seamargin-gui", file, "--screenshot", name)
    picture = (product.folder / name).read_bytes()
    require(picture.startswith(b"\x89PNG"), f"{name} is not a PNG file")
    width, height = struct.unpack(">II", picture[16:24])
    require(width >= 800 and height >= 500, f"{name} is only {width} by {height} pixels")
    # An empty window compresses to a few kilobytes.
    require(len(picture) > 30_000, f"{name} is nearly blank ({len(picture)} bytes)")
    require(has_menu_text(picture), f"{name} has no text in its menu bar")


def has_menu_text(png: bytes) -> bool:
    """Letters make many different columns of pixels. A blank bar, or a box for each letter, makes few."""
    return len(set(zip(*_corner(png, 250, 18), strict=True))) > 60


def _corner(png: bytes, width_px: int, height_px: int) -> Iterator[bytes]:
    """The red of the top left pixels, row by row. The checks run without Qt, and so undo PNG's filters themselves."""
    packed, at = b"", 8
    while at < len(png):
        size, kind = struct.unpack_from(">I4s", png, at)
        packed += png[at + 8 : at + 8 + size] if kind == b"IDAT" else b""
        at += size + 12
    width, _, _, colour_type = struct.unpack_from(">IIBB", png, 16)
    channels = {2: 3, 6: 4}[colour_type]
    data, above = zlib.decompress(packed), bytes(width_px + 1)
    for start in range(0, len(data), 1 + width * channels)[:height_px]:
        row = bytearray(1)
        for x, change in enumerate(data[start + 1 :: channels][:width_px]):
            left, up, diagonal = row[x], above[x + 1], above[x]
            nearest = min((left, up, diagonal), key=lambda each: abs(left + up - diagonal - each))
            row.append((change + (0, left, up, (left + up) // 2, nearest)[data[start]]) % 256)
        above = bytes(row)
        yield above


def check_examples(product: Installation) -> None:
    """Each opens on its own view, and views are loaded only when shown."""
    names = [example["name"] for example in json.loads(product.run("seamargin", "examples", "--json"))["examples"]]
    require(EXAMPLE in names, f"{EXAMPLE} is not listed")
    for name in names:
        take_screenshot(product, name, f"{name}.png")


def check_study(product: Installation) -> None:
    write_study(product)
    designs = json.loads(product.run("seamargin", "run", STUDY, "--json"))["designs"]
    require({design["name"] for design in designs}.issuperset(NAMES.values()), "the names did not come out as typed")
    for design in designs:
        speeds_kn, powers_kw = design["curve"]["speed_kn"], design["curve"]["power_kw"]
        require(len(speeds_kn) == len(powers_kw) > 1, f"{design['name']} has no power curve")
        require(0 < powers_kw[0] < powers_kw[-1] < math.inf, f"the power of {design['name']} does not rise with speed")
        require(0 < design["eedi"]["attained"] < math.inf, f"{design['name']} has no EEDI")
    take_screenshot(product, STUDY, "study.png")


def check_workbook(product: Installation) -> None:
    tables = product.run("seamargin", "run", EXAMPLE, "-o", "study.xlsx")
    require("CO₂" in tables, "the tables are not printed in UTF-8")
    with zipfile.ZipFile(product.folder / "study.xlsx") as workbook:
        sheets = b"".join(workbook.read(name) for name in workbook.namelist() if name.startswith("xl/worksheets/"))
    numbers = len(re.findall(rb"<v>\d+\.\d+</v>", sheets))
    require(numbers >= 50, f"the workbook holds only {numbers} figures")


def check_sheet(product: Installation) -> None:
    shutil.copyfile(SHEET, product.folder / SHEET.name)
    ships = json.loads(product.run("seamargin", "fleet", SHEET.name, "--type", "bulk", "--json"))["ships"]
    deadweights_t = [ship["deadweight_t"] for ship in ships]
    require(deadweights_t == [4300, 4650, 5100, 3900], f"the sheet's deadweights were read as {deadweights_t}")
    take_screenshot(product, SHEET.name, "sheet.png")


def check_route(product: Installation) -> None:
    route = json.loads(product.run("seamargin", "route", "Santos", "Qingdao", "--json"))
    # The great circle, which crosses land, is 9,800 nm.
    require(9_800 < route["distance_nm"] < 12_500, f"the route is {route['distance_nm']} nm long")
    require("good_hope" in route["passages"], "the route does not round the Cape")
    # Waves are 3 to 4 m high south of the Cape, and 1 to 2 m in the China Seas.
    require(2 < route["mean_wave_height_m"] < 3.5, f"its waves are {route['mean_wave_height_m']} m high")


def check_validation(product: Installation) -> None:
    checks = json.loads(product.run("seamargin", "validate", "--json"))["checks"]
    require(checks and all(check["ok"] for check in checks), "it holds no checks, or one that fails")


def check_pack(product: Installation) -> None:
    write_study(product)
    said = product.run("seamargin-gui", STUDY, "--tender-pack", PACK)
    require(PACK in said, f"the folder is not named in UTF-8: {said!r}")
    for kind in ("pdf", "docx", "png", "svg", "xlsx", "seamargin"):
        sizes = [file.stat().st_size for file in (product.folder / PACK).rglob(f"*.{kind}")]
        require(sizes and min(sizes) > 500, f"the pack has no .{kind} file, or an empty one")
    for kind in ("pdf", "xlsx"):
        require(any((product.folder / PACK).glob(f"client/*.{kind}")), f"the client's folder has no .{kind} file")
    with zipfile.ZipFile(product.folder / PACK / "client/tender-report.docx") as word:
        text = "".join(ElementTree.fromstring(word.read("word/document.xml")).itertext())
        require(all(name in text for name in NAMES.values()), "the Word file lacks the designs' names")
        require(any(name.startswith("word/media/") for name in word.namelist()), "the Word file has no figures")


CHECKS = {
    "open a study": check_study,
    "open every example": check_examples,
    "write a workbook": check_workbook,
    "import a sheet": check_sheet,
    "find a route": check_route,
    "validate": check_validation,
    "write a tender pack": check_pack,
}


def passes(label: str, check: Callable[[], object]) -> bool:
    try:
        check()
    except (CheckError, OSError, ValueError, KeyError, TypeError, subprocess.SubprocessError) as error:
        print(f"FAILED  {label}: {error if isinstance(error, CheckError) else repr(error)}", flush=True)
        return False
    print(f"ok      {label}", flush=True)
    return True


def check_jobs(product: Installation, prefix: str = "") -> list[bool]:
    return [passes(f"{prefix}{label}", partial(check, product)) for label, check in CHECKS.items()]


def exit_code(outcomes: list[bool]) -> int:
    print(f"{outcomes.count(True)} passed, {outcomes.count(False)} failed")
    return 0 if all(outcomes) else 1
