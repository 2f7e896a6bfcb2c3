"""Links and barriers need more of Pillow than plain maps do, so the oldest versions run this."""

import io
import zipfile

import pytest

from joe_desktop.files.examples import load_example
from joe_desktop.files.exports import export
from joe_desktop.files.exports.report import maps
from joe_desktop.model import edits
from joe_desktop.ui.report import draw_pdf
from tests.files.exports.reading import without_species


@pytest.mark.parametrize("name", ["summary.xlsx", "report.pdf"])
def test_a_map_with_links_and_a_barrier_is_exported(qapp, tmp_path, monkeypatch, name):
    project = edits.with_settings(without_species(load_example("westslope")), draws=0)
    assert any(w.downstream and w.passability < 1 for w in project.watersheds)
    drawn, draw_links = [], maps.draw_links
    monkeypatch.setattr(maps, "draw_links", lambda *given: drawn.append(draw_links(*given)))
    export(project, tmp_path / name, pdf=draw_pdf)
    written = (tmp_path / name).read_bytes()
    assert drawn
    if name.endswith(".pdf"):
        assert b"/Subtype /Image" in written
    else:
        assert any(x.endswith(".png") for x in zipfile.ZipFile(io.BytesIO(written)).namelist())
