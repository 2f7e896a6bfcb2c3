from contextlib import suppress

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import rpa_engine as rpa
from rpa_engine.species import stages
from rpa_engine.species.profile import Stage

SPECIES = [rpa.load_profile(name) for name in rpa.species_names()]


def survival(profile):
    return rpa.life_cycle(profile, None).survival


def test_a_stage_added_at_the_end_leaves_the_others_where_they_were(paper):
    old = Stage("Old", "adult", survival=0.3, eggs=40)
    added = stages.add_stage(paper(), old, "Grown", 0.2, "Old")
    assert rpa.life_cycle(added, None).matrix.ravel() == pytest.approx(
        [0, 1, 2, 0.5, 0.4, 0, 0, 0.1, 0.3]
    )
    assert survival(stages.remove_stage(added, "Old")) == pytest.approx(survival(paper()))


def test_fish_pass_through_where_a_removed_stage_was(cutthroat):
    # 0.97 of the smallest entered it, and 0.90 of the 0.97 that left it went one stage on.
    shorter = stages.remove_stage(cutthroat, "52-86 mm")
    assert survival(shorter)[:3, 0] == pytest.approx(0.3 * np.array([0.01, 0.92, 0.07]))
    assert survival(shorter)[1:, 1:] == pytest.approx(survival(cutthroat)[2:, 2:])


def test_a_link_takes_its_share_from_the_others_and_gives_it_back(cutthroat):
    linked = stages.link_stages(cutthroat, "175-203 mm", "138-175 mm", 0.1)
    assert survival(linked)[4:, 5] == pytest.approx(0.6 * np.array([0.1, 0.459, 0.441]))
    unlinked = stages.link_stages(linked, "175-203 mm", "138-175 mm", 0)
    assert survival(unlinked) == pytest.approx(survival(cutthroat))
    with pytest.raises(rpa.ProfileError, match="nowhere to go"):
        stages.link_stages(cutthroat, "Over 203 mm", "Over 203 mm", 0.5)


def test_a_share_can_be_edited_where_every_link_gave_one(paper_text):
    links = 'links = [{ to = "Yearling", share = 0.2 }, { to = "Grown", share = 0.8 }] }'
    profile = rpa.parse_profile(paper_text.replace("survival = 0.5 }", f"survival = 0.5, {links}"))
    changed = rpa.with_parameter(profile, "stages.Yearling.links.Grown.share", 0.6)
    assert survival(changed)[:, 0] == pytest.approx([0.2, 0.3])


def test_ranges_and_solved_rates_follow_a_new_name():
    rainbow = rpa.load_profile("athabasca-rainbow")
    renamed = stages.rename_stage(rainbow, "Young of year", "Fry")
    assert renamed.trend.solve_for[0] == "stages.Fry.survival"
    assert len(renamed.ranges) == len(rainbow.ranges)
    assert renamed.published_mvp == renamed.published_harm == ()


def test_crowding_a_stage_that_no_fish_enters_is_refused(paper):
    spare = stages.add_stage(paper(), Stage("Spare", "adult", survival=0.3), "Grown", 0, "Grown")
    with pytest.raises(rpa.ProfileError, match=r"Spare\.gain: no fish of this stage"):
        stages.with_gain(spare, 2, 2)


def test_nothing_can_follow_a_stage_that_no_fish_survive():
    with pytest.raises(rpa.ProfileError, match="no fish survive Age 4"):
        stages.link_stages(rpa.load_profile("silver-chub"), "Age 4", "Age 3", 1)


def test_harm_that_was_judged_at_the_maximum_follows_it():
    slower = rpa.with_parameter(rpa.load_profile("athabasca-rainbow"), "trend.maximum", 1.1)
    assert slower.trend.current == 1.1


def test_one_stages_gain_leaves_the_rest_of_its_group_as_crowded_as_it_was(cutthroat):
    changed = stages.with_gain(cutthroat, 0, 3)
    assert [stages.gain_of(changed, stage) for stage in (0, 1)] == [3, cutthroat.density.juvenile]


@settings(max_examples=30, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.sampled_from(SPECIES), st.data())
def test_any_run_of_edits_is_refused_plainly_or_can_be_saved_and_solved(profile, data):
    for step in range(4):
        names = st.sampled_from([stage.name for stage in profile.stages])
        a, b, share = data.draw(names), data.draw(names), data.draw(st.sampled_from([0, 0.3, 1]))
        new = Stage(f"New {step}", "adult", survival=0.4, eggs=500 * share)
        edit, arguments = data.draw(
            st.sampled_from(
                [
                    (stages.link_stages, (a, b, share)),
                    (stages.add_stage, (new, a, share, b)),
                    (stages.remove_stage, (a,)),
                    (stages.rename_stage, (a, new.name)),
                    (stages.with_gain, (step % len(profile.stages), 1 + share)),
                ]
            )
        )
        with suppress(rpa.ProfileError):
            profile = edit(profile, *arguments)
    assert rpa.parse_profile(rpa.profile_text(profile)) == profile
    assert survival(profile).min() >= 0 and survival(profile).sum(axis=0).max() <= 1
    assert rpa.equilibrium(profile, {"survival:adult": 1}) == pytest.approx(1, abs=1e-6)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.integers(1, 6), st.integers(0, 10**6))
def test_a_species_made_of_a_matrix_has_that_matrix(size, seed):
    random = np.random.default_rng(seed)
    moves = random.random((size, size)) * (random.random((size, size)) < 0.4) + np.eye(size, k=-1)
    moves *= random.uniform(0.1, 0.9, size) / np.maximum(moves.sum(axis=0), 1e-9)
    births = np.outer(random.dirichlet(np.ones(size)), random.uniform(0.1, 9, size))
    cycle = rpa.life_cycle(rpa.from_matrix("M", moves + births, births, [size - 1]), None)
    assert cycle.survival == pytest.approx(moves)
    assert cycle.fertility == pytest.approx(births)
