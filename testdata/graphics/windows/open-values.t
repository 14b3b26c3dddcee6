% Window numbers, sizes and selection.
var line : array 1 .. 10 of string
var n := 0
procedure note (what : string)
    n += 1
    line (n) := what + " " + intstr (Window.GetSelect) + " " + intstr (maxx) + " " + intstr (maxy) + " " + intstr (maxrow) + " " + intstr (maxcol)
end note
note ("start")
const a := Window.Open ("graphics:150;90")
note ("first")
const b := Window.Open ("graphics")
note ("second")
const c := Window.Open ("screen:6;30")
note ("third")
Window.Select (a)
note ("select first")
Window.Close (b)
note ("close another")
Window.Close (a)
note ("close selected")
Window.Select (defWinID)
note ("default")
put a, " ", b, " ", c
for i : 1 .. n
    put line (i)
end for
