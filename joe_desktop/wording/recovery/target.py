"""The size of a viable population, in words."""

from joe_desktop.analysis.recovery.result import (
    Mvp,
    Recovery,
)
from joe_desktop.wording.recovery.figures import (
    adults_phrase,
)
from joe_desktop.wording.species import mvp_range
from joe_desktop.wording.translation import tr


def target_phrase(mvp: Mvp) -> str:
    text = tr("{adults}, as published") if mvp.published else tr("about {adults}, as computed")
    return text.format(adults=adults_phrase(mvp.adults))


def target_sentence(recovery: Recovery) -> str:
    if recovery.mvp is None:
        return ""
    text = tr("A viable population of {species} needs {target}.")
    if recovery.growth_range and recovery.growth_range[1] > 1:
        text = tr("A viable population of {species} needs {target}, if it cannot grow.")
    text = text.format(species=recovery.species, target=target_phrase(recovery.mvp))
    apart = tr(
        "That is what it takes to last alone. The verdicts go by the objective, which is a share "
        "of what each watershed would hold undisturbed."
    )
    return " ".join(filter(None, (text, mvp_range(recovery.mvp.range), apart)))
