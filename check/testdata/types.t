var n := 3
const fixed := 4
var a1 : array n .. 5 of int % ERROR "lower bound must be known at compile time" "declare it with `const`"
var a2 : array 1 .. 0 of int % ERROR "is empty"
var a3 : array 1 .. n, 1 .. fixed of int
var a4 : array 1 .. 2 of array 1 .. n of int % ERROR "whole type of a variable"
var a5 : array int of int % ERROR "expected a subrange"
var a6 : array 1 .. * of int % ERROR "`*` only in a parameter"
var a7 : array 1 .. 'z' of int % ERROR "expected an int for the upper bound"
var a8 : array 1 .. 3 of int
type t1 : array 1 .. n of int % ERROR "compile time"
type t2 : array 1 .. upper (a8) of int % ERROR "`upper` of an array is never a compile-time value"
type t3 : 1 .. 1 div 0 % ERROR "working out `1 div 0` fails"
type t4 : flexible array 1 .. 2 of int % ERROR "whole type of a variable"
type t5 : lower (a8) .. fixed * 2
type t6 : -1 .. 4000000000 % ERROR "neither int nor nat"
var s1 : string (0) % ERROR "from 1 to 255"
var s2 : string (n) % ERROR "compile time"
var s3 : char (n)
var e1 : enum (up, down) % ERROR "name of its own"
type e2 : enum (up, down, up) % ERROR "already a value"
var g1 : set of 1 .. 3 % ERROR "name of its own"
type g2 : set of 0 .. maxint % ERROR "at most 1048576"
type g3 : set of real % ERROR "expected a subrange"

type node :
    record
        next : ^node
        whole : node % ERROR "not yet complete"
        next : int % ERROR "already a field"
    end record
type shape :
    union kind : 1 .. 3 of
        label 1, 1 : % ERROR "repeats"
            side : int
        label 4 : % ERROR "outside the tag's range"
            kind : int % ERROR "already a field"
    end union

type never : forward % ERROR "never declared in full"
type soon : forward
var p, q : ^soon
p := q
new p % ERROR "forward type"
put ^p % ERROR "forward type"
type soon : int
new p

% Structural equivalence ends even where types reach themselves through pointers.
type ring1 : array 1 .. 2 of ^ring1
type ring2 : array 1 .. 2 of ^ring2
var r1 : ring1
var r2 : ring2 := r1

var pool : collection of
    record
        link : pointer to pool
    end record
var other : collection of int
var element : ^pool
put other (element) % ERROR "expected a pointer to other"
new other, element % ERROR "cannot locate"
put pool % ERROR "is a collection"
procedure local
    var inner : collection of int % ERROR "inside a subprogram"
end local
