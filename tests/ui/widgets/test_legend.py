import pytest

from joe_desktop.model import replace
from tests.ui.driving import go_to, settle


@pytest.mark.parametrize("page", ["scores", "watersheds"])
def test_a_table_has_a_key_to_its_star_only_while_it_has_one(streams, page):
    sheet, project = go_to(streams, page).sheet, streams.document.project
    assert not sheet.legend.isVisible()
    silt, heat = project.stressors
    gap = replace(heat, doses={"a": heat.doses["a"]})
    streams.document.edit("Gap", replace(project, stressors=(silt, gap)))
    settle(streams.document)
    assert sheet.legend.isVisible() and sheet.legend.text() == "* Incomplete: a value is missing."
