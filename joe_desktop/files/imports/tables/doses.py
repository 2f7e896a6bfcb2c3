"""Turning the cells of a series into doses.

`12%` is 12 on a curve in %, and 0.12 on any other that ends at 2 or less. A temperature is
converted as a reading, unless its units or the user say that it is a change.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from joe_desktop.files.imports import units
from joe_desktop.files.imports.cempra import vocabulary
from joe_desktop.files.imports.tables import no_data
from joe_desktop.files.imports.tables.series import DoseSeries
from joe_desktop.files.imports.tables.stated import units_by_row
from joe_desktop.files.imports.tables.targets import (
    level_error,
    takes_shares,
    units_of,
    with_levels,
)
from joe_desktop.files.tables import InputTable
from joe_desktop.files.tables.cells import Cell, Percent, Unreadable, is_blank, quoted
from joe_desktop.files.tables.numbers import bare_number, is_number, is_signed
from joe_desktop.model import Dose, InputError, replace
from joe_desktop.model.evidence import most_restricted

_NUMERIC = ("mean", "sd", "low", "high")
_LOWEST_LIMIT = -999


class AmbiguousTemperature(InputError):
    """Values on another scale that could be temperatures or differences of temperature."""


@dataclass
class DoseReader:
    table: InputTable
    series: list[DoseSeries]
    differences: bool | None = None
    """The user's answer: whether temperatures on another scale are differences."""
    converts_temperatures: bool = False
    percentages: dict[str, str] = field(default_factory=dict)
    """For each stressor that had some, an example of how they were read."""
    notes: dict[str, None] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    """Like the notes, each sentence once and in order."""
    stated: set[str] = field(default_factory=set)
    """The ids of the stressors whose units the file left in no doubt."""

    def __post_init__(self) -> None:
        roles = {column: role for each in self.series for role, column in each.columns.items()}
        numeric = [column for column, role in roles.items() if role in _NUMERIC]
        self._numbers = self.table.numbers(numeric, self._named_levels())
        self._texts = {
            column: (self.table.texts if role == "comment" else self.table.names)(column)
            for column, role in roles.items()
            if role not in _NUMERIC
        }
        self._refuse_relative_sds()
        self._distributions: dict[str, vocabulary.Distribution] = {}

    def _refuse_relative_sds(self) -> None:
        for each in self.series:
            if (column := each.columns.get("sd")) is not None:
                stated = (
                    self.table.units.get(column) or units.split_title(self.table.titles[column])[1]
                )
                theirs = each.units or (units_of(each.stressor) if each.stressor else "")
                if (
                    theirs
                    and units.unit_of(stated)
                    and units.conversion(stated, theirs) != units.SAME
                ):
                    raise self.table.sheet.error(
                        f"The SDs of {each.name} are in {stated}, and its values in {theirs}. Give "
                        "both in the same units.",
                        column=column,
                    )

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

    def doses(self, series: DoseSeries) -> Iterator[tuple[int, Dose | None]]:
        """Each row's dose, with the row's index."""
        shares = takes_shares(series.stressor)
        numbers = [self._numbers.get(series.columns.get(role, -1)) for role in _NUMERIC]
        comments = self._texts.get(series.columns.get("comment", -1))
        own_units = self._texts.get(series.columns.get("units", -1))
        stated_units, doubts = units_by_row(self.table, series, own_units)
        self.warnings |= dict.fromkeys(doubts)
        codes = self._missing(series, stated_units)
        changes: dict[str, units.Conversion] = {}
        for index, stated in zip(series.rows, stated_units, strict=True):
            missing = codes[stated]
            given = [column[index] if column else None for column in numbers]
            if given[0] is None or given[0] in missing:
                yield index, None
                continue
            if given[1] and no_data.is_code(given[1]) and (given[1] < 0 or given[1] in missing):
                self.notes[f"In the SDs of {series.name}, {given[1]:g} is read as no SD."] = None
                given[1] = None
            for end in (2, 3):
                if (limit := given[end]) and limit <= _LOWEST_LIMIT and no_data.is_code(limit):
                    self.notes[f"In the limits of {series.name}, {limit:g} is no limit."] = None
                    given[end] = None
            distribution = self._distribution(series, index)
            if any(isinstance(number, Percent) for number in given):
                self._note_percentage(series, index, given, shares)
                given = [bare_number(number, shares) for number in given]
            elif stated:
                if stated not in changes:
                    changes[stated] = self._conversion(series, stated)
                given = self._converted(series, index, given, changes[stated])
            mean, sd, low, high = given
            if sd and low is not None and high is not None and low > high:
                low, high = high, low
                self.warnings[
                    f"The lower limits of {series.name} are above its upper limits, so they are "
                    "swapped."
                ] = None
            comment = comments[index] if comments and not is_blank(comments[index]) else ""
            try:
                dose = Dose(mean or 0.0, sd or 0.0, distribution, low, high, comment)
            except InputError as error:
                raise self._refusal(error, series, index, given) from None
            yield index, self._with_sharing(dose, series, index) if comment else dose

    def _with_sharing(self, dose: Dose, series: DoseSeries, index: int) -> Dose:
        column = series.columns.get("comment_sharing")
        if column is None or is_blank(word := self._texts[column][index]):
            return dose
        place = (self.table.sheet, self.table.rows[index], column)
        return replace(dose, comment_sharing=vocabulary.SHARING.read(word, *place))

    def _missing(self, series: DoseSeries, stated_units: list[str]) -> dict[str, set[float]]:
        """The codes for no data, by the units that their rows state."""
        column = self._numbers[series.columns["mean"]]
        values: dict[str, set[float]] = {stated: set() for stated in dict.fromkeys(stated_units)}
        for index, stated in zip(series.rows, stated_units, strict=True):
            if (number := column[index]) is not None:
                values[stated].add(number)
        return {stated: self._codes(series, found, stated) for stated, found in values.items()}

    def _codes(self, series: DoseSeries, values: set[float], stated: str) -> set[float]:
        ours = units_of(series.stressor) if series.stressor else ""
        back = units.conversion(ours, stated, bool(self.differences)) or units.SAME
        far, doubtful = no_data.codes_among(values, series.stressor, back)
        for code in sorted(far):
            self.notes[
                f"In {series.name}, {code:g} is a code for no data, and is read as no value."
            ] = None
        for code in sorted(doubtful):
            self.warnings[
                f"{series.name} has the value {code:g}, which is read as a number. If it stands "
                "for no value, empty those cells."
            ] = None
        return far

    def _conversion(self, series: DoseSeries, stated: str) -> units.Conversion:
        name, stressor = series.name, series.stressor
        ours = units_of(stressor) if stressor else self.first_units(series)
        if stressor and not ours and units.is_percent(stated) and takes_shares(stressor):
            ours = "proportion"
        if not ours:
            if stressor and stressor.curves:
                self.notes[
                    f"{name} is in {stated}, and its curve names no units. Check that they agree."
                ] = None
            return units.SAME
        change = units.conversion(stated, ours, bool(self.differences))
        if change is None:
            self.warnings[
                f"{name} is in {stated}, which cannot be converted to {ours}, the units that it "
                "has elsewhere. The numbers are read as they are; check that they mean the same."
            ] = None
            return units.SAME
        if change != units.SAME:
            self.notes[f"{name} is converted from {stated} to {ours}."] = None
        if change.offset:
            self.converts_temperatures = True
            self._ask_about_differences(series, stated, change)
        self.stated |= {stressor.id} if stressor else set()
        return change

    def _ask_about_differences(
        self, series: DoseSeries, stated: str, change: units.Conversion
    ) -> None:
        """3.6 °F is -15.8 °C, but a warming of 3.6 °F is 2 °C."""
        if self.differences is not None:
            return
        how = f"Say so in the import preview, or give the units as {stated} change."
        curves = series.stressor.curves if series.stressor else ()
        doses = [point.dose for curve in curves for point in curve.points]
        column = self._numbers[series.columns["mean"]]
        values = [number for index in series.rows if (number := column[index]) is not None]
        reach = (max(doses) - min(doses)) if doses else 0
        if doses and all(change.value(number) < min(doses) - reach for number in values):
            raise AmbiguousTemperature(
                f"{self.table.sheet.where()}: As temperatures, all the values of {series.name} are "
                f"far below its curve. Are they differences, such as a warming? {how}"
            )
        question = f"{series.name} is read as a temperature. Is it a difference, such as a warming?"
        self.notes[f"{question} {how}"] = None

    def first_units(self, series: DoseSeries) -> str:
        """Those that a stressor with none takes from the file."""
        own = self._texts.get(series.columns.get("units", -1))
        given = (own[index] for index in series.rows if not is_blank(own[index])) if own else ()
        first = next(iter(given), series.units)
        if first or not self.table.sheet.suffixes:
            return first
        return next(filter(units.unit_of, units_by_row(self.table, series, own)[0]), "")

    def _converted(
        self, series: DoseSeries, index: int, given: list[float | None], change: units.Conversion
    ) -> list[float | None]:
        if change == units.SAME:
            return given
        mean, _, low, high = (None if each is None else change.value(each) for each in given)
        sd = given[1]
        if not sd or self._distribution(series, index) == "normal":
            return [mean, sd and change.spread(sd), low, high]
        if change.offset:
            problem = "A lognormal SD cannot be converted to these units. Give it in the curve's."
            raise self.table.error(problem, index, series.columns["sd"])
        # It is on the log scale, where a change of units moves every value alike.
        return [mean, sd, low, high]

    def _note_percentage(
        self, series: DoseSeries, index: int, given: list[float | None], shares: bool
    ) -> None:
        mean, sd = given[:2]
        if sd and isinstance(sd, Percent) and not isinstance(mean, Percent):
            raise self.table.error(
                f"An SD of {quoted(sd)} could be a share of the value, or in the value's own "
                "units. Enter it in the same units as the value, with no % sign.",
                index,
                series.columns["sd"],
            )
        written = self.table.sheet.cell(self.table.rows[index], series.columns["mean"])
        ours = units_of(series.stressor) if series.stressor else ""
        if is_signed(written) and not shares and ours and not units.is_share(ours):
            raise self.table.error(
                f"{quoted(written)} is a change, and {series.name} takes a value in {ours}. Enter "
                "the value, or put the change in a scenario table.",
                index,
                series.columns["mean"],
            )
        curves = series.stressor.curves if series.stressor else ()
        if is_signed(written) and curves and all(curve.points[0].dose >= 0 for curve in curves):
            self.warnings[
                f"{series.name} has percentages with a sign. They are read as its values, and not "
                "as changes to them. For a change, use a scenario table with a Multiplier column."
            ] = None
        self.stated |= {series.stressor.id} if series.stressor else set()
        shown = max((number for number in given if isinstance(number, Percent)), key=bool)
        if shown:
            example = f"{shown:g} % as {bare_number(shown, shares):g}"
            self.percentages.setdefault(series.name, example)

    def _distribution(self, series: DoseSeries, index: int) -> vocabulary.Distribution:
        column = series.columns.get("distribution")
        if column is None:
            return "normal"
        word = self._texts[column][index]
        if word not in self._distributions:
            place = (self.table.sheet, self.table.rows[index], column)
            self._distributions[word] = vocabulary.DISTRIBUTION.read(word, *place)
        return self._distributions[word]

    def _refusal(
        self, error: InputError, series: DoseSeries, index: int, given: list[float | None]
    ) -> InputError:
        sd = given[1]
        if sd is not None and sd < 0:
            role, problem = "sd", f"The SD is negative ({sd:g}). Enter 0 or more."
        else:
            role, problem = "mean", f"{error} Correct it, or use a normal distribution."
        return self.table.error(problem, index, series.columns[role])


def inheriting(dose: Dose, old: Dose, series: DoseSeries) -> Dose:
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
    # A copy for a wider audience comes back with a blank where a comment was withheld.
    withheld = not dose.comment and old.comment_sharing != "open"
    if ("comment" not in series.columns or withheld) and dose.mean == old.mean:
        kept |= {"comment": old.comment, "comment_sharing": old.comment_sharing}
    elif dose.comment and old.comment:
        kept["comment_sharing"] = most_restricted([dose.comment_sharing, old.comment_sharing])
    try:
        return replace(dose, **kept)
    except InputError:
        return dose
