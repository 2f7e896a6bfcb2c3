"""The whole day, for the back of a hall."""
