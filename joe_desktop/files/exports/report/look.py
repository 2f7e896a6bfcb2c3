"""The colours of a report, in the workbook and in the PDF."""

INK = "#1c2430"
MUTED = "#5b6673"
ACCENT = "#1f4e6b"
RULE = "#dde2e7"
PANEL = "#eef3f6"
NOTICE = "#fdf4dc"


def ink_on(fill: str) -> str:
    red, green, blue = bytes.fromhex(fill[1:])
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 135 else "#ffffff"
