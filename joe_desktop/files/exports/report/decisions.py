"""The former name of `scenarios`."""

from joe_desktop.files.exports.report.scenarios import stacked

__all__ = ["stacked"]
