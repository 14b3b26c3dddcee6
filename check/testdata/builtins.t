var n := 1
var s : string (5)
var list : array 1 .. 2, 3 .. 4 of int
var open1 : array 1 .. n of int
var p : ^int
var byte : nat1
type hue : enum (dark, light)
put max (1) % ERROR "takes 2 arguments, but is given 1"
put max (1, 2, 3) % ERROR "nest the calls"
put min (1, "a") % ERROR "needs two numbers"
put abs ("a") % ERROR "expected a number"
put succ (1.5) % ERROR "for `succ`"
put ord (1.5) % ERROR "for `ord`"
put chr ("a") % ERROR "for `chr`"
put length (list) % ERROR "upper (list)"
put length % ERROR "is given none"
put upper (n) % ERROR "expected an array"
put upper (list, 3) % ERROR "from 1 to 2"
put upper (list, n) % ERROR "compile time"
put upper (s, 1) % ERROR "only an array has dimensions"
put sizeof (open1) % ERROR "known at compile time"
put nil (n) = p % ERROR "to point to"
put empty (n) % ERROR "expected a condition"
const last : hue := upper (hue)
type known : array lower (list, 2) .. max (sizeof (s), ord ('a')) + length ("abc") of int

put #p % ERROR "cheat on a pointer"
type holder : record link : ^int end record
put cheat (holder, n).link = p % ERROR "cheat on a record of type holder"
put #open1 % ERROR "known at compile time"
put cheat (nat1, n : 3) % ERROR "1, 2 or 4"
cheat (nat1, n : 1) := 1 % ERROR "not a variable"
#n := 5
bits (byte, 0 .. 3) := 1
put bits (byte, 8) % ERROR "has no bit 8"
bits (n, 1) := 1 % ERROR "not a variable"
procedure change (var k : nat)
end change
change (bits (byte, 1)) % ERROR "cannot be passed"
procedure peek (bytes : cheat nat4)
end peek
peek (n)
peek (p) % ERROR "cheat on a pointer"
