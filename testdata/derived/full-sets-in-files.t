% A set that fills its bytes has no bit to spare for "no value", so its last element survives a file.
type Byte : set of 0 .. 7
type Long : set of 0 .. 31
type Forty : set of 1 .. 40
type Letters : set of char
type Mixed :
    record
        byte : Byte
        forty : Forty
        long : Long
        letters : Letters
    end record
var out : Mixed := init (Byte (7), Forty (1, 40), Long (31), Letters (chr (255)))
var back : Mixed
var f, position : int
open : f, "full-sets.dat", read, write, seek
write : f, out
tell : f, position
seek : f, 0
read : f, back
close : f
File.Delete ("full-sets.dat")
put position, " ", back.byte = out.byte, " ", back.forty = out.forty, " ", back.long = out.long, " ", back.letters = out.letters
put #out.byte
