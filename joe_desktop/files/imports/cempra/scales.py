"""What number stands for full capacity in a workbook's curve or surface."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from joe_desktop.files.imports.report import ImportReport
from joe_desktop.files.tables.cells import Percent, key

PERCENT = 100
_DOUBTFUL = 5
_RANGE = re.compile(
    r"(?:(?<![\d.])0 ?(?:-|–|to|à|a|\.\.) ?|out of |sur |(?<!\d)/ ?(?=\d+\W*$))"
    r"([1-9]\d?|100)(?:\.0)?(?![\d.])"
)
_FROM_ONE = re.compile(r"(?<![\d.])1 ?(?:-|–|to|à) ?(\d+)(?![\d.])")
_OTHER_RANGE = re.compile(
    r"\b(ages?|âges?|years?|days?) ?\d+ ?(-|–|to|à) ?\d+"
    r"|\d+ ?(-|–|to|à) ?\d+ ?([cmk]?m|years?|yrs?|ans?|days?|°c)\b"
    r"|(?<![\d.])\d ?(-|–|to|à) ?\d\d? ?%"
)
"""Ages, sizes and spans of percent: none of them is a scale."""
_SHARES = re.compile(r"proportion|fraction|\bshare|probabilit|suitability index|\bhsi\b")
_FALL = "(loss|lost|reduction|réduction|decline|decrease|perte)"
_LOSS = re.compile(rf"\b(mortalit\w+|killed|dead|deaths?|died|{_FALL})\b")
_LOSS_OF_FISH = re.compile(rf"(capacity|survival) {_FALL}|{_FALL} (of|in|de) (capacit|surviv)")


def titled_scale(title: str) -> int | None:
    words = _OTHER_RANGE.sub("", key(title))
    if found := _RANGE.search(words):
        return int(found[1])
    if "%" in words:
        return None
    return 5 if re.search(r"\bfsa\b|\bfsi\b", words) else 1 if _SHARES.search(words) else None


def is_loss(title: str) -> bool:
    """Whether a response is what a stressor takes, where capacity is what it leaves."""
    words = key(title).replace("_", " ")
    if re.search("surviv|capacit", words):
        return bool(_LOSS_OF_FISH.search(words))
    return bool(_LOSS.search(words))


@dataclass(frozen=True)
class Scaling:
    full: int

    @classmethod
    def of(
        cls,
        means: Sequence[float | None],
        title: str,
        chosen: int | None,
        about: str,
        report: ImportReport,
    ) -> "Scaling":
        """The user's answer, or else the title's, holds only for a curve that never passes it.

        `about` starts each line of the report.
        """
        given = [mean for mean in means if mean is not None]
        top = max(given, default=0)
        titled, ranks = titled_scale(title), _FROM_ONE.search(_OTHER_RANGE.sub("", key(title)))
        if not top or any(isinstance(mean, Percent) for mean in given):
            return cls(PERCENT)
        report.doubtful_scale |= top <= _DOUBTFUL
        answers = (chosen, titled) if chosen == PERCENT else (titled, chosen)
        full = next((each for each in answers if each and top <= each + 1e-9), None)
        if full and full != PERCENT:
            report.notes.append(
                f"{about} is read on a scale of 0 to {full}, where {full} is 100 %."
            )
        elif top <= _DOUBTFUL and chosen != PERCENT:
            likely = 1 if top <= 1 else 5
            report.warnings.append(
                f"{about} never passes {likely} %. It is read as a percentage; is it on a scale of "
                f"0 to {likely}? Choose the scale in the import preview, or with --curve-scale "
                f"{likely} (or 100 to keep it so)."
            )
        elif not full and ranks and top <= int(ranks[1]) < PERCENT:
            report.warnings.append(
                f"{about} is titled {title}, but is read as a percentage. Enter it in %, or "
                f"put (0-{ranks[1]}) in the title if 0 is no capacity and {ranks[1]} is all."
            )
        return cls(full or PERCENT)

    def percents(self, numbers: Sequence[float | None]) -> list[float | None]:
        """A mean, SD, low and high. Limits past the scale were left in % from a template."""
        return [
            n
            if n is None or isinstance(n, Percent) or n > self.full + 1e-9
            else n * (100 / self.full)
            for n in numbers
        ]
