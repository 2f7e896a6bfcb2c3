"""Published stressor-response curves: a library's files, or one curve in a table."""
