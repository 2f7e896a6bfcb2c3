"""What any table is checked for: cells that its author could not see, or marked as restricted."""

import re
from collections.abc import Iterable

from joe_desktop.files.imports.cempra.vocabulary import YES_OR_NO
from joe_desktop.files.imports.report import ImportReport, listed
from joe_desktop.files.tables import InputTable, Sheet, cells
from joe_desktop.files.tables.numbers import is_number
from joe_desktop.model import InputError

_LIMIT = re.compile(
    r"^\W*(strictly |highly )?(team|community|private|restricted|sensitive|internal|secret"
    r"|[ée]quipe|communaut[ée]|priv[ée]e?|restreint|interne)\W?(only|use|data|information)?\W*$"
    r"|confidenti|embargo|(members?|community|team|staff|nation|elders|internal( use)?) only"
    r"|(do not|don't|not to be|not for) (be )?(shar|publi|distribut|releas|circulat)|not public"
    r"|keep (this |it )?(private|secret|internal)|for internal use"
    r"|ne pas (diffuser|partager|publier)|(membres|communaut[ée]|interne) seulement"
    r"|^prot(ected|[ée]g[ée]) [abc]$"
)
_SHARING_TITLE = re.compile(
    r"(data|is|count|counts|comment)?(shar(e|ed|ing|e?able)|confidenti\w*|private|privacy|privee?"
    r"|restrict(ed|ions?)|sensitiv(e|ity)|secret|internal|public|publish(able)?|release|embargo\w*"
    r"|audience|visibility|visible|access?|permissions?|consent|ocap)"
    r"(with|to|level|status|rules?|terms|data|only|restrictions?)?|who(may|can)(see|view)\w*"
    r"|\w*(sharing|confidenti|partag|diffus(ion|er)|restreint)\w*|shownto|withh[eo]ld|datause"
    r"|(donot|dont|not|notfor|nepas|can|may|\w*(ok|okay|permission|consent|allowed)to)(be)?"
    r"(shar|publi|releas)\w*"
    r"|(private|restricted|sensitive)(actions?|counts?|info\w*|locations?|records?|rows?|sites?)"
    r"|(community|team|members|staff)only|(share|for)?public(ly)?(available|release|use)?"
    r"|opendata|disclos(e|ure)|hid(e|den)from\w+"
)
_OPEN = ("open", "public", "anyone")
_CLOSING_TITLE = re.compile(
    r"confidenti|priv|restr|sensitiv|secret|internal|embargo|withh|^hid"
    r"|(community|team|members|staff)only"
)
_MEASURE = re.compile(r"[%$]|\bcost", re.IGNORECASE)
_DENIAL = re.compile(r"donot|dont|not(?!e)|non|nepas")
_LONGEST = 200


def is_restriction(cell: cells.Cell) -> bool:
    if not isinstance(cell, str) or not 4 <= len(cell) < _LONGEST:
        return False
    return bool(_LIMIT.search(cells.key(cell).replace("_", " ")))


def marks_sharing(table: InputTable, column: int) -> bool:
    """Whether a column's title is about sharing, and it holds words or ticks and not measures."""
    title = table.titles[column]
    if not _SHARING_TITLE.fullmatch(cells.loose_key(title)):
        return False
    numbers = {cells.text(cell) for cell in table.down(column) if is_number(cell)}
    if numbers and _MEASURE.search(title):
        return False
    return numbers <= {"0", "1"} or bool(re.search("sharing|confidenti|privacy", title.lower()))


def refuse_restriction(sheet: Sheet, row: int, column: int, remedy: str) -> None:
    """Whoever wrote the word meant to keep something in, and to pass it over would publish that."""
    if is_restriction(sheet.cell(row, column)):
        raise _unread(sheet, row, column, remedy)


def refuse_unread_sharing(table: InputTable, unused: Iterable[int], remedy: str) -> None:
    """Under a title about sharing, any word stops the import unless it plainly means open."""
    for column in unused:
        content = set(table.down(column))
        closed = set(filter(is_restriction, content))
        if marks_sharing(table, column):
            # Yes withholds under "Private" or "Do not share", but not under "Not private".
            title = cells.loose_key(table.titles[column])
            closes = bool(_CLOSING_TITLE.search(title)) != bool(_DENIAL.match(title))
            harmless = {*_OPEN, *(word for word, yes in YES_OR_NO.items() if yes != closes)}
            words = (cell for cell in content if not cells.is_blank(cell))
            closed = {word for word in words if cells.key(cells.text(word)) not in harmless}
        for row in table.rows if closed else ():
            if table.sheet.cell(row, column) in closed:
                raise _unread(table.sheet, row, column, remedy)


def _unread(sheet: Sheet, row: int, column: int, remedy: str) -> InputError:
    return sheet.error(
        f"{cells.quoted(sheet.cell(row, column))} looks like a limit on sharing, but it is in a "
        f"place that is not read, so nothing would be withheld. {remedy}",
        row,
        column,
    )


def note_hidden(table: InputTable, used: Iterable[int], report: ImportReport) -> None:
    sheet = table.sheet
    end = len(sheet.rows)
    hidden = {row for span in sheet.hidden_rows for row in span[: max(end - span.start, 0)]}
    if rows := [row for row in table.rows if row in hidden]:
        report.notes.append(
            f"{sheet.where_rows(rows)}: Hidden or filtered out in the file, and read all the same."
        )
    if columns := [c for c in used if any(c in span for span in sheet.hidden_columns)]:
        names = listed(cells.name(sheet.cell(table.header, c)) or "untitled" for c in columns)
        report.notes.append(f"{sheet.where()}: Hidden in the file, and read all the same: {names}.")
