% New text replaces old, cell by cell.
View.Set ("graphics:200;80")
put "first line of text"
put "second line of text"
put "third line of text"
locate (1, 7)
put "LINE" ..
Text.Locate (2, 8)
put "cut"
Text.LocateXY (100, 10)
put "xy" ..
% picture: loose
