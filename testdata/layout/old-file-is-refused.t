include "saved.ti"
var f : int
var magic, version : string
var p : Player
open : f, "saved.dat", read
read : f, magic, version
loop
    exit when eof (f)
    read : f, p % FAILS "--layout 1"
end loop
