% A newline erases the rest of its row; a put that ends in dots does not.
View.Set ("graphics:165;100")
Draw.FillBox (0, 0, maxx, maxy, green)
put "   "
put "   " ..
locate (4, 6)
colorback (yellow)
put "  "
put ""
