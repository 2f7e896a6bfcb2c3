"""Actions and their costs: our own table of them, and CEMPRA's cost workbook."""
