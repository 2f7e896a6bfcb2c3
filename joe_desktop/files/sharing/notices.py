"""What a file says about the things that it lacks."""

import re
from collections.abc import Iterable

from joe_desktop.files.sharing.rule import Shared
from joe_desktop.wording.translation import plural, tr

_SHEET_NAME_LENGTH = 31


def shareable(shared: Shared, warnings: Iterable[str]) -> tuple[str, ...]:
    """Sentences without those that name a withheld curve, action or scenario, or its sheet.

    For notices, use `Shared.notices`.
    """
    warnings = tuple(warnings)
    patterns = [rf"(?<!\w){re.escape(name)}(?!\w)" for name in shared.hidden_names]
    sheets = [re.escape(name[:_SHEET_NAME_LENGTH].strip()) for name in shared.hidden_names]
    if any(item.kind == "surface" for item in shared.items):
        sheets.append("MInt_.*")  # A surface does not remember which sheet it came from.
    patterns += [rf"(?i:, sheet {sheet} ?[,:])" for sheet in sheets]
    if not patterns:
        return warnings
    names = re.compile("|".join(patterns))
    kept = tuple(warning for warning in warnings if not names.search(warning))
    if len(kept) == len(warnings):
        return kept
    remark = tr("Remarks about withheld items are left out; a copy for the community has them.")
    return (*kept, remark)


def withheld_notice(shared: Shared, *, in_totals: bool) -> str:
    """How many items a file lacks, and what that does to its results.

    Results count withheld curves; a project or a workbook pair cannot.
    """
    sentences = []
    if shared.count:
        one, many = {
            "public": (
                "1 item is withheld from this copy, which is for the public.",
                "{count} items are withheld from this copy, which is for the public.",
            ),
            "team": (
                "1 item is withheld from this copy, which is for the team.",
                "{count} items are withheld from this copy, which is for the team.",
            ),
        }[shared.audience]
        sentences.append(plural(shared.count, one, many))
    if shared.hidden:
        sentences.append(
            tr("Withheld curves still count in the totals.")
            if in_totals
            else tr("Withheld curves are left out, so its totals will differ from the original's.")
        )
    if shared.closed:
        sentences.append(
            tr("Withheld actions and scenarios are left out, also of any ranking or plan.")
        )
    if shared.uncounted:
        sentences.append(
            plural(
                len(shared.uncounted),
                "The counts of fish in 1 watershed are withheld, and no result here uses them.",
                "The counts of fish in {count} watersheds are withheld, and no result here uses "
                "them.",
            )
        )
    if earlier := shared.project.withheld - shared.count:
        sentences.append(
            plural(
                earlier,
                "It comes from a copy of the project that lacks 1 item, so its totals may differ "
                "from the workshop's.",
                "It comes from a copy of the project that lacks {count} items, so its totals may "
                "differ from the workshop's.",
            )
        )
    return " ".join(sentences)
