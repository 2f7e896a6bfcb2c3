"""Our own words, in the user's language. The window lends Qt's catalogue; scripts get English."""

from collections.abc import Callable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    global _translate
    _translate = translate


def tr(text: str) -> str:
    """Give it a whole sentence with named places, and fill those in afterwards."""
    return _translate(text)


def plural(count: float, one: str, many: str, **places: object) -> str:
    """The form for this count, filled in. Either form may hold `{count}`."""
    return tr(one if count == 1 else many).format(count=f"{count:,.0f}", **places)
