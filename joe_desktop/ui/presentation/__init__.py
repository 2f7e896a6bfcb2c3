"""The curve, the map and the score, for the back of a hall."""
