"""No lost work: opening and saving, autosave, and what happens after an unexpected error."""
