"""The manual's samples run, its links lead somewhere, and it lists the public interface."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import joe_desktop
import rpa_engine

ROOT = Path(__file__).resolve().parent.parent
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
PROGRAMS = Path(sys.executable).parent


def samples(page):
    return re.findall(r"^```(sh|console|python)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands(page):
    """A page's Python samples are one program, since later ones use earlier names."""
    found = samples(page)
    lines = [line for kind, text in found if kind != "python" for line in text.splitlines()]
    words = [shlex.split(line.removeprefix("$ "), comments=True) for line in lines]
    code = "\n".join(text for kind, text in found if kind == "python")
    # The installer has tests of its own, and would start this very suite.
    shell = [[PROGRAMS / w[0], *w[1:]] for w in words if w and "installer/run.py" not in w]
    return shell + [[sys.executable, "-c", code]] * bool(code)


@pytest.mark.parametrize("page", [p for p in PAGES if commands(p)], ids=lambda page: page.name)
def test_samples_run(page, tmp_path):
    for command in commands(page):
        environment = os.environ | {"PYTHONPATH": str(ROOT)}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, (command, done.stderr.decode(errors="replace"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_and_pictures_exist(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_to_headings_find_them(page):
    for name, anchor in re.findall(r"\]\(([\w/-]+\.md|)#([^)]+)\)", page.read_text("utf-8")):
        text = (page.parent / name if name else page).read_text("utf-8").lower()
        headings = re.findall(r"^#+ (.*)", text, re.M)
        assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_the_index_lists_every_page():
    listed = re.findall(r"\(([\w-]+\.md)\)", (DOCS / "README.md").read_text("utf-8"))
    assert sorted([*listed, "README.md"]) == sorted(page.name for page in DOCS.glob("*.md"))


@pytest.mark.parametrize(
    ("package", "page"), [(joe_desktop, "command-line.md"), (rpa_engine, "rpa-engine.md")]
)
def test_every_public_name_is_documented(package, page):
    text = (DOCS / page).read_text("utf-8")
    assert [name for name in package.__all__ if not re.search(rf"`{name}\b", text)] == []
