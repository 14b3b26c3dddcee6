% Does writing the bottom right cell scroll?
View.Set ("graphics:160;96")
Draw.FillStar (20, 0, 120, 95, red)
locate (maxrow, maxcol)
colorback (blue)
put " " ..
