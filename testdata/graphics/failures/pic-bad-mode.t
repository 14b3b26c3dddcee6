% An unknown drawing mode.
Pic.Draw (Pic.New (0, 0, 5, 5), 0, 0, 9) % FAILS
