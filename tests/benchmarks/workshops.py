"""Comparing and merging two copies of the real workshop."""

from joe_desktop.files.workshops.compare import compare
from joe_desktop.files.workshops.merge import Merge
from joe_desktop.results.workshops import comparison_table
from tests import laptops
from tests.benchmarks.figure import Figure, seconds
from tests.benchmarks.projects import athabasca


def merged(ours, theirs):
    merge = Merge(ours, theirs)
    merge.report("team")
    return merge.result("Their group")


def figures():
    ours, theirs = laptops.anglers(athabasca()), laptops.biologists(laptops.industry(athabasca()))
    comparing = seconds(lambda: comparison_table(compare(ours, theirs)))
    return [
        Figure("Compare two workshops", comparing, 1, "s"),
        Figure("Preview and merge another workshop", seconds(merged, ours, theirs), 1, "s"),
    ]
