% Heavy put and get: a table is written to a file, and read back.
const name := "streams.tmp"
var f : int
open : f, name, put
for i : 1 .. 500000
    put : f, i : 7, i / 4 : 12 : 2, " item", i mod 1000
end for
close : f

var n, sum, letters : int := 0
var price, total : real := 0
var word : string
open : f, name, get
loop
    exit when eof (f)
    get : f, n, price, word
    sum := (sum + n) mod 1000003
    total += price
    letters += length (word)
end loop
close : f
File.Delete (name)
put sum, " ", total : 0 : 2, " ", letters
