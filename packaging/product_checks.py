"""The main jobs, run through the two commands of any installation. The check_*.py scripts share them."""

import json
import math
import re
import shutil
import struct
import subprocess
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from launcher import CHECKOUT
from launcher_venv import child_environment

EXAMPLE = "panamax-slender"
SHEET = CHECKOUT / "tests" / "data" / "fleets" / "office-style.xlsx"
STUDY, PACK = "油轮 tender.seamargin", "pack"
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
    product.run("seamargin", "run", EXAMPLE, "-o", "study.xlsx")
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


def check_validation(product: Installation) -> None:
    checks = json.loads(product.run("seamargin", "validate", "--json"))["checks"]
    require(checks and all(check["ok"] for check in checks), "it holds no checks, or one that fails")


def check_pack(product: Installation) -> None:
    write_study(product)
    product.run("seamargin-gui", STUDY, "--tender-pack", PACK)
    for kind in ("pdf", "docx", "png", "svg", "xlsx", "seamargin"):
        sizes = [file.stat().st_size for file in (product.folder / PACK).rglob(f"*.{kind}")]
        require(sizes and min(sizes) > 500, f"the pack has no .{kind} file, or an empty one")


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
