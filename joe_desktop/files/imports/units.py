"""Units of measure as people write them, and how a number in one becomes a number in another."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from joe_desktop.files.tables.cells import key


class Unit(NamedTuple):
    quantity: str
    size: float
    zero: float = 0.0
    """Where its zero is, in the quantity's first unit."""
    is_difference: bool = False
    """A warming of 3.6 °F is 2 °C, wherever the two scales have their zero."""


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0

    def value(self, number: float) -> float:
        return float(
            f"{round(number * self.factor + self.offset, 12 if self.offset else 300):.14g}"
        )

    def spread(self, number: float) -> float:
        return float(f"{number * self.factor:.14g}")


SAME = Conversion()
_FOOT, _MILE = 0.3048, 1609.344
# Mass, length and time are in grams, metres and seconds. Spellings are singular, without spaces.
_SIZES: dict[str, dict[str, float]] = {
    "share": {
        "% percent percentage pct pourcent pourcentage 0-100": 0.01,
        "proportion fraction share prop 0-1 0to1": 1,
        "‰ permille": 0.001,
    },
    "g": {"ng": 1e-9, "ug mcg microgram": 1e-6, "mg milligram": 1e-3, "g gram": 1, "kg": 1e3,
          "t tonne": 1e6, "lb": 453.59237},
    "m": {"mm": 1e-3, "cm": 0.01, "m metre meter": 1, "km kilometre kilometer": 1e3,
          "in inch inche": 0.0254, "ft foot feet": _FOOT, "mi mile": _MILE},
    "m2": {"ha hectare": 1e4, "ac acre": 4046.8564224},
    "m3": {"ml": 1e-6, "l litre liter": 1e-3, "megalitre megaliter dam3": 1e3, "gl": 1e6},
    "s": {"s sec second": 1, "h hr hour": 3600, "d day jour": 86_400,
          "y yr year an": 365.25 * 86_400},
    "m3/s": {"cms cumec": 1, "cfs": _FOOT**3},
    "g/m3": {"ppm": 1, "ppb": 1e-3},
    "siemens": {"us umho": 1e-6, "ms mmho": 1e-3, "ds": 0.1},
    "turbidity": {"ntu fnu": 1},
}  # fmt: skip
_UNITS = {
    spelling: Unit(quantity, size)
    for quantity, sizes in _SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
}
_TEMPERATURES = {
    "c": Unit("temperature", 1),
    "f": Unit("temperature", 5 / 9, -160 / 9),
    "k": Unit("temperature", 1, -273.15),
}
_DEGREES = re.compile(r"(?:°|o|deg|degrees?|degr[ée]s?)?(c(?:elsius)?|f(?:ahrenheit)?|k(?:elvin)?)")
_POWER = re.compile(r"(sq|square|cubic)?([a-z]+?)s?\^?([23])?")
# Letter case is otherwise ignored, but in these it makes a thousand million times the difference.
_MEGA = (
    (re.compile(r"^\W*M[Ll](?=\s*(/|per )\s*[dDyYsShH]|\W*$|[\s_]+[dy])"), "megalitre"),
    (re.compile(r"^\W*Mg(?=[\s/_]+(per )?(ha|km|ac|y|d))"), "tonne"),
    (re.compile(r"^\W*Mm\^?[3³]"), "gl"),
)
_DIFFERENCE = re.compile(r"^(?:δ|∆|delta) ?(.+)|(.+) (?:change|difference|warming)$")
_COUNTED = ("", "#", "n", "no", "count", "number", "fish", "adults", "ind", "individuals",
            "poissons", "adultes")  # fmt: skip
_BRACKETED = re.compile(r"(.*\S)\s*[(\[]([^()\[\]]*)[)\]]")
_ENDS_IN_PER = re.compile(r"[\s_](per|par)$", re.IGNORECASE)
_MENTION = re.compile(r"[\w°µ]+/[\w/]+|° ?[CF]\b|[Ff]ahrenheit|[Cc]elsius|[Pp]roportion|[Pp]ercent")
_BREAK = re.compile(r",\s*|\s+(?:in|en)\s+|[\s_]+")


@lru_cache(maxsize=4096)
def unit_of(written: str) -> Unit | None:
    for pattern, word in _MEGA:
        written = pattern.sub(word, written)
    form = key(written).strip("()[] ").replace("μ", "u").replace("−", "-").replace("–", "-")
    if len(form) > 60:
        return None
    if (said := _DIFFERENCE.match(form)) and (unit := unit_of(said[1] or said[2])):
        return unit._replace(is_difference=True) if unit.quantity == "temperature" else unit
    form = re.sub(r"[\s·.*]+([a-z]+)\^?-([123])", r"/\1\2", form.replace("per cent", "%"))
    form = re.sub(r"(?<=[a-z])1\b", "", re.sub(r"(?:^| )p[ea]r ", "/", form))
    if degrees := _DEGREES.fullmatch(form.replace(" ", "").replace("_", "").replace(".", "")):
        return _TEMPERATURES[degrees[1][0]]
    # "% of area" is a percentage, whatever it is of.
    if share := re.match(r"(%|percent\b|proportion\b|fraction\b)[^/]*$", form):
        return _UNITS[share[1]]
    over, *under = re.sub(r"[ .]", "", form).replace("_", "/").split("/")
    parts = [_simple(part) for part in (over, *under)]
    if under and parts[0] is None and over in _COUNTED:
        parts[0] = Unit("count", 1)
    known = [part for part in parts if part]
    if len(known) < len(parts):
        return None
    size = known[0].size
    for part in known[1:]:
        size /= part.size
    return Unit("/".join(part.quantity for part in known), size)


def _simple(form: str) -> Unit | None:
    if found := _UNITS.get(form) or (len(form) > 2 and _UNITS.get(form.removesuffix("s"))):
        return found
    if (many := re.fullmatch(r"(10+)([a-z].*)", form)) and (one := _simple(many[2])):
        return Unit(one.quantity, one.size * int(many[1]))
    power = _POWER.fullmatch(form)
    if power and (length := _UNITS.get(power[2])) and length.quantity == "m":
        exponent = int(power[3] or (3 if power[1] == "cubic" else 2))
        return Unit(f"m{exponent}", length.size**exponent) if power[1] or power[3] else None
    return None


def conversion(theirs: str, ours: str, difference: bool = False) -> Conversion | None:
    """None where the two are not known to measure the same thing."""
    if key(theirs).strip("()[]") == key(ours).strip("()[]"):
        return SAME
    given, wanted = unit_of(theirs), unit_of(ours)
    if given is None or wanted is None or given.quantity != wanted.quantity:
        return None
    factor = float(f"{given.size / wanted.size:.15g}")
    if difference or given.is_difference or wanted.is_difference:
        return Conversion(factor)
    return Conversion(factor, (given.zero - wanted.zero) / wanted.size)


def is_share(written: str) -> bool:
    return conversion(written, "%") is not None


def is_percent(written: str) -> bool:
    return conversion(written, "%") == SAME


def with_formats(name: str, typed: list[str], shown: list[str]) -> tuple[list[str], list[str]]:
    """Each value's units, and warnings. Typed units come first, as a format may be left over."""
    doubts = [
        f"{name} is read in {written}, as the table says, but its cells are formatted as "
        f"{suffix}. Check which is right."
        for written, suffix in dict.fromkeys(zip(typed, shown, strict=True))
        if written and unit_of(suffix) and conversion(suffix, written) != SAME
    ]
    return [written or suffix for written, suffix in zip(typed, shown, strict=True)], doubts


def mentioned(sentence: str) -> list[str]:
    """The units in a heading or a footnote."""
    return [word for word in _MENTION.findall(sentence[:1000]) if unit_of(word)]


def hinted(title: str, ours: str) -> str:
    """Other units than `ours` anywhere in a title, as in `Temp.F` or `Flow (mean cfs)`."""
    words = re.findall(r"[^\s_.,;:*()\[\]]+", re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", title[:300]))
    rest = [word for word in words[1:] if word.lower() not in ("in", "an")]
    for guess in (*map("/".join, pairwise(rest)), *rest):
        if change := conversion(guess, ours):
            return "" if change == SAME else guess
    return next((word for word in rest if re.fullmatch(r"[^\W\d]\w*/[^\W\d]\w?", word)), "")


def split_title(title: str) -> tuple[str, str]:
    """`Sediment` and `g/L` for `Sediment (g/L)`. Outside brackets, only a known unit counts."""
    if len(title) < 300:
        if found := _BRACKETED.fullmatch(title):
            return found[1], found[2].strip()
        for gap in _BREAK.finditer(title, 1):
            rest = title[gap.end() :]
            # One letter after a name is more often a label than a unit: Site A, Flow d.
            if (len(rest) > 1 or rest in ("%", "C", "F")) and unit_of(rest):
                bare = title[: gap.start()]
                return (title, "") if _ENDS_IN_PER.search(bare) else (bare, rest)
    return title, ""
