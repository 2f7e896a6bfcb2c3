import openpyxl

import rpa_engine
from joe_desktop.files.exports import export
from joe_desktop.model import edits
from tests.files.exports.reading import words_of
from tests.rpa_engine.species.test_sketch import darter
from tests.ui.recovery.streams import with_fish


def sheets(species, folder):
    export(edits.use_species(with_fish(), rpa_engine.load_profile(species)), folder / "s.xlsx")
    book = openpyxl.load_workbook(folder / "s.xlsx")
    return words_of(book["Recovery"]), words_of(book["Species"])


def test_the_published_recovery_time_leads_and_the_advice_has_its_conditions(tmp_path):
    recovery, species = sheets("westslope-cutthroat", tmp_path)
    assert recovery.index("27 to 33 years") < recovery.index("Computed: ")
    assert "no account of any watershed's stressors" in recovery
    assert "In decline, it can bear none" in recovery
    assert "already declining, no harm is allowable" in species


def test_a_report_s_own_generation_time_is_named(tmp_path):
    recovery, _ = sheets("athabasca-rainbow", tmp_path)
    assert "count a generation as 5.0 years" in recovery


def test_a_borrowed_viable_population_comes_with_its_range(tmp_path):
    rpa_engine.save_profile(darter(maximum_growth=2.13), tmp_path / "darter.toml")
    for sheet in sheets(tmp_path / "darter.toml", tmp_path):
        assert "What matters most is how many fish a catastrophe kills." in sheet
