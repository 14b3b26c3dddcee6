var n := 1
type point : record x, y : int end record
type digits : set of 0 .. 9
type shape :
    union round : boolean of
        label true : radius : real
        label false : wide, high : int
    end union
const origin : point := init (0, 0)
var a1 : array 1 .. 2 of int := init (1, 2, 3) % ERROR "gives 3 values, but the array has 2 elements"
var a2 : array 1 .. 2, 1 .. 2 of int := init (init (1, 2), init (3, 4)) % ERROR "in one `init`"
var a3 : array 1 .. 2 of point := init (1, 2, 3, 4) % ERROR "`init` of its own"
var a4 : array 1 .. 2 of int := init (1, n) % ERROR "compile time"
var a5 : array 1 .. 2 of 1 .. 6 := init (7, 1 div 0)
var a6 : array 1 .. n of int := init (1) % ERROR "only at run time"
var a7 : flexible array 1 .. 1 of int := init (1) % ERROR "only at run time"
var a8 : array 1 .. * of point := init (origin, init (1, 2))
var a9 : array 1 .. * of digits := init (digits (1), digits (all) - digits (2))
var r1 : point := init (1) % ERROR "1 value for 2 fields"
var r2 : point := init (1, "two") % ERROR "expected an int for the field `y`"
var u1 : shape := init (false, 1, 2)
var u2 : shape := init (true, 1, 2) % ERROR "2 values for 1 field"
var i1 : int := init (1) % ERROR "arrays, records and unions"
var i2 := init (1) % ERROR "`init` can only"
var p := nil % ERROR "give the type"
var grown : flexible array 1 .. n of int
var copy := grown % ERROR "cannot be copied"
const mask := 16#FFFFFFFF
type full : 0 .. mask

bind top to n % ERROR "outermost level"
begin
    bind var x to origin.x % ERROR "`origin` is a constant"
    bind seen to n, list to grown
    seen := 2 % ERROR "bind var seen"
    bind var same to grown
    new same, 3 % ERROR "own name"
end
