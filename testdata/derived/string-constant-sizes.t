% A string constant takes its length, or the capacity that it is declared with, plus 1.
const empty_ := ""
const magic := "SAVE"
const same := magic
const roomy : string (10) := "ab"
const whole : string := "ab"
var short : string (3) := "abc"
const copied := short
var f, position : int
procedure mark
    tell : f, position
    put position
    seek : f, 0
end mark
procedure save (s : string (*))
    write : f, s
end save

open : f, "constants.dat", write, seek
write : f, empty_
mark
write : f, same
mark
write : f, roomy
mark
write : f, whole
mark
write : f, copied
mark
save (magic)
mark
close : f
File.Delete ("constants.dat")
var grown := magic
grown += " GAME"
put sizeof (magic), " ", grown
