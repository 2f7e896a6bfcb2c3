import importlib
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def run(monkeypatch, tmp_path):
    """The script, aimed at a scratch copy of the project, with its commands noted and not run."""
    monkeypatch.syspath_prepend(ROOT / "installer")
    module = importlib.import_module("commands")
    (tmp_path / "installer").mkdir()
    for name in ("pyproject.toml", "installer/constraints.txt"):
        shutil.copy(ROOT / name, tmp_path / name)
    monkeypatch.setattr(module, "ROOT", tmp_path)
    monkeypatch.setattr(module, "STAMP", tmp_path / "installed.json")
    monkeypatch.setattr(module, "environment_works", lambda: True)
    monkeypatch.setattr(module.linux_libraries, "find_missing", list)
    return module


@pytest.fixture
def commands(monkeypatch):
    noted = []
    monkeypatch.setattr(subprocess, "call", lambda command, **_: noted.append(command) or 0)
    return noted


def test_it_installs_again_only_when_the_requirements_change(run, commands, tmp_path):
    run.install({"test"})
    run.install({"test"})
    run.install(set())
    assert [command[-1] for command in commands] == [".[test]"]
    run.install({"bundle"})
    with (tmp_path / "installer/constraints.txt").open("a", encoding="utf-8") as pins:
        pins.write("six==1.16.0\n")
    run.install(set())
    assert [command[-1] for command in commands[1:]] == [".[bundle,test]"] * 2


def test_a_failed_installation_is_not_taken_for_done(run, monkeypatch):
    monkeypatch.setattr(subprocess, "call", lambda *_, **__: 1)
    with pytest.raises(SystemExit, match="needs the network"):
        run.install(set())
    assert not run.STAMP.exists()


def test_further_arguments_go_to_pytest(run, commands):
    assert run.main(["test", "-k", "curve"]) == 0
    assert commands[-1][1:4] == ["-m", "pytest", "--numprocesses=auto"]
    assert commands[-1][-2:] == ["-k", "curve"]


def test_an_old_python_is_told_so(monkeypatch):
    with monkeypatch.context() as old, pytest.raises(SystemExit, match=r"needs Python 3\.11 or"):
        old.setattr(sys, "version_info", (3, 9, 18))
        runpy.run_path(str(ROOT / "installer/run.py"))


@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt-get", "sudo apt-get install -y --no-install-recommends fonts-noto-core libegl1"),
        ("dnf", "sudo dnf install -y 'libEGL.so.1()(64bit)' google-noto-sans-fonts"),
        ("pacman", "sudo pacman -S --needed --noconfirm libglvnd noto-fonts"),
    ],
)
def test_without_rights_it_prints_the_exact_command(run, commands, monkeypatch, manager, command):
    libraries = run.linux_libraries
    monkeypatch.setattr(libraries, "find_missing", lambda: ["libEGL.so.1", "fonts"])
    monkeypatch.setattr(libraries, "as_administrator", lambda: None)
    monkeypatch.setattr(shutil, "which", lambda name: name == manager)
    with pytest.raises(SystemExit, match=re.escape(command)):
        libraries.ensure(needs_screen=False)
    assert commands == []


def test_with_rights_it_installs_what_is_missing(run, commands, monkeypatch):
    libraries = run.linux_libraries
    monkeypatch.setattr(libraries, "find_missing", lambda: [] if commands else ["libGL.so.1"])
    monkeypatch.setattr(libraries, "as_administrator", list)
    monkeypatch.setattr(shutil, "which", lambda name: name == "apt-get")
    libraries.ensure(needs_screen=True)
    assert commands[-1][-5:] == ["apt-get", "install", "-y", "--no-install-recommends", "libgl1"]


def test_every_requirement_is_pinned_and_nothing_else_is_in_the_file():
    lines = (ROOT / "installer/constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [line for line in lines if not line.startswith("#")]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", pin) for pin in pins)

    def names(requirements):
        return {re.match(r"[\w-]+", text)[0].lower().replace("_", "-") for text in requirements}

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for requirements in (project["dependencies"], *project["optional-dependencies"].values()):
        assert names(requirements) <= names(pins)


def test_it_starts_with_the_standard_library_alone():
    command = [sys.executable, "-S", ROOT / "installer/run.py", "--help"]
    assert "run.py bundle" in subprocess.check_output(command, text=True, encoding="utf-8")
