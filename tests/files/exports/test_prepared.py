"""Numbers that were worked out ahead serve only the project and the audience they are of."""

import pytest

from joe_desktop.files.exports import export, prepare, results
from joe_desktop.model import replace
from tests.files.exports.reading import small


@pytest.mark.parametrize(
    ("edited", "audience", "runs"), [(False, "team", 0), (False, "public", 1), (True, "team", 1)]
)
def test_prepared_numbers_are_used_only_where_they_fit(
    edited, audience, runs, tmp_path, monkeypatch
):
    project, gather, asked = small(60, 20), results.gather, []
    ahead = prepare(project, "team")
    monkeypatch.setattr(results, "gather", lambda *given: asked.append(1) or gather(*given))
    if edited:
        project = replace(project, settings=replace(project.settings, seed=7))
    export(project, tmp_path / "summary.xlsx", audience, ahead=ahead)
    assert len(asked) == runs
