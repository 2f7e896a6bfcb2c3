"""Turning the cells of a series into doses."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from joe_desktop.files.imports.cempra import vocabulary
from joe_desktop.files.imports.tables.series import Series
from joe_desktop.files.imports.tables.targets import as_dose, level_error, takes_shares, with_levels
from joe_desktop.files.tables import InputTable
from joe_desktop.files.tables.cells import Cell, Percent, Unreadable, is_blank, quoted
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.model import Dose, InputError, replace

_NUMERIC = ("mean", "sd", "low", "high")


@dataclass
class DoseReader:
    table: InputTable
    series: list[Series]
    percentages: dict[str, str] = field(default_factory=dict)
    """For each stressor that had some, an example of how they were read."""

    def __post_init__(self) -> None:
        roles = {column: role for each in self.series for role, column in each.columns.items()}
        numeric = [column for column, role in roles.items() if role in _NUMERIC]
        self._numbers = self.table.numbers(numeric, self._named_levels())
        self._texts = {
            column: (self.table.texts if role == "comment" else self.table.names)(column)
            for column, role in roles.items()
            if role not in _NUMERIC
        }
        self._distributions: dict[str, vocabulary.Distribution] = {}

    def _named_levels(self) -> dict[int, list[Cell]]:
        given: dict[int, list[Cell]] = {}
        for each in self.series:
            if each.stressor and each.stressor.levels:
                column = each.columns["mean"]
                if column not in given:
                    given[column] = self.table.column(column)
                for index in each.rows:
                    cell = given[column][index] = with_levels(each.stressor, given[column][index])
                    if not (is_number(cell) or is_blank(cell) or isinstance(cell, Unreadable)):
                        raise self.table.error(level_error(each.stressor, cell), index, column)
        return given

    def doses(self, series: Series) -> Iterator[tuple[int, Dose | None]]:
        """Each row's dose, with the row's index."""
        shares = takes_shares(series.stressor)
        numbers = [self._numbers.get(series.columns.get(role, -1)) for role in _NUMERIC]
        comments = self._texts.get(series.columns.get("comment", -1))
        for index in series.rows:
            given = [column[index] if column else None for column in numbers]
            if given[0] is None:
                yield index, None
                continue
            if any(isinstance(number, Percent) for number in given):
                self._note_percentage(series, index, given, shares)
                given = [as_dose(number, shares) for number in given]
            mean, sd, low, high = given
            distribution = self._distribution(series, index)
            comment = comments[index] if comments and not is_blank(comments[index]) else ""
            try:
                yield index, Dose(mean or 0.0, sd or 0.0, distribution, low, high, comment)
            except InputError as error:
                raise self._refusal(error, series, index, given) from None

    def _note_percentage(
        self, series: Series, index: int, given: list[float | None], shares: bool
    ) -> None:
        mean, sd = given[:2]
        if sd and isinstance(sd, Percent) and not isinstance(mean, Percent):
            raise self.table.error(
                f"An SD of {quoted(sd)} could be a share of the value, or in the value's own "
                "units. Enter it in the same units as the value, with no % sign.",
                index,
                series.columns["sd"],
            )
        shown = max((number for number in given if isinstance(number, Percent)), key=bool)
        if shown:
            self.percentages.setdefault(series.name, f"{shown:g} % as {as_dose(shown, shares):g}")

    def _distribution(self, series: Series, index: int) -> vocabulary.Distribution:
        column = series.columns.get("distribution")
        if column is None:
            return "normal"
        word = self._texts[column][index]
        if word not in self._distributions:
            place = (self.table.sheet, self.table.rows[index], column)
            self._distributions[word] = vocabulary.DISTRIBUTION.read(word, *place)
        return self._distributions[word]

    def _refusal(
        self, error: InputError, series: Series, index: int, given: list[float | None]
    ) -> InputError:
        _, sd, low, high = given
        if sd is not None and sd < 0:
            role, problem = "sd", f"The SD is negative ({sd:g}). Enter 0 or more."
        elif low is not None and high is not None and low > high:
            role, problem = "low", f"{error} Swap them, or set the SD to 0."
        else:
            role, problem = "mean", f"{error} Correct it, or use a normal distribution."
        return self.table.error(problem, index, series.columns[role])


def inheriting(dose: Dose, old: Dose, series: Series) -> Dose:
    """A table with no column for the uncertainty keeps the project's, as typing a value does.

    Limits stay only if the new value is still between them.
    """
    kept = {r: getattr(old, r) for r in ("sd", "distribution") if r not in series.columns}
    low_fits = old.low is None or old.low <= dose.mean
    high_fits = old.high is None or dose.mean <= old.high
    is_range = old.low is None or old.low != old.high
    if not {"low", "high"} & series.columns.keys() and low_fits and high_fits and is_range:
        kept |= {"low": old.low, "high": old.high}
    if "sd" in series.columns and "distribution" not in series.columns:
        # The new SD is in the value's own units, which a lognormal's is not.
        kept["distribution"] = old.distribution if dose.sd == old.sd else "normal"
    if "comment" not in series.columns and dose.mean == old.mean:
        kept["comment"] = old.comment
    try:
        return replace(dose, **kept)
    except InputError:
        return dose
