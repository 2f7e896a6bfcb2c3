import pytest

import joe_desktop
from joe_desktop.cli.model import main
from joe_desktop.files import project_file
from joe_desktop.files.exports import export
from joe_desktop.files.origin import Origin, open_from, save_to
from joe_desktop.files.project_file import open_project, require_savable, save_project
from joe_desktop.files.sharing import share
from joe_desktop.model import Evidence, InputError, View, Workshop, edits, replace
from tests.files.exports.reading import falling, small

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
REFUSED = "holds less than it does"


def with_silt(**fields):
    project = small(10, 20)
    return edits.put_stressor(project, replace(project.stressors[0], **fields))


@pytest.fixture
def whole():
    return with_silt(sharing="community", evidence=(Evidence("local", "team"),))


@pytest.fixture
def path(whole, tmp_path):
    save_project(whole, tmp_path / "workshop.joe")
    return tmp_path / "workshop.joe"


def test_a_copy_does_not_replace_the_project_by_any_way(whole, path, tmp_path, capsys):
    public, other = share(whole, "public").project, tmp_path / "other.joe"
    save_project(whole, other)
    for write in (
        lambda: joe_desktop.export(whole, path, audience="public"),
        lambda: joe_desktop.export(public, path, audience="community"),
        lambda: joe_desktop.export(small(10), path, audience="community"),
        lambda: save_to(public, Origin(path)),
    ):
        with pytest.raises(InputError, match=REFUSED):
            write()
    assert main(["run", str(other), "--audience", "public", "--out", str(path)]) == 2
    assert REFUSED in capsys.readouterr().err
    assert open_project(path) == whole


def test_a_public_copy_is_renewed_but_does_not_replace_the_teams(tmp_path):
    project, path = with_silt(notes="Kept", sharing="team"), tmp_path / "copy.joe"
    project = replace(project, withheld=1)
    for audience in ("public", "public", "team"):
        export(project, path, audience)
    with pytest.raises(InputError, match=REFUSED):
        export(project, path, "public")
    assert open_project(path).stressors[0].notes == "Kept"


def taken_back(project):
    return edits.put_stressor(project, replace(project.stressors[0], sharing="community"))


@pytest.fixture
def shared_once(tmp_path):
    """The team's copy has the curve, and lacks a piece of evidence."""
    project = with_silt(evidence=(Evidence("indigenous", "community"), Evidence("data", "open")))
    export(project, tmp_path / "copy.joe")
    return project, tmp_path / "copy.joe"


def test_ones_own_copy_is_renewed_after_something_is_taken_back_or_deleted(shared_once):
    project, path = shared_once
    joe_desktop.export(taken_back(project), path)
    assert open_project(path).stressors[0].curve is None
    joe_desktop.export(edits.remove_watersheds(project, {project.watersheds[0].id}), path)
    assert len(open_project(path).watersheds) == 1


@pytest.mark.parametrize("why", ["saved in", "another workshop", "made from itself", "public"])
def test_any_other_copy_that_holds_more_is_kept(shared_once, why):
    project, path = shared_once
    if why == "saved in":
        save_to(*open_from(path))
    elif why == "another workshop":
        project = replace(project, workshop=Workshop("Another"))
    elif why == "made from itself":
        project = open_project(path)
    with pytest.raises(InputError, match=REFUSED):
        export(taken_back(project), path, "public" if why == "public" else "team")


def test_an_export_that_lacked_nothing_is_renewed_only_if_nothing_of_it_is_lost(tmp_path):
    path = tmp_path / "copy.joe"
    export(with_silt(), path)
    with pytest.raises(InputError, match=REFUSED):
        export(taken_back(with_silt()), path)
    export(with_silt(evidence=(Evidence("indigenous", "community"),)), path)
    assert open_project(path).withheld == 1


def test_a_renewed_copy_leaves_no_backup_with_the_words_that_were_taken_back(whole, tmp_path):
    for title in ("First words", "Second words"):
        export(replace(whole, workshop=Workshop(title)), tmp_path / "copy.joe", "public")
    assert list(tmp_path.iterdir()) == [tmp_path / "copy.joe"]


def test_a_damaged_project_is_not_given_up_for_a_copy(whole, path):
    path.write_bytes(path.read_bytes()[:-30])
    with pytest.raises(InputError, match=REFUSED):
        export(whole, path, "public")


def test_work_on_a_copy_is_saved_to_its_own_file(whole, tmp_path):
    export(whole, tmp_path / "copy.joe", "public")
    copy, origin = open_from(tmp_path / "copy.joe")
    save_to(replace(copy, stressors=()), origin)
    assert open_project(origin.path).stressors == ()


def test_workbooks_keep_an_adopted_curve_restricted_and_are_not_replaced_by_less(tmp_path):
    project = with_silt(views=(View("A", falling(9), "community"),), from_view="A")
    response, _ = export(project, tmp_path / "pair.xlsx", "community", cempra=True).paths
    with pytest.raises(InputError, match=REFUSED):
        export(project, tmp_path / "pair.xlsx", "team", cempra=True)
    assert joe_desktop.load(response).stressors[0].sharing == "community"


def test_a_project_is_savable_exactly_when_it_is_said_to_be(tmp_path, monkeypatch):
    monkeypatch.setattr(project_file, "MAX_UNPACKED_BYTES", 100_000)
    monkeypatch.setattr(project_file, "INDENTED_BYTES", 4_000)
    fits, too_large = small(*[12.5] * 1_600), small(*[12.5] * 2_200)
    require_savable(fits)
    save_project(fits, tmp_path / "fits.joe")
    assert open_project(tmp_path / "fits.joe") == fits
    with pytest.raises(InputError, match=r"the limit is 0\.1 MB"):
        require_savable(too_large)
