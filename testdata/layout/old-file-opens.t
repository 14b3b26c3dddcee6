% args: run --layout 1
include "saved.ti"
var f : int
var magic, version : string
var p : Player
open : f, "saved.dat", read, seek
read : f, magic, version
put magic, " ", version, " ", sizeof (Player)
loop
    exit when eof (f)
    read : f, p
    put p.rank, " ", p.level, " ", p.byte = Byte (p.level, 7), " ", p.word = Word (15), " ", p.long = Long (31), " " ..
    put p.forty = Forty (1, 40), " ", p.letters = Letters ('a', chr (255))
end loop
seek : f, 512 + sizeof (Player)
read : f, p
put p.level
put 0 in p.unset % FAILS "has no value"
