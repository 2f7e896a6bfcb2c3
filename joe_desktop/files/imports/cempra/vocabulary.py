"""The words that a workbook's cells may hold, and what each means."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from joe_desktop.files.imports.cempra import categories
from joe_desktop.files.tables import Sheet
from joe_desktop.files.tables.cells import is_blank, loose_key, quoted
from joe_desktop.model import Sharing
from joe_desktop.model.curve import Scale, Shape
from joe_desktop.model.stressor import Category

Meaning = TypeVar("Meaning")
Column = Literal["dose", "mean", "sd", "low", "high"]
Interaction = Literal["", "minimum", "maximum", "additive"]
Distribution = Literal["normal", "lognormal"]


@dataclass(frozen=True)
class Vocabulary(Generic[Meaning]):
    what: str
    usual: str
    meanings: Mapping[str, Meaning]
    """By `loose_key`. The empty word is there if the cell may be blank."""

    def read(self, word: str, sheet: Sheet, row: int | None, column: int | None) -> Meaning:
        """A word that is not known is refused: any guess could change the results."""
        form = "" if is_blank(word) else loose_key(word) or word
        if form not in self.meanings:
            problem = f"cannot be {quoted(word)}" if form else "is missing"
            raise sheet.error(f"{self.what} {problem}. Use {self.usual}.", row, column)
        return self.meanings[form]


YES_OR_NO = {
    **dict.fromkeys(("yes", "y", "true", "1", "oui", "vrai"), True),
    **dict.fromkeys(("no", "n", "false", "0", "non", "faux"), False),
}
INTERACTION: Vocabulary[Interaction] = Vocabulary(
    "Interaction",
    "NA, Minimum, Maximum or Additive",
    {"": "", "none": "", "multiplicative": "", "minimum": "minimum", "min": "minimum",
     "maximum": "maximum", "max": "maximum", "additive": "additive"},
)  # fmt: skip
SCALE: Vocabulary[Scale] = Vocabulary(
    "Stress_Scale",
    "linear or log",
    {"": "linear", "linear": "linear", "log": "log", "log10": "log", "ln": "log",
     "logarithmic": "log"},
)  # fmt: skip
SHAPE: Vocabulary[Shape] = Vocabulary(
    "Function",
    "continuous or step",
    {"": "continuous", "continuous": "continuous", "linear": "continuous", "step": "step"},
)
MODEL: Vocabulary[bool] = Vocabulary(
    "Model",
    "All, Joe Model or Population Model",
    {"": False, "all": False, "both": False, "joemodel": False, "joe": False,
     "populationmodel": True, "population": True, "lifecyclemodel": True, "lifecycle": True},
)  # fmt: skip
"""True for the population model only."""
JOE_ONLY = ("joemodel", "joe")
MAIN_EFFECT: Vocabulary[bool] = Vocabulary(
    "Main Effect", "Included or Excluded", {"included": True, "excluded": False}
)
SHARING: Vocabulary[Sharing] = Vocabulary(
    "Sharing",
    "open, team or community",
    {"": "open", "open": "open", "public": "open", "team": "team", "community": "community",
     "anyone": "open", "teamonly": "team", "communityonly": "community"},
)  # fmt: skip
SHARING_TITLES = ("sharedwith", "sharewith", "shared", "share", "sharinglevel", "audience",
                  "visibility", "whomaysee", "whocansee", "partage")  # fmt: skip
CATEGORY: Vocabulary[Category | None] = Vocabulary(
    "Category",
    "Habitat, Harvest, Invasive species or Natural limitations",
    {"": None, **categories.WORDS},
)
DISTRIBUTION: Vocabulary[Distribution] = Vocabulary(
    "Distribution",
    "normal or lognormal",
    {"": "normal", "normal": "normal", "norm": "normal", "normale": "normal", "gaussian": "normal",
     "lognormal": "lognormal", "lnorm": "lognormal", "lognormale": "lognormal"},
)  # fmt: skip
METRIC: Vocabulary[Column] = Vocabulary(
    "Metric",
    "Mean, SD, Low_Limit or Up_Limit",
    {"mean": "mean", "value": "mean", "sd": "sd", "lowlimit": "low", "lowerlimit": "low",
     "low": "low", "uplimit": "high", "upperlimit": "high", "high": "high"},
)  # fmt: skip
