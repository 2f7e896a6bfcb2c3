"""A stressor's category, from a workbook's word for it or else from the stressor's name."""

import re

from joe_desktop.files.tables.cells import loose_key
from joe_desktop.model import CATEGORIES
from joe_desktop.model.stressor import Category

WORDS: dict[str, Category] = {
    **{category: category for category in CATEGORIES},
    **{loose_key(label): category for category, label in CATEGORIES.items()},
    "invasives": "invasive",
    "naturallimitation": "natural",
}

# The first that fits wins. NN is non-native; BKTR, BNTR and LKTR are Alberta's species codes.
_CLUES: dict[Category, str] = {
    "natural": r"nat(ural)? lim\w*|extirpat\w*",
    "harvest": r"mort|mortalit\w*|angl(ing|ers?)|fishing|fisher(y|ies)|poach\w*|bycatch|creel"
    r"|exploitation|over ?(harvest|fish)\w*|entrainment",
    "invasive": r"invasi\w*|non ?native\w*|nn|exotic\w*|introduced|compet\w*|hybrid\w*"
    r"|introgress\w*|bktr|bntr|lktr|brook trout|brown trout|wd|whirling|disease",
}
_TIMBER = r"riparian|forest\w*|timber|logg\w*|slope|cut\w*|area|eca"


def guess_category(name: str) -> Category:
    words = re.sub(r"[\W_]+", " ", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)).lower()

    def mentions(pattern: str) -> bool:
        return bool(re.search(rf"\b({pattern})\b", words))

    for category, pattern in _CLUES.items():
        if mentions(pattern):
            return category
    return "harvest" if mentions(r"harvest\w*") and not mentions(_TIMBER) else "habitat"
