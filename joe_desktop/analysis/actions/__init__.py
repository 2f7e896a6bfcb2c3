"""What actions and scenarios do, and which are worth taking."""
