"""The programs `joe-model` and `joe-desktop`. Nothing heavy is imported until it is needed."""

from joe_desktop.cli.model import main
from joe_desktop.cli.window import desktop

__all__ = ["desktop", "main"]
