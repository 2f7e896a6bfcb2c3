"""The species' whole assessment, and the questions that a user can put to it."""
