"""How a report draws a result table."""

from joe_desktop.files.exports.report.tables import report_table
from joe_desktop.files.sharing import share
from joe_desktop.model import BASELINE, Settings, Stressor, replace
from joe_desktop.results import responses
from joe_desktop.results.columns import caution_column
from joe_desktop.results.table import ResultColumn, ResultTable, Where
from tests.files.exports.reading import falling, small


def cells(table):
    return {column.title: list(column.values) for column in table.columns}


def test_scenarios_are_interleaved_and_a_column_that_one_lacks_is_blank_there():
    first = ResultTable([ResultColumn("a", "A", [1, 2], "count")], Settings())
    columns = [ResultColumn("a", "A", [3, 4], "count"), ResultColumn("b", "B", [0.1, 0], "change")]
    drawn = report_table(first, ResultTable(columns, Settings()))
    assert cells(drawn) == {"A": [1, 3, 2, 4], "B": [None, 10, None, 0]}


def test_blank_columns_and_cautions_follow_the_rows_that_are_shown():
    columns = [
        ResultColumn("id", "ID", ["a", "b"], "id", where=Where.DETAIL),
        ResultColumn("fsa", "Score", [-1, 3], "score"),
        ResultColumn("code", "", [7, 8], "count"),
        caution_column([False, True]),
    ]
    first, second = (report_table(ResultTable(columns, Settings()), rows=[n]) for n in (0, 1))
    assert (cells(first), first.note) == ({"ID": ["a"]}, "")
    assert cells(second) == {"ID": ["b"], "Score": [3], "Caution": ["Incomplete"]}
    assert second.note.startswith("Incomplete: a value is missing")
    assert [column.detail for column in second.columns] == [True, False, False]


def test_a_stressor_with_no_values_keeps_its_column():
    project = small(20)
    project = replace(project, stressors=(*project.stressors, Stressor("heat", "Heat", falling())))
    drawn = cells(report_table(responses.compute(share(project, "team"), BASELINE)))
    assert (drawn["Silt"], drawn["Heat"]) == ([0.8], [None])
