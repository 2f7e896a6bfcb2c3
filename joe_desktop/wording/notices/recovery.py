"""Notices about numbers of fish and their projection."""

_WARNINGS = {
    "stage_lacking": (
        "{name} is set to act on a rate of the stage “{names}” that this species does not have, "
        "so it lowers carrying capacity instead."
    ),
    "stage_lacking_uncounted": (
        "{name} is set to act on a rate of the stage “{names}” that this species does not have, "
        "so it is not counted."
    ),
    "stage_lacking_partly": (
        "{name} is set to act on a rate of the stage “{names}” that this species does not have, "
        "so it acts only on its other rates."
    ),
    "workbook_rates": (
        "CEMPRA would apply {names} to the life stages that the workbook names. This workshop "
        "does not, so its risk of dying out may be far from CEMPRA's."
    ),
    "stage_not_given": "{name} is not counted until it is given a life stage on the Species page.",
    "surface_on_rate": "{name} is not counted, because a surface cannot act on a vital rate.",
    "species_illustrative": (
        "The risks and viable population of {name} are illustrative: they rest on borrowed or "
        "made-up numbers."
    ),
    "species_declining": (
        "With its rates as given, {name} declines by {figures[0]:.0f} % a year. The projections "
        "raise them until it at least holds steady, so they understate the risk if the decline "
        "goes on."
    ),
    "species_cannot_grow": (
        "Nothing says how fast {name} can increase, so it is projected with no growth. Give it a "
        "maximum growth rate on the Species page."
    ),
    "draws_below_estimate": (
        "In {places}, most draws of capacity lie well below the best estimate, as they do when "
        "doubtful responses near 100 % can only fall. The projections use the draws, so they "
        "settle below the room shown."
    ),
    "few_founders": (
        "Fewer than {figures[0]:,.0f} adults are stocked in {places}. The projections leave out "
        "the bad luck and inbreeding that threaten so few, so they are too hopeful."
    ),
    "stocking_unused": (
        "The stocking in {places} is not counted. Stocking is projected only where surveys say "
        "there are no fish."
    ),
    "links_cut": "No fish are moved into or through {places}, for lack of data there.",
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
    "drawn_capacity": (
        "Each watershed is projected {figures[0]:,.0f} times, each time with another Monte Carlo "
        "draw of its capacity."
    ),
    "fixed_capacity": (
        "Each watershed is projected {figures[0]:,.0f} times, always at the best estimate of its "
        "capacity."
    ),
    "rates_solved": (
        "With its rates as given, {name} has a growth rate of {figures[0]:.3f} a year. The "
        "projections do not keep it, and set these anew: {names}."
    ),
    "growth_crowded": "Populations grow from their adults now toward carrying capacity.",
    "growth_drawn": (
        "Each projection draws its own growth rate, from {figures[0]:.0f} % to {figures[1]:.0f} % "
        "a year between catastrophes, and cannot pass carrying capacity. That range is an "
        "assumption, not a published figure, and it allows for no lasting decline. The MVP is for "
        "a population that does not grow, so a smaller one can show a lower risk."
    ),
    "lost_is_lost": (
        "A population that falls below {figures[0]:,.0f} adults is lost for good. No fish move "
        "between watersheds."
    ),
    "lost_unless_settled": (
        "A population that falls below {figures[0]:,.0f} adults is lost, unless settlers keep "
        "arriving from a neighbour that still has one."
    ),
    "arrival_must_last": (
        "A target counts as reached only where there is room to hold it, and the population is "
        "not lost within two generations ({figures[0]:,.0f} years)."
    ),
    "adults_assumed": "Where adults now are unknown, they are assumed to fill today's capacity.",
    "adults_judged": (
        "Where adults now have only a judged score, the projections start all across its band."
    ),
    "stocking_adults": (
        "Stocking releases adults once, now, with no young. They are judged from two generations "
        "later ({figures[0]:,.0f} years)."
    ),
    "time_counts": "An action counts from its start year, and a pulse in its own years.",
    "acts_on_rate": "{name} acts on {names}, not on carrying capacity.",
}

SENTENCES: dict[str, str] = _WARNINGS | _ASSUMPTIONS
