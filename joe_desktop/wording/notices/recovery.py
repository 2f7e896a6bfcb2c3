"""Notices about numbers of fish and their projection."""

_WARNINGS: dict[str, str | tuple[str, str]] = {
    "stage_lacking": (
        "{name} is set to act on a rate of the stage “{names}” that this species does not have, so "
        "it lowers carrying capacity instead.",
        "Choose where it acts on the Species page.",
    ),
    "stage_lacking_uncounted": (
        "{name} is set to act on a rate of the stage “{names}” that this species does not have, so "
        "it is not counted.",
        "Choose where it acts on the Species page.",
    ),
    "stage_lacking_partly": (
        "{name} is set to act on a rate of the stage “{names}” that this species does not have, so "
        "it acts only on its other rates.",
        "Choose where it acts on the Species page.",
    ),
    "workbook_rates": (
        "CEMPRA would apply {names} to the life stages that the workbook names. This workshop does "
        "not, so its risk of dying out may be far from CEMPRA's.",
        "To match it, press “Follow the workbook” on the Species page.",
    ),
    "stage_not_given": "{name} is not counted until it is given a life stage on the Species page.",
    "surface_on_rate": (
        "{name} is not counted, because a surface cannot act on a vital rate.",
        "Give each of its stressors a curve instead.",
    ),
    "species_illustrative": (
        "The risks and viable population of {name} are illustrative: they rest on borrowed or "
        "made-up numbers.",
        "Enter measured rates on the Species page before relying on them.",
    ),
    "mvp_range": (
        "Under other assumptions, a viable population is between {figures[0]:,.0f} and "
        "{figures[1]:,.0f} adults. What matters most is {names}."
    ),
    "species_declining": (
        "With its rates as given, {name} declines by {figures[0]:.0f} % a year. The projections "
        "hold it steady.",
        "If the decline is real, enter it as the trend under Assumptions.",
    ),
    "species_cannot_grow": (
        "Nothing says how fast {name} can increase, so it is projected with no growth.",
        "Give it a maximum growth rate on the Species page.",
    ),
    "rates_unsustainable": (
        "In {places}, the stressors on life stages leave too little growth for a population to "
        "hold its numbers.",
        "If the fish are holding their own, check the curve for {names}.",
    ),
    "surveys_unscaled": (
        "The surveys of {places} give no number of adults, so that is assumed.",
        "A catch rate needs a reference catch rate, and a density needs a habitat area.",
    ),
    "links_cut": (
        "No fish are moved into or through {places}, for lack of data there.",
        "Enter what is missing on the Watersheds page.",
    ),
}

_ASSUMPTIONS = {
    "mvp_meaning": (
        "A minimum viable population (MVP) has a {figures[0]:g} % chance of falling below "
        "{figures[1]:,.0f} adults in {figures[2]:,.0f} years, with a {figures[3]:g} % chance of a "
        "catastrophe in each generation."
    ),
    "mvp_published": "The MVP is the published figure. Each chance of dying out is still computed.",
    "mvp_beside_published": (
        "The published MVP for these settings is {figures[0]:,.0f} adults. This workshop aims at "
        "the one computed by simulation instead."
    ),
    "mvp_computed": "No MVP is published for these settings, so it is computed by simulation.",
    "level": (
        "With nothing done, a population stays around its adults now, unless it is marked as "
        "rebounding or given a trend. An action changes that number as much as it changes the "
        "predicted adults, or less where more fish are found than predicted."
    ),
    "rebounding": "The fish in {named} are taken to be rebounding to their predicted adults.",
    "rebounding_because": (
        "The fish in {named} are taken to be rebounding to their predicted adults. The reason "
        "given is: {name}"
    ),
    "level_doubted": (
        "Each watershed is projected {figures[0]:,.0f} times. In two of three, the true number of "
        "adults is within a factor of {figures[1]:.1f} of what a survey finds."
    ),
    "trend_own": "The workshop gave {named} a trend of {figures[0]:+g} % a year.",
    "trends_own": "It gave other trends to {places}.",
    "trend_set": "Watersheds with no trend of their own change by {figures[0]:g} % a year.",
    "rates_solved": (
        "With its rates as given, {name} has a growth rate of {figures[0]:.3f} a year. The "
        "projections do not keep it, and set these anew: {names}."
    ),
    "growth_crowded": "A population refills after bad years because its young are less crowded.",
    "growth_drawn": (
        "A population refills after bad years by {figures[0]:.0f} % to {figures[1]:.0f} % a year, "
        "up to a ceiling. That range is an assumption, not a published figure."
    ),
    "lost_is_lost": (
        "A population that falls below {figures[0]:,.0f} adults is lost for good. No fish move "
        "between watersheds."
    ),
    "lost_unless_settled": (
        "A population that falls below {figures[0]:,.0f} adults is lost. The watershed can be "
        "settled again if at least two fish arrive in one year."
    ),
    "arrival_must_last": (
        "A target counts as reached only if the population can stay around it, and is not lost "
        "within two generations ({figures[0]:,.0f} years)."
    ),
    "adults_assumed": (
        "A watershed with no survey is assumed to hold {figures[0]:.0f} % of its predicted adults. "
        "That is the middle share of the counts that found fish where some were predicted. "
        "It is moved toward 100 % while the counts are few, and is never above it."
    ),
    "adults_judged": (
        "Where adults now have only a judged score, the projections start all across its band."
    ),
    "stocking_adults": (
        "Stocking releases adults with no young, from now. Founders are judged from two "
        "generations ({figures[0]:,.0f} years) after the last release."
    ),
    "time_counts": "An action counts from its start year, and a pulse in its own years.",
    "acts_on_rate": "{name} acts on {names}, not on carrying capacity.",
}

SENTENCES: dict[str, str | tuple[str, str]] = _WARNINGS | _ASSUMPTIONS
