"""Reading users' workbooks, tables and maps into a project."""

from joe_desktop.files.imports.importing import (
    add_files,
    import_actions,
    import_boundaries,
    import_file,
    import_response,
    import_scenarios,
    import_surveys,
    import_text,
    import_values,
    import_watersheds,
    load_workbooks,
)
from joe_desktop.files.imports.report import Choices, Imported, ImportReport, NearMatch
from joe_desktop.files.imports.tables.layout import has_titles
from joe_desktop.files.imports.tables.targets import parse_doses
from joe_desktop.files.imports.tables.templates import write_template

__all__ = [
    "Choices",
    "ImportReport",
    "Imported",
    "NearMatch",
    "add_files",
    "has_titles",
    "import_actions",
    "import_boundaries",
    "import_file",
    "import_response",
    "import_scenarios",
    "import_surveys",
    "import_text",
    "import_values",
    "import_watersheds",
    "load_workbooks",
    "parse_doses",
    "write_template",
]  # fmt: skip
