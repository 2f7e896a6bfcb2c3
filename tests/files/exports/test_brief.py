"""What a reader who sees only the brief is told. Capacity is 100 less the silt, in percent."""

import zipfile

import openpyxl
import pytest

import rpa_engine
from joe_desktop.analysis.notices import Notice
from joe_desktop.files.examples import load_example
from joe_desktop.files.exports import export
from joe_desktop.files.exports.report import compose
from joe_desktop.files.exports.report.blocks import (
    Figures,
    Map,
    PageBreak,
    ReportTable,
    Text,
    column,
    table,
)
from joe_desktop.files.exports.report.maps import as_tiles
from joe_desktop.files.exports.results import gather
from joe_desktop.files.exports.workbook.grid import fitted
from joe_desktop.files.sharing import share
from joe_desktop.model import (
    Action,
    Boundaries,
    Change,
    Curve,
    Decision,
    Point,
    Scenario,
    View,
    Workshop,
    edits,
    replace,
)
from joe_desktop.model.colours import stressor_colours
from joe_desktop.model.edits.stocking import with_stocked_adults
from joe_desktop.model.settings import PlanSettings, RecoverySettings
from joe_desktop.wording.summary import warnings_once
from tests.files.exports.reading import falling, small

HALVE = Action("halve", "Halve", (Change("silt", "multiply", 0.5),), cost=100)


def funded(silt=(60, 20, 40), budget=250.0, reference=1_000):
    """Halving the silt adds 300, 100 and 200 adults, and the budget pays for two."""
    project = small(*silt, actions=(HALVE,), scenarios=(Scenario("all", "Everywhere", ("halve",)),))
    watersheds = [replace(w, reference_adults=reference) for w in project.watersheds]
    project = edits.put_watersheds(project, watersheds)
    return edits.with_settings(project, plan=PlanSettings(budget))


def brief(project, audience="team", full=False):
    return compose(gather(share(project, audience), full=full)).sections[0].blocks


def prose(blocks):
    notes = (block.note for block in blocks if isinstance(block, Map | ReportTable))
    return " ".join([*(block.text for block in blocks if isinstance(block, Text)), *notes])


def figures(blocks):
    (large,) = (block for block in blocks if isinstance(block, Figures))
    return [(each.title, each.value, each.caption) for each in large.figures]


def rows(blocks, title=""):
    table = next(b for b in blocks if isinstance(b, ReportTable) and b.title == title)
    cells = zip(*(column.values for column in table.columns), strict=True)
    return [tuple(round(v, 6) if isinstance(v, float) else v for v in row) for row in cells]


def test_it_says_what_to_do_where_at_what_cost_and_for_how_many_fish():
    told = brief(funded())
    assert told[0] == Text(
        "For $200 in 2 watersheds, the plan brings 500 more adults in the long run.", "lead"
    )
    adults, objective, cost = figures(told)
    assert adults[1:] == ("+500", "1,800 as things are\n2,300 with the plan")
    assert objective[:2] == ("Level reaches objective", "3 of 3")
    assert cost[1:] == ("$200", "of a budget of $250")
    assert rows(told) == [
        ("A", "Creek 1", "Halve", 100, 300),
        ("B", "Creek 3", "Halve", 100, 200),
        (None, "The whole plan", None, 200, 500),
    ]


def test_work_beyond_the_first_ten_is_summed():
    *_, rest, whole = rows(brief(funded([60] * 10 + [20] * 3, budget=5_000)))
    assert (rest[1], *rest[3:]) == ("3 other watersheds", 300, 300)
    assert whole[3:] == (1_300, 3_300)


def test_every_watershed_with_work_is_marked_on_the_map_as_in_the_table():
    told = brief(funded([60] * 10 + [20] * 3 + [0], budget=5_000))
    (drawn,) = (block for block in told if isinstance(block, Map))
    assert [place.letter for place in drawn.places] == [*"ABCDEFGHIJ•••", ""]
    assert rows(told)[-2][:2] == ("•", "3 other watersheds")


def counted(project, **counts):
    watersheds = [replace(w, current_adults=counts.get(w.id)) for w in project.watersheds]
    return with_species(edits.put_watersheds(project, watersheds))


def test_it_gives_the_share_that_surveys_miss_and_no_second_share_beside_it():
    """One survey finds a quarter, so the others are assumed at 0.25 ** (1 / 3), or 63 %."""
    project = funded(reference=10_000)
    said = prose(brief(counted(project, **{project.watersheds[0].id: 1_000})))
    assert "75 % of the predicted adults are not found" in said
    assert "2 of the 3 watersheds have no survey" in said and "63 %" not in said


def test_the_plans_sheet_gives_recoverys_verdicts_without_the_plan_and_with_it():
    """Creek 3 has 6,000 adults against an objective of 5,000, and the plan makes that 8,000."""
    project = funded(reference=10_000)
    project = counted(project, **{project.watersheds[2].id: 6_000})
    sections = compose(gather(share(project, "team"), full=True)).sections
    blocks = next(section.blocks for section in sections if section.name == "Plan")
    (creek,) = (row for row in rows(blocks, "What is done where") if "Creek 3" in row)
    assert creek[-1] == "Uncertain → At objective" and creek[-3] < 0.8 <= creek[-2]


def test_every_action_of_the_plan_has_a_lettered_row():
    project = funded([60] * 11 + [20], budget=5_000)
    ids = [w.id for w in project.watersheds]
    shade = replace(HALVE, id="shade", name="Shade", watersheds=(ids[-1],))
    project = replace(project, actions=(replace(HALVE, watersheds=tuple(ids[:-1])), shade))
    assert rows(brief(project))[9][:3] == ("J", "Creek 12", "Shade")


def test_the_printed_brief_keeps_its_table_on_the_first_page(tmp_path):
    project = funded([60] * 12, budget=5_000)
    wordy = replace(
        HALVE, name="Replace the hanging culverts and replant both banks above them. " * 2
    )
    points = {
        w.id: f'{{"type":"Point","coordinates":[{n},{n}]}}'
        for n, w in enumerate(project.watersheds)
    }
    export(replace(project, actions=(wordy,), boundaries=Boundaries(points)), tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    (total,) = (cell.row for row in sheet for cell in row if cell.value == "The whole plan")
    assert total <= sheet.row_breaks.brk[0].id


def test_the_map_has_the_letters_of_the_table_and_a_key_of_actions():
    points = {f"0{n}": f'{{"type":"Point","coordinates":[{n},0]}}' for n in (1, 2, 3)}
    told = brief(replace(funded(), boundaries=Boundaries(points)))
    (drawn,) = (block for block in told if isinstance(block, Map))
    assert [place.letter for place in drawn.places] == ["A", "", "B"]
    assert [row[:2] for row in rows(told)[:2]] == [("A", "Creek 1"), ("B", "Creek 3")]
    assert [entry[1:] for entry in drawn.key] == [("Halve", 2), ("No action", 1)]


def test_with_no_adults_it_gives_capacity():
    assert figures(brief(funded(reference=None)))[0][::2] == (
        "Mean capacity",
        "60.0 % as things are\n76.7 % with the plan",
    )


def test_with_no_budget_it_gives_what_limits_the_fish_and_the_best_actions():
    told = brief(funded(budget=None))
    assert told[0].text == "Silt limits the fish most: it takes 40 % of capacity, on average."
    assert "No budget was set" in prose(told)
    assert rows(told)[0] == ("Creek 1", "Halve", 100, 300)
    assert rows(brief(funded(budget=None, reference=None)))[0] == ("Creek 1", "Halve", 100, 30)


def test_the_best_actions_are_ranked_by_adults_and_not_by_capacity():
    project = funded(budget=None)
    large = replace(project.watersheds[1], reference_adults=10_000)
    told = brief(edits.put_watersheds(project, [large]))
    assert [row[::3] for row in rows(told)[:2]] == [("Creek 2", 1_000), ("Creek 1", 300)]


def test_with_no_boundaries_the_plan_is_drawn_on_tiles():
    (drawn,) = (block for block in brief(funded()) if isinstance(block, Map))
    assert [place.letter for place in drawn.places] == ["A", "", "B"]
    assert not as_tiles(drawn), "tiles of text would show the scores, and not the plan"


def with_species(project, **first):
    """`first` changes the first watershed."""
    project = edits.use_species(project, rpa_engine.load_profile("westslope-cutthroat"))
    project = edits.put_watersheds(project, [replace(project.watersheds[0], **first)])
    return edits.with_settings(project, recovery=RecoverySettings(replicates=100))


def test_a_decline_is_told_once_and_there_is_one_gain():
    told = brief(with_species(funded(reference=100_000), trend=-1.0))
    first = prose(told[: told.index(PageBreak())])
    assert "Fish are falling in Creek 1" in first
    assert "declining" not in first and "the adults come to" not in first
    # Creek 1 has 40,000 adults, or 70,000 with the plan, and keeps 0.99¹⁰⁰ = 0.36603 of them.
    _, gain, caption = figures(told)[0]
    assert gain == "+30,981"
    assert caption == "180,000 now, before trends\n154,641 as things are\n185,622 with the plan"


def test_a_plan_chosen_without_withheld_work_is_not_passed_off_as_the_workshops():
    clear = Action("clear", "Clear", (Change("silt", "set", 0),), cost=100, sharing="team")
    project = replace(funded(), actions=(HALVE, clear))
    assert "may not be the workshop's own" in brief(project, "public")[1].text
    assert "may differ" not in prose(brief(project)) + prose(brief(funded(), "public"))


def test_a_watershed_with_no_fish_is_not_counted_as_a_safe_population():
    told = brief(with_species(funded(reference=100_000), current_adults=0))
    assert figures(told)[1][:2] == ("Populations at risk", "0 of 2")


def test_it_says_how_much_of_the_gain_is_in_populations_that_may_die_out():
    """Creek 1 goes from 200 adults to 350, and is lost below 50."""
    told = brief(with_species(funded(budget=300, reference=100_000), reference_adults=500))
    assert "150 of the 30,150 added adults are in Creek 1, where the fish are at risk" in prose(
        told
    )


def test_with_a_species_the_only_chance_of_an_objective_is_recoverys():
    project = funded(budget=None, reference=100_000)
    unsure = Curve((Point(0, 1), Point(50, 0.5, 0.1), Point(100, 0)))
    project = edits.put_stressor(project, replace(project.stressor("silt"), curve=unsure))
    project = edits.with_settings(project, draws=50)
    assert "predicted FSA 3 or better" in prose(brief(project))
    told = prose(brief(with_species(project)))
    assert "FSA 3 or better" not in told and "on course for" in told


def test_work_that_only_the_groups_tested_is_not_also_called_untested():
    told = prose(brief(edits.with_settings(disputed(), draws=50)))
    assert "tested only against each group's curves" in told and "cannot be told" not in told
    assert "All of the work that the plan chose is good whoever is right about the curves." in told


def test_decisions_that_the_brief_cannot_hold_are_given_whole_after_it():
    decisions = tuple(Decision(f"Decision {n} " + "at length " * 30 * (n == 0)) for n in range(9))
    project = replace(funded(), workshop=Workshop(decisions=decisions))
    first, whole, *_ = compose(gather(share(project, "team"), full=False)).sections
    assert len(rows(first.blocks, "What the room decided")) == 6
    assert "The first 6 of 9. All are under Decisions." in prose(first.blocks)
    assert [row[0] for row in rows(whole.blocks)] == [each.text for each in decisions]


def test_surveys_too_few_to_test_the_curves_are_not_left_to_reassure():
    project = funded(silt=(100, 20, 40), reference=10_000)
    said = prose(brief(counted(project, **{w.id: 5_000 for w in project.watersheds})))
    assert "Surveys found fish in Creek 1, where our curve for Silt allows almost none." in said


def test_a_scenario_that_was_stocked_after_it_was_named_says_so():
    project = with_stocked_adults(with_species(funded()), "all", {"01": 100})
    said = rows(brief(project), "The scenarios that were tried")[0][1]
    assert said == "Halve; 100 adults stocked in Creek 1"


def test_a_scenario_has_its_cost_beside_its_gain():
    assert rows(brief(funded()), "The scenarios that were tried") == [
        ("Everywhere", "Halve", "$300", 600, 20)
    ]


def test_a_bar_has_its_stressors_colour():
    (limits,) = (b for b in brief(funded()) if isinstance(b, ReportTable) and b.chart)
    assert limits.chart.bar_colours == (stressor_colours(funded())["silt"],)


def disputed():
    project = funded()
    silt = replace(project.stressors[0], views=(View("Anglers", falling(70)),))
    decision = Decision("Fence the creek", "The county", due="May")
    return replace(edits.put_stressor(project, silt), workshop=Workshop(decisions=(decision,)))


def test_it_says_who_disagreed_whether_that_matters_and_what_was_decided():
    # With the anglers' curve, Creek 1 goes from 143 adults to 571, and Creek 3 from 429 to 714.
    told = brief(disputed())
    assert (
        "Anglers drew another curve for Silt, and the choice changes the predicted score in "
        "Creek 1 and Creek 3." in prose(told)
    )
    assert "With the curves of Anglers, the plan's gain is +713" in prose(told)
    assert rows(told, "What the room decided")[0][:3] == ("Fence the creek", "The county", "May")


def test_it_says_where_the_work_holds_up_and_what_a_groups_own_plan_would_bring():
    """With their curve, halving the silt adds 400, 100 and 0 adults."""
    project = funded()
    curve = Curve((Point(0, 1), Point(10, 0.9), Point(20, 0.8), Point(40, 0.8), Point(60, 0.4)))
    silt = replace(project.stressors[0], views=(View("Anglers", curve),))
    told = prose(brief(edits.put_stressor(project, silt)))
    assert "That includes all of the work in Creek 1." in told
    assert "the plan's gain is +400, and they would keep 1 of its 2 jobs" in told
    assert "Their own plan would gain +500." in told
    assert "the curve for Silt: one job is at stake." in told


def test_no_job_is_good_whoever_is_right_while_a_view_is_withheld():
    project = funded()
    agrees = View("Anglers", Curve((Point(0, 1), Point(100, 0.1))), sharing="open")
    silt = replace(project.stressors[0], views=(agrees, replace(agrees, name="B", sharing="team")))
    project = edits.put_stressor(project, silt)
    assert "good whoever is right" in prose(brief(project))
    told = prose(brief(project, "public"))
    assert "whoever is right" not in told + prose(brief(share(project, "public").project))
    assert "All of the work is chosen in most draws, and with each curve that is shown." in told


def test_it_says_what_each_action_must_achieve():
    assert f"{HALVE.name}: Silt cut by 50 %." in prose(brief(funded()))


def test_a_public_brief_has_one_line_on_what_is_withheld_and_denies_no_disagreement():
    told = prose(brief(disputed(), "public"))
    assert told.count("withheld") == 1
    assert "disagree" not in told and "decided" not in told
    assert "No disagreement was recorded" in prose(brief(funded(), "public"))


def test_the_short_pdf_and_the_workbook_have_the_same_brief():
    assert brief(disputed())[:-1] == brief(disputed(), full=True)[:-1]


@pytest.mark.parametrize("name", ["athabasca", "clearwater", "westslope"])
def test_the_first_page_keeps_to_250_words_however_long_the_provenance(name):
    project = load_example(name)
    project = replace(project, workshop=replace(project.workshop, provenance="word " * 400))
    quick = edits.with_settings(project, draws=50, recovery=RecoverySettings(replicates=20))
    told = brief(quick)
    first = prose(told[: told.index(PageBreak())])
    assert 200 < len(first.split()) <= 250
    if name == "athabasca":
        assert told[0].text.startswith("No curve explains the largest loss")
        assert told[2].text.count("if the published decline of 5 % a year goes on;") == 1
        assert isinstance(told[3], Figures)


def test_a_warning_appears_once_and_names_what_raises_it():
    project = replace(funded(), actions=(HALVE, replace(HALVE, id="more", name="More")))
    raised = [
        Notice("action_below_zero", "Silt", action="halve", watersheds=("01",)),
        Notice("action_below_zero", "Silt", action="more", watersheds=("02",)),
        Notice("links_cut", scenario="all", watersheds=("03",)),
        Notice("no_values", "Heat", "heat"),
        Notice("no_values", "Flow", "flow"),
    ]
    raised.append(Notice("action_below_zero", "Silt", action="halve", watersheds=("02", "03")))
    first, second, third = warnings_once(project, raised * 2)
    assert third.endswith("The same holds for “Flow”.")
    assert "Halve" in first and first.endswith("The same holds for “More” (Creek 2).")
    assert second.startswith("With “Everywhere”: ")


def test_a_crowded_table_leaves_the_names_of_actions_room_to_be_read():
    work = table(column("Actions", ["Repair roads"]), *[column("Cost", [1], "cost")] * 10)
    assert fitted(work, [48, *[12] * 10], 120)[0] == 24


def test_the_first_sheet_links_to_every_other_and_its_chart_is_described(tmp_path):
    export(funded(), tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    links = {c.value: c.hyperlink.location for row in book.active for c in row if c.hyperlink}
    others = [sheet.title for sheet in book.worksheets[1:] if sheet.sheet_state == "visible"]
    assert links == {name: f"'{name}'!A1" for name in others}
    with zipfile.ZipFile(tmp_path / "out.xlsx") as archive:
        assert "Silt: 40 %" in archive.read("xl/drawings/drawing1.xml").decode()


@pytest.mark.parametrize(("audience", "told"), [("team", True), ("public", False)])
def test_the_summary_says_which_fish_are_rebounding_and_tells_the_team_why(audience, told):
    project = load_example("westslope")
    (marked,) = (w for w in project.watersheds if w.rebounding)
    sections = compose(gather(share(project, audience), full=True)).sections
    assert f"The fish in {marked.label} are taken to be rebounding." in prose(sections[0].blocks)
    everything = repr([section.blocks for section in sections])
    assert f"The fish in {marked.label} are taken to be rebounding" in everything
    assert (marked.rebounding_reason in everything) == told
