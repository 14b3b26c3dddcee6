% The error for picture 0 says which file was missing, and which line tried to load it.
const ball := Pic.FileNew ("bal.bmp")
Pic.Draw (ball, 0, 0, picCopy) % FAILS "on line 2 of"
% args: run --headless
% stderr: "bal.bmp" could not be opened
