"""Colours that mean the same on screen and on paper."""

FSA_COLOURS = ("#4D4D4D", "#C8372D", "#F59356", "#FCE699", "#9CC9E2", "#3A6FB0")
"""By score. Red to blue, which colour-blind viewers can tell apart."""
FSA_INK = ("#FFFFFF", "#FFFFFF", "#1D2730", "#1D2730", "#1D2730", "#FFFFFF")
"""Text that reads on each of those."""
NO_SCORE = "#E6E9EC"

SERIES = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555")
"""For lines that must be told apart (Okabe and Ito's palette)."""
