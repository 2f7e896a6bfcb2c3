"""The editable table of watersheds and their values."""
