% A set of up to 32 possible elements is copied like a scalar. A larger one is passed by reference.
type Small : set of 1 .. 32
type Large : set of 1 .. 33
var small := Small (1)
var large := Large (1)
var several : array 1 .. 1 of Small := init (Small (1))
function change : Small
    small := Small (2)
    large := Large (2)
    several (1) := Small (2)
    result Small (1)
end change
procedure reset
    small := Small (1)
    large := Large (1)
    several (1) := Small (1)
end reset
procedure show (s, element, later : Small, l : Large)
    put 1 in s, " ", 1 in element, " ", 1 in l
    reset
end show

show (small, several (1), change, large)
const indirect := show
indirect (small, several (1), change, large)
put small = change
reset
put several (1) <= change
reset
small += change
put 1 in small, " ", 2 in small

process later (s : Small)
    pause 1
    put 1 in s
end later
fork later (small)
small := Small ()
