"""What the room says at the start of the day and at its end, and who is in that room."""
