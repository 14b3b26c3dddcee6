% Drawing in colour -1.
Draw.Dot (0, 0, -1) % FAILS
