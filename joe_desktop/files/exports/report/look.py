"""The colours of a report, in the workbook and in the PDF."""

INK = "#1c2430"
MUTED = "#5b6673"
ACCENT = "#1f4e6b"
RULE = "#dde2e7"
NOTICE = "#fdf4dc"
