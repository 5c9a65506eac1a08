"""The manual against the product."""

import json
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import seamargin
from seamargin.analyses.compliance.overview import SUBJECTS, Outcome
from seamargin.cli.main import main
from seamargin.files.study_file import study_from_text
from seamargin.inputs.fleet import SHIP_FIELDS
from seamargin_gui import start
from seamargin_gui.shell.manual import anchor_of

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
GENERATED = {"fields": "make_field_reference.py", "validation": "make_validation.py"}


def page(name):
    return (ROOT / "docs" / f"{name}.md").read_text(encoding="utf-8")


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def section(command):
    return page("json").split(f"\n## {command}\n")[1].split("\n## ")[0]


def quoted(text):
    return {word for code in re.findall(r"`([^`\n]+)`", text) for word in re.findall(r"[\w-]+", code)}


def keys_in(value):
    if isinstance(value, list):
        return set().union(*map(keys_in, value))
    if isinstance(value, dict):
        # These two are keyed by the user's own words.
        return set(value).union(*(keys_in(each) for key, each in value.items() if key not in ("columns", "kinds")))
    return set()


def test_links_and_pictures_resolve():
    broken = []
    for path in PAGES:
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", path.read_text(encoding="utf-8")):
            name, _, anchor = link.partition("#")
            target = path.parent / name if name else path
            text = target.read_text(encoding="utf-8") if anchor and target.is_file() else ""
            if not target.is_file() or (anchor and anchor not in map(anchor_of, re.findall(r"(?m)^#+ (.*)", text))):
                broken.append(f"{path.name}: {link}")
    assert broken == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [path.name for path in PAGES[1:] if f"(docs/{path.name})" not in readme] == []


def test_pictures_are_small():
    assert 0 < max(path.stat().st_size for path in ROOT.glob("docs/pictures/*")) < 150_000


def test_the_manual_stays_short():
    words = {path.stem: len(path.read_text(encoding="utf-8").split()) for path in PAGES[1:]}
    assert words.pop("architecture") <= 2_200
    written = {name: count for name, count in words.items() if name not in GENERATED}
    assert len(written) <= 11
    assert sum(written.values()) <= 13_000, written


@pytest.mark.parametrize(("name", "script"), GENERATED.items())
def test_a_generated_page_is_current(name, script):
    written = runpy.run_path(str(ROOT / "packaging" / script))["page_text"]()
    assert page(name) == written, f"Run python packaging/{script}"


def test_the_study_file_is_a_whole_study():
    (text,) = blocks(page("python"), "toml")
    assert seamargin.evaluate(study_from_text(text)).base.sails


def test_the_notebook_runs_and_names_the_public_surface(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    shutil.copy(ROOT / "docs" / "sample-fleet.csv", "docs")
    code, names = "\n".join(blocks(page("python"), "python")), {}
    exec(code, names)
    assert re.search(r"  # (.*)", code)[1] in capsys.readouterr().out
    assert "from seamargin." not in code
    surface, attributes = re.findall(r"\|-\|-\|\n((?:\|.*\n)+)", page("python").split("## The public")[1])
    assert quoted(surface) == set(seamargin.__all__)
    for owner, listed in re.findall(r"\| `(.*?)`.*\| (.*) \|", attributes):
        assert [name for name in quoted(listed) if not hasattr(eval(owner, names), name)] == []


@pytest.mark.parametrize("command", ["examples", "run", "sweep", "fleet", "power", "outlook", "route", "climate"])
def test_a_command_runs_as_shown_and_all_its_keys_are_listed(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").mkdir()
    shutil.copy(ROOT / "docs" / "sample-fleet.csv", "docs")
    listed = quoted(section(command) + section("fleet") * (command == "power"))
    listed |= {"run": set(seamargin.Vessel.model_fields), "fleet": set(SHIP_FIELDS), "power": set(SHIP_FIELDS)}.get(
        command, set()
    )
    for line in blocks(section(command), "sh")[0].splitlines():
        assert main([*shlex.split(line)[1:], "--json"]) == 0
        assert {key for key in keys_in(json.loads(capsys.readouterr().out)) if not key.isdigit()} - listed == set()


def test_every_command_and_flag_is_listed(capsys):
    def usage(program, *arguments):
        with pytest.raises(SystemExit):
            program([*arguments, "--help"])
        return capsys.readouterr().out

    commands = re.findall(r"(?m)^    (\w+) ", usage(main))
    rows = dict(re.findall(r"(?m)^\| `(?:seamargin )?([a-z-]+)[^`]*` (\|.*)", page("python").split("## Python")[0]))
    assert {*commands, "seamargin-gui"} == set(rows)
    assert set(commands) <= set(re.findall(r"(?m)^## (.*)", page("json")))
    for name, text in {"seamargin-gui": usage(start.main), **{each: usage(main, each) for each in commands}}.items():
        assert set(re.findall(r"--[\w-]+", text)) - {"--help", "--json", "--output"} <= quoted(rows[name])


def test_every_key_and_value_of_the_compliance_table_is_listed():
    (row,) = re.findall(r"(?m)^\| `compliance` \|(.*)", section("run"))
    assert quoted(row) == {*(subject.key for subject in SUBJECTS), *Outcome}


def test_the_first_tender_can_be_done_in_the_window():
    """The script stops if the ship, with the page's own figures, does not meet every rule."""
    job = "from make_pictures import *\nwith new_user() as started: print(first_tender(*started).parent.name)"
    folders = [str(ROOT / name) for name in ("packaging", "engine", "gui", "resources")]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(folders)}
    done = subprocess.run([sys.executable, "-c", job], env=environment, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    assert done.stdout.split()[-1] == "client"
