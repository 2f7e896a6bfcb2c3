import pytest

import joe_desktop
from tests.files.exports.reading import small


def test_the_public_names_are_few_and_all_there():
    names = ["InputError", "basin", "combinations", "export", "load", "plan", "recover", "run"]
    names += ["calibrate", "compare", "merge", "surveys", "trial"]
    assert joe_desktop.__all__ == sorted(names)
    assert all(callable(getattr(joe_desktop, name)) for name in names)
    assert not hasattr(joe_desktop, "scenario_id")


def test_from_an_example_to_frames_and_files(tmp_path):
    project = joe_desktop.load("example:clearwater")
    results = joe_desktop.run(project, "All three actions", draws=0).set_index("location_id")
    assert results.loc["1101030111", "capacity"] == pytest.approx(0.614)
    assert results.loc["1101030111", "fsa"] == 3
    assert len(joe_desktop.combinations(project)) == 88
    assert joe_desktop.export(project, str(tmp_path / "a.csv"), draws=0) == [tmp_path / "a.csv"]


def test_recovery_without_a_species_says_what_it_needs():
    recovery = joe_desktop.recover(small(10))
    assert recovery.loc[0, "status"].startswith("needs data")
    assert recovery["mvp"].dtype == float


def test_doubts_are_warnings_and_bad_input_is_an_error(tmp_path):
    joe_desktop.export(small(10, None), tmp_path / "a.joe")
    with pytest.warns(UserWarning) as caught:
        project = joe_desktop.load(tmp_path / "a.joe")
    assert "Silt has no value in Creek 2" in str(caught[0].message)
    with pytest.raises(joe_desktop.InputError, match="no scenario named Dream"):
        joe_desktop.run(project, "Dream")
