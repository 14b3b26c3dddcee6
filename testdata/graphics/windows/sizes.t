% The size that each option string gives.
var line : array 1 .. 30 of string
var n := 0
procedure try (s : string)
    View.Set (s)
    const e := Error.Last
    n += 1
    line (n) := s + " -> " + intstr (maxx) + " " + intstr (maxy) + " " + intstr (maxrow) + " " + intstr (maxcol) + " error " + intstr (e)
end try
try ("graphics")
try ("graphics:200;150")
try ("graphics")
try ("screen")
try ("graphics:207;159")
try ("graphics:300,200")
try ("GRAPHICS:320;240")
try (" graphics : 330 ; 250 ")
try ("graphics: 340; 260, nobuttonbar")
try ("nocursor;graphics:350;270;noecho")
try ("graphics:10;10,nobuttonbar")
try ("screen:10;40")
try ("screen:30,100")
try ("graphics:100;100,graphics:120;110")
try ("title:One, position:10;10, graphics:400;300")
try ("position:center;center,graphics:640;480")
for i : 1 .. n
    put line (i)
end for
