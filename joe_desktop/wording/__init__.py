"""The words for every result, made once for the window and the files alike. No Qt."""
