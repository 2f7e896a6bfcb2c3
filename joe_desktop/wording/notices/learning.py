"""Notices about the test of the curves, and about trials."""

SENTENCES: dict[str, str | tuple[str, str]] = {
    "test_too_few": (
        "To test the curves takes eight surveyed watersheds with a reference, and this workshop "
        "has {figures[0]}.",
        "Add more on the Surveys page.",
    ),
    "test_too_few_left": (
        "The curves cannot be tested one by one, because {figures[0]} of the {figures[1]} "
        "surveyed watersheds are left out."
    ),
    "test_no_fish": "No survey found any fish, so the curves cannot be tested.",
    "test_withheld": "The test of the curves is withheld: it would give a withheld curve away.",
    "test_rebounding": "The test of the curves leaves out {places}, as rebounding.",
    "test_incomplete": (
        "The test of the curves leaves out {places}, with no value for {names}.",
        "Enter what is missing.",
    ),
    "test_near_zero": (
        "The test of the curves leaves out {places}, where a curve allows almost no fish."
    ),
    "test_counts_withheld": "The test of the curves leaves out {places}, with withheld counts.",
    "trial_no_effect": (
        "The trial predicts no change.",
        "Give it a scenario that acts, or an effect.",
    ),
    "trial_deleted": (
        "The trial names watersheds that are no longer in the project: {names}.",
        "Choose others on its map.",
    ),
    "trial_uncounted": (
        "The trial's result leaves out {places}, for lack of fish counted before and after, in "
        "years when both treated watersheds and controls were surveyed."
    ),
    "trial_hindsight": (
        "The prediction was made after the work began, so the result is a weaker test of it."
    ),
    "trial_uneven": (
        "The work is predicted to do more in some treated watersheds than in others, which lowers "
        "the trial's chance of showing it to {figures[0]:.0f} %."
    ),
    "trial_linked": (
        "Fish could move between the trial's treated watersheds and {places}.",
        "Choose controls that they cannot reach.",
    ),
    "trial_moving": "The fish {where} rise or fall by themselves, which would blur the trial.",
    "trial_too_soon": (
        "The trial starts before “{action}” does.",
        "Start it in {figures[0]}, or that action sooner.",
    ),
    "trial_shared": (
        "Another trial works {where}, which this one needs as a control.",
        "Remove one of the trials, or choose other controls.",
    ),
    "trial_waiting": "Work must wait {where} until the trial ends in {figures[0]}.",
    "trial_stocked": "Stocking must wait {where} until the trial ends in {figures[0]}.",
}
