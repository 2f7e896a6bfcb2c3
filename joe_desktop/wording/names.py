"""Lists of names, and watersheds by name or by number."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from types import MappingProxyType

from joe_desktop.analysis.arrays import Flags
from joe_desktop.analysis.notices import ids_where
from joe_desktop.analysis.reuse import Reused
from joe_desktop.model import Boundaries, Project, Watershed
from joe_desktop.wording.translation import tr

MOST_PLACES = 3
"""More watersheds than this are counted, and not named."""
_SHORTENINGS = (
    # One word alone, such as "Two" or "Pine", would not read as a name.
    (r"^(\S+\s+)(cr(?=eek)|r(?=iver)|br(?=ook))(eek|iver|ook)$", r"\1\2."),
    (r"^(\S+\s.*\S)\s+(creek|river|brook)$", r"\1"),
    # "Brule Lake - Athabasca" is known by its lake, but "Unnamed - Berland" only by its river.
    (r"^(?!unnamed)(.+?) - .+", r"\1"),
    (r"^(upper|middle|lower)(?=\s)", lambda word: f"{word[0][0]}."),
)


def listed(names: Sequence[str], most: int = 3) -> str:
    """`A`, `A and B`, or `A, B, C and 4 more`."""
    if len(names) < 2:
        return "".join(names)
    if len(names) > most + 1:  # "And 1 more" would take the space of the name.
        first = ", ".join(names[:most])
        return tr("{names} and {count:,} more").format(names=first, count=len(names) - most)
    return tr("{names} and {last}").format(names=", ".join(names[:-1]), last=names[-1])


def named_places(project: Project, ids: Sequence[str]) -> str:
    """The watersheds by name if they are few, or else how many."""
    if len(ids) > MOST_PLACES:
        return tr("{count:,} watersheds").format(count=len(ids))
    labels = distinct_labels(project)
    # A result that is being worked out again may name a watershed that has just been deleted.
    return listed([labels.get(key, key) for key in ids])


def places(project: Project, where: Flags) -> str:
    return named_places(project, ids_where(project, where))


def distinct_labels(project: Project) -> Mapping[str, str]:
    """Labels by id. Two of one name are told apart by where they lie, or else by their ids."""
    return _told_apart(project.watersheds, project.boundaries)


def label_of(project: Project, watershed: Watershed | None) -> str:
    """Its own among `distinct_labels`. Empty for no watershed."""
    return distinct_labels(project).get(watershed.id, watershed.label) if watershed else ""


@Reused  # Every sentence that names a watershed asks, and there may be thousands of each.
def _told_apart(
    watersheds: Sequence[Watershed], boundaries: Boundaries | None
) -> Mapping[str, str]:
    labels, sharing = {w.id: w.label for w in watersheds}, defaultdict(list)
    for key, label in labels.items():
        sharing[label].append(key)
    outlines = boundaries.geometries if boundaries else {}
    for label, ids in sharing.items():
        if len(ids) > 1:
            mapped = len(ids) == 2 and all(key in outlines for key in ids)
            sides = _sides(outlines[ids[0]], outlines[ids[1]]) if mapped else None
            labels |= {
                key: f"{label} ({side})" for key, side in zip(ids, sides or ids, strict=True)
            }
    return MappingProxyType(labels)


@lru_cache(maxsize=64)
def _sides(first: str, second: str) -> tuple[str, str] | None:
    """Where each of two GeoJSON outlines lies from the other."""
    import shapely

    one, other = (shapely.bounds(shapely.from_geojson(each, "ignore")) for each in (first, second))
    east, north = (one - other).reshape(2, 2).sum(axis=0)
    if not abs(east) + abs(north) > 0:
        return None
    if abs(east) > abs(north):
        return (tr("east"), tr("west")) if east > 0 else (tr("west"), tr("east"))
    return (tr("north"), tr("south")) if north > 0 else (tr("south"), tr("north"))


def in_mixed_case(name: str) -> str:
    """Capitals are wide and hard to read: "UPPER MCLEOD RIVER" is "Upper McLeod River".

    A code, or a name with letters beyond English, is left as it was typed.
    """
    if told_apart := re.fullmatch(r"(.+)( \([a-z0-9]+\))", name):
        return in_mixed_case(told_apart[1]) + told_apart[2]
    if not (name.isupper() and re.fullmatch(r"[A-Z .,'()-]{5,}", name)):
        return name
    name = re.sub(r"[A-Z']+", lambda word: word[0].capitalize(), name)
    name = re.sub(r"\bMc([a-z])", lambda found: f"Mc{found[1].upper()}", name)
    return re.sub(r"(?<= )(Above|Below|And|At|Of|The)\b", lambda word: word[0].lower(), name)


def map_names(names: Sequence[str]) -> list[list[str]]:
    """Each name and its shorter forms, fullest first. No form could be taken for another name."""
    latest = [in_mixed_case(name) for name in names]
    forms = [[name] for name in latest]
    for pattern, short in _SHORTENINGS:
        shorter = [re.sub(pattern, short, name, flags=re.IGNORECASE) for name in latest]
        owners: dict[str, set[str]] = {}
        for name, *each in zip(names, latest, shorter, strict=True):
            for form in each:
                owners.setdefault(form.casefold(), set()).add(name)
        for own, form in zip(forms, shorter, strict=True):
            if form != own[-1] and len(owners[form.casefold()]) == 1:
                own.append(form)
        latest = [own[-1] for own in forms]
    return forms


def matching(typed: str, names: Sequence[str]) -> list[int]:
    """The places of the names that hold every typed word, whatever the order, case or accents.

    The very name comes first, then those that begin so, then those in which a word does.
    """
    words, plain = _plain(typed).split(), [f" {_plain(name)}" for name in names]
    whole = " " + " ".join(words)

    def distance(place: int) -> tuple[bool, bool, int]:
        name = plain[place]
        return name != whole, not name.startswith(whole), sum(f" {w}" not in name for w in words)

    found = [place for place, name in enumerate(plain) if all(word in name for word in words)]
    return sorted(found, key=distance)


def _plain(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def has_words(name: str, words: str) -> bool:
    """Whether a name holds all these whole words, in any case."""
    held, wanted = (set(re.findall(r"[^\W_]+", text.casefold())) for text in (name, words))
    return bool(wanted) and wanted <= held
