"""The words for each notice. A topic's module holds those of its codes.

A notice with advice is a pair: what happened, and what to do about it.
"""

from collections.abc import Iterable

from joe_desktop.analysis.notices import Notice
from joe_desktop.model import Project, find
from joe_desktop.wording.names import distinct_labels, listed, named_places
from joe_desktop.wording.notices import actions, capacity, learning, recovery
from joe_desktop.wording.translation import tr

SENTENCES = capacity.SENTENCES | actions.SENTENCES | recovery.SENTENCES | learning.SENTENCES


def has_advice(notice: Notice) -> bool:
    return not isinstance(SENTENCES[notice.code], str)


def notice_text(project: Project, notice: Notice, advice: bool = True, there: bool = False) -> str:
    """With `there`, the sentence before has named its watersheds."""
    places = named_places(project, notice.watersheds)
    action, ids = find(project.actions, notice.action), set(notice.watersheds)
    labels = distinct_labels(project) if ids else {}
    words = SENTENCES[notice.code]
    parts = (words,) if isinstance(words, str) else words
    return " ".join(map(tr, parts if advice else parts[:1])).format(
        name=notice.name,
        action=action.name if action else "",
        scenario=project.scenario_name(notice.scenario),
        places=places,
        where=tr("there") if there else tr("in {places}").format(places=places),
        named=listed([name for key, name in labels.items() if key in ids]),
        names=listed(notice.names) or tr("a stressor"),
        figures=notice.figures,
    )


def notice_texts(project: Project, notices: Iterable[Notice]) -> tuple[str, ...]:
    """Each sentence once."""
    return tuple(dict.fromkeys(notice_text(project, notice) for notice in notices))
