% Drawing in colour 256.
Draw.FillBox (0, 0, 9, 9, 256) % FAILS
