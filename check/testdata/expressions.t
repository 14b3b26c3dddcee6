var n := 1
var r := 1.5
var s := "text"
var c := 'c'
var b := true
type hue : enum (dark, light)
type letters : set of char
type digits : set of 0 .. 9
var list : array 1 .. 2 of int
var grid : array 1 .. 2 of array 1 .. 2 of int
var spot : record x, y : int end record
var p : ^int

n := n / 2 % ERROR "expected an int for `n`" "use `div`"
n := r % ERROR "round (r)"
n := s % ERROR "strint (s)"
s := n % ERROR "intstr (n)"
n := c % ERROR "ord (c)"
c := 'ab' % ERROR "expected a char"
s := "score " + n % ERROR "cannot combine a string with an int" "intstr (n)"
s := s * 3 % ERROR "repeat (s, 3)"
b := s = "y" or "Y" % ERROR "or s = "
b := 1 < n < 3 % ERROR "`1 < n and n < 3`"
b := s = 1 % ERROR "cannot compare a string with an int" "in quotes"
b := b < true % ERROR "no order"
b := list = list % ERROR "one part at a time"
b := not s % ERROR "after `not`"
b := s in letters ('a') % ERROR "expected a char before `in`"
b := c in "aeiou" % ERROR "index ("
b := letters () = digits () % ERROR "cannot compare"
n := -s % ERROR "after the sign"
n := r shl 1 % ERROR "cannot combine a real"
put hue.dark + 1 % ERROR "`succ` and `pred`"
put n (2) % ERROR "to multiply"
put list (1, 2) % ERROR "needs 1 subscript"
put grid (1, 2) % ERROR "array of arrays"
put list (r) % ERROR "for the subscript"
put list (*) % ERROR "use `upper`"
put list.length % ERROR "upper (list)"
put s (1, 2) % ERROR "one position or one range"
put spot.z % ERROR "its fields are `x` and `y`"
put spot -> x % ERROR "write `spot.x`"
put p.x % ERROR "follow the pointer"
put ^n % ERROR "expected a pointer"
put self % ERROR "only inside a class"
put digits % ERROR "the empty set is"

b := c = s or c < "ab" or 'ab' = s or n = r or (1 < 2) = b or p = nil
s := c + c + 'ab' + s (2 .. * - 1)
c := s (1)
r := n ** 2 + r ** n + n div r + r mod 2
n := (n and 3) xor not n
b := b xor b => b
