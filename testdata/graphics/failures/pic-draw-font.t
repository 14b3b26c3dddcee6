% A font used as a picture.
Pic.Draw (Font.New ("serif:12"), 0, 0, picCopy) % FAILS
