"""Where our figure is less cautious than a report's, the report's comes first."""

import rpa_engine as rpa
from rpa_engine.cli import main


def table_of(profile, title, **settings):
    result = rpa.assess(profile, replicates=200, **settings)
    return next(one for one in result.tables() if one.title == title)


def test_the_cutthroats_published_recovery_time_leads_until_it_is_edited():
    trout = rpa.load_profile("westslope-cutthroat")
    assert table_of(trout, "Recovery time").rows[0][0] == "27 to 33 years"
    edited = rpa.with_parameter(trout, "mortality.egg_survival", 0.6)
    assert table_of(edited, "Recovery time").columns[0] == "Median years"


def test_the_rainbows_published_habitat_comes_before_ours_at_the_reports_settings_only():
    rainbow = rpa.load_profile("athabasca-rainbow")
    title = "Minimum viable population by life-history type"
    found = table_of(rainbow, title)
    assert found.columns[-2:] == ("Published habitat (ha)", "Habitat (ha)")
    printed = ["23,188", "24,121", "8,969", "7,689", "14,477"]  # Table 9
    assert [row[-2] for row in found.text_rows()] == printed
    assert "Published habitat (ha)" not in table_of(rainbow, title, risk=0.05).columns


def test_matrix_takes_a_shipped_species_by_name(capsys):
    assert main(["matrix", "black-redhorse"]) == 0
    assert "1.17" in capsys.readouterr().out
