% Drawing picture 0.
Pic.Draw (0, 0, 0, picCopy) % FAILS
