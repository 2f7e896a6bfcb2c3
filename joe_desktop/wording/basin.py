"""The basin in words: its links, its outlook, and what the room assumes of it."""

from joe_desktop.wording.figures import format_chance
from joe_desktop.wording.translation import tr


def link_sentence(downstream: str, passability: float) -> str:
    if passability == 1:
        text = tr("Drains into {name}.")
    elif passability == 0:
        text = tr("Drains into {name}, over a barrier that no fish pass.")
    else:
        text = tr("Drains into {name}, over a barrier that {share} of moving fish pass.")
    return text.format(name=downstream, share=format_chance(passability))
