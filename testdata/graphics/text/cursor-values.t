% Where the cursor is after each kind of output. Only blanks are put before the results.
View.Set ("graphics:165;100")
var line : array 1 .. 20 of string
var n := 0
procedure note (what : string)
    n += 1
    line (n) := what + " " + intstr (whatrow) + " " + intstr (whatcol)
end note
note ("start")
put "   " ..
note ("three")
put "\t" ..
note ("tab")
put ""
note ("newline")
put repeat (" ", 20) ..
note ("full row")
put " " ..
note ("one more")
locate (6, 1)
put ""
note ("newline at bottom")
locatexy (0, 4)
note ("xy 0 4")
locatexy (17, 83)
note ("xy 17 83")
locatexy (159, maxy)
note ("xy top right")
cls
note ("cls")
for i : 1 .. n
    put line (i)
end for
