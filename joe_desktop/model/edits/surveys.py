"""Adding survey records to a watershed."""

from collections.abc import Iterable

from joe_desktop.model.base import InputError, replace
from joe_desktop.model.survey import FIRST_YEAR, LAST_YEAR, SurveyRecord, Surveys
from joe_desktop.model.watershed import Watershed


def survey_year(number: float) -> int:
    """A slip such as 2202 would become the only recent year, and 98 would come after 05."""
    if not (FIRST_YEAR <= number <= LAST_YEAR and number == int(number)):
        raise InputError(f"{number:g} is not a year. Give all four digits, such as 2020.")
    return int(number)


def with_records(watershed: Watershed, new: Surveys) -> Watershed:
    """A new record replaces those of its year and site, so importing twice adds nothing."""
    old = watershed.surveys
    if old is None:
        return replace(watershed, surveys=new)
    places = {(record.year, record.site) for record in new.records}
    kept = [record for record in old.records if (record.year, record.site) not in places]
    records = in_order([*kept, *new.records])
    return replace(watershed, surveys=replace(old, records=records, unit=old.unit or new.unit))


def in_order(records: Iterable[SurveyRecord]) -> tuple[SurveyRecord, ...]:
    return tuple(sorted(records, key=lambda record: (record.year, record.site)))
