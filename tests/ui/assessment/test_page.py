import openpyxl
import pytest
from PySide6.QtWidgets import QApplication

import joe_desktop
import rpa_engine
from joe_desktop.model import InputError, Project, Watershed, edits, replace
from joe_desktop.ui.assessment.counts import counts_text, read_counts
from joe_desktop.ui.assessment.page import AssessmentPage
from tests.ui.driving import choose, click, settle, type_into

SERIES = ((2001, 1200), (2002, 960), (2004, 614))


@pytest.mark.parametrize(
    "text",
    [
        "2001\t1200\n2002\t960\n2004\t614",
        "Year\tAdults\r\n2001\t1 200\r\n2002\t960\r\n2003\tNA\r\n2004\t614\r\n\r\n",
        "year,count\n2001,1200\n2002,960\n2003,\n2004,614",
        'Trawls\n,\n"count","year"\n"1200","2001"\n,\n960,2002\n614,2004',
        "2001 1200\n\n2002: 960\n2004;614",
        "2001\t2002\t2004\n1200\t960\t614",
        "Year\t2001\t2002\t2004\nFish\t1200\t960\t614",
        "1200\t2001\n960\t2002\n614\t2004",
    ],
)
def test_counts_are_read_in_their_usual_forms(text):
    assert read_counts(text) == SERIES


def test_counts_alone_follow_on_and_keep_their_gaps():
    counts = read_counts("1200\n960\n\n614")
    assert counts == ((1, 1200), (2, 960), (4, 614)) == read_counts(counts_text(counts))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2001\t5\n2002\t6", "three counts"),
        ("2001\t5\n2002\t-1\n2003\t4", "below 0"),
        ("2001\t0\n2002\t0\n2003\t0", "Every count is 0"),
        ("2001\t5\n2001\t6\n2003\t4", "2001 has more"),
        ("2001\t5\t1\n2002\t6\t1\n2003\t4\t1", "2001 5 1"),
        ("2001;1.200\n2002;960\n2003;770", "decimal or thousands"),
        ("2001\n2002\n2003", "look like years"),
        ("2001\t5\n2002\tmany\n2003\t4", "many"),
    ],
)
def test_bad_counts_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_counts(text)


@pytest.fixture
def page(document, qtbot):
    document.reset(edits.use_species(Project(), rpa_engine.load_profile("black-redhorse")))
    page = AssessmentPage(document)
    qtbot.addWidget(page)
    page.resize(1270, 560)
    page.show()
    settle(document)
    return page


def titles(page, topic):
    settle(page.document)
    return [table.title for table in page.stacks[topic].tables]


def test_the_bars_are_the_advice_and_the_caution_shows(page):
    assert [bar.text for bar in page.charts.harm.bars][1:4] == ["19.0 %", "14.0 %", "13.0 %"]
    assert page.cautions.isVisible() and "illustrative" in page.cautions.text()


def test_a_planned_harm_is_judged_undone_and_exported(page, tmp_path):
    type_into(page.planned.fields["survival:young"], "38")
    verdict = "The planned harm is more than is advised, at 200 % of the limit"
    assert titles(page, "planned") == [verdict]
    joe_desktop.export(page.document.whole, tmp_path / "saved.joe")
    joe_desktop.export(joe_desktop.load(tmp_path / "saved.joe"), tmp_path / "s.xlsx", draws=0)
    sheet = openpyxl.load_workbook(tmp_path / "s.xlsx")["Species"]
    assert verdict in {cell for row in sheet.values for cell in row}
    page.document.undo_stack.undo()
    assert titles(page, "planned") == []
    assert page.planned.fields["survival:young"].text() == ""


def test_a_stage_can_be_added_and_an_impossible_harm_is_refused(page):
    choose(page.planned.more, "Young adult survival")
    field = page.planned.fields["survival:Young adult"]
    type_into(field, "130")
    assert "0 to 100" in field.refusal
    type_into(field, "13")
    assert "within the advice" in titles(page, "planned")[0]


def test_a_harm_planned_for_another_species_is_kept_and_left_out(page):
    choose(page.planned.more, "Old adult survival")
    type_into(page.planned.fields["survival:Old adult"], "5")
    chub = edits.use_species(page.document.committed, rpa_engine.load_profile("silver-chub"))
    page.document.edit("Choose", chub)
    assert titles(page, "planned") == []
    assert page.document.whole.settings.assessment.harms == (("survival:Old adult", 0.05),)


def test_pasted_counts_give_a_growth_rate(page):
    QApplication.clipboard().setText("2001\t1000\n2002\t800\n2003\t640")
    page.counts.field.paste()
    assert titles(page, "counts") == ["Growth rate from counts"]
    assert page.stacks["counts"].tables[0].rows[0][0] == pytest.approx(0.8)
    assert "allow too much" in page.cautions.text()
    page.counts.field.appendPlainText("2003\t5")
    assert "2003 has more" in page.counts.refusal.text()
    page.document.undo_stack.undo()
    assert titles(page, "counts") == [] and page.counts.field.toPlainText() == ""


@pytest.mark.parametrize("typed", ["2001\t1000\n2002\t800\n2003\t640", "2001\t1000\n2002\t800"])
def test_counts_are_neither_shown_nor_taken_while_a_watersheds_are_hidden(page, typed):
    document, field = page.document, page.counts.field
    document.reset(replace(document.whole, watersheds=(Watershed("1", count_sharing="team"),)))
    settle(document)
    field.setPlainText(typed)
    type_into(page.adults, "1000 or so")
    kept = document.whole
    document.set_room("public")
    settle(document)
    assert field.toPlainText() == page.adults.text() == ""
    assert not (field.isEnabled() or page.adults.isEnabled())
    assert "the audience" in page.counts.refusal.text()
    document.set_room("team")
    settle(document)
    assert field.isEnabled() and page.adults.isEnabled() and not page.counts.refusal.isVisible()
    assert document.whole is kept
    assert read_counts(field.toPlainText()) == kept.settings.assessment.counts


def test_half_typed_counts_do_not_follow_into_another_project(page):
    page.counts.field.setPlainText("2001\t1000")
    page.document.reset(page.document.whole)
    assert page.counts.field.toPlainText() == page.counts.refusal.text() == ""


def test_the_outline_goes_to_a_table(page):
    (item,) = (
        i
        for n in range(page.outline.count())
        if (i := page.outline.item(n)).text() == "Allowable habitat loss"
    )
    click(page.outline, page.outline.visualItemRect(item).center())
    stack = page.stacks["harm"]
    place = stack.labels[titles(page, "harm").index("Allowable habitat loss")]
    assert place.mapTo(page.area.viewport(), place.rect().topLeft()).y() == 0


def test_the_outline_lists_every_table(page):
    listed = {page.outline.item(n).text() for n in range(page.outline.count())}
    every = {table.title for table in page.job.result[0].tables()}
    assert every - listed == {"Read this first", "Assumptions"}
