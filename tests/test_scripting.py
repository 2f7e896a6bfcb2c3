import warnings

import pytest

import joe_desktop
from joe_desktop.model import Action, Change, replace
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


@pytest.mark.parametrize(("given", "named"), [({}, False), ({"audience": "community"}, True)])
def test_loading_names_a_withheld_action_only_to_those_who_may_see_it(tmp_path, given, named):
    lost = Change("gone", "restore", target_name="Heat")
    actions = (
        Action("weir", "Mend the weir", (lost,), sharing="community"),
        Action("nets", "Lift the nets", sharing="community"),
    )
    path, table = tmp_path / "a.joe", tmp_path / "actions.csv"
    joe_desktop.export(replace(small(10), actions=actions), path, audience="community")
    table.write_text("action,stressor,change,amount\nLift the nets,Silt,set,0\n")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert len(joe_desktop.load(path, actions=table, **given).actions) == 2
    said = " ".join(str(each.message) for each in caught)
    assert ("Mend the weir" in said, "Lift the nets" in said) == (named, named)
