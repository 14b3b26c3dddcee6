var n := 1
var s := "text"
const rate := 13
var list : array 1 .. 2 of int
var grown : flexible array 1 .. 0, 1 .. 0 of int
type hue : enum (dark, light)
var u : union k : boolean of label true : x : int end union
var p : ^int

rate := 1 % ERROR "which is a constant" "with `var`"
s (1) := "a" % ERROR "part of a string"
u.k := true % ERROR "tag u, "
n /= 2 % ERROR "div="
n += 0.5 % ERROR "gives a real"
s -= "t" % ERROR "cannot combine"
grown := grown % ERROR "as a whole"
n % ERROR "expected a statement"
sqrt (2) % ERROR "does nothing with its result"

if n then % ERROR "expected a boolean for the test of `if`" "n not= 0"
end if
case 1.5 of % ERROR "after `case`"
    label 1 :
end case
case n of
    label 1, rate, 13 : % ERROR "repeats"
    label n : % ERROR "compile time"
    label "a" : % ERROR "for the label"
end case
case 'a' of
    label "a" :
    label "ab" : % ERROR "one character"
end case
for i : 1 .. 2.5 % ERROR "last value"
    i := 1 % ERROR "`for` counter"
    invariant i > 0
end for
for x : 0.5 .. 2 % ERROR "first value"
    put x + 1
end for
for decreasing h : hue % ERROR "upper (hue) .. lower (hue)"
end for
exit % ERROR "use `return`"
invariant true % ERROR "use `assert`"
result 1 % ERROR "only in a function"
quit : "why" % ERROR "reason"
tag n, 1 % ERROR "expected a union"
tag u, 1 % ERROR "for the tag"
new list, 3 % ERROR "flexible array"
new grown, 3 % ERROR "needs 2 upper bounds"
new hue, p % ERROR "is a type"
free n % ERROR "expected a pointer"
free grown

put list % ERROR "one by one"
put s : 1 : 2 % ERROR "fraction width"
put n : 1.5 % ERROR "the width"
put : s, n % ERROR "stream number"
get rate % ERROR "cannot `get` into"
get n : * % ERROR "whole line"
get n : 2 % ERROR "with a width"
get p % ERROR "`get` handles"
open : s, "name", get % ERROR "int variable"
open : n, 1.5, get % ERROR "name of the file"
read : n, rate % ERROR "cannot `read` into"
write : n, rate, list, u
tell : n, s % ERROR "int variable"
