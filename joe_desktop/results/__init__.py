"""Each result table, defined once. The window, the reports, CSV and Python all draw from here."""
