% Drawing a number that is no picture.
Pic.Draw (12345, 0, 0, picCopy) % FAILS
