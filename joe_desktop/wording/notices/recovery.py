"""Notices about numbers of fish and their projection."""

SENTENCES: dict[str, str] = {}
