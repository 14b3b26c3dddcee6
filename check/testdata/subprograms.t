var n := 1
var die : 1 .. 6
var short : string (3)
var fromZero : array 0 .. 2 of int
var names : array 1 .. n of string (9)
procedure clear (var k : int)
end clear
procedure show (k : int)
    k := 1 % ERROR "parameter without `var`"
    result 1 % ERROR "`show` is a procedure"
end show
function seven () : int
    seven := 7 % ERROR "with `result"
    return % ERROR "must give a value"
end seven
procedure texts (var list : array 1 .. * of string (*), var whole : string)
end texts
procedure numbers (list : array 1 .. * of int)
end numbers

show (1, 2) % ERROR "takes 1 argument, but is given 2"
show % ERROR "is given none"
show (2.5) % ERROR "parameter `k` of `show`" "8: `k` is declared here"
clear (die) % ERROR "exactly its own type"
clear (n + 1) % ERROR "not a variable"
clear ((n)) % ERROR "not a variable"
texts (names, short) % ERROR "`var` parameter `whole`"
numbers (fromZero) % ERROR "lower bounds must be the same"
n := show (1) % ERROR "gives no value"
n := seven % ERROR "seven ()"
put intstr () % ERROR "at least 1 argument" "its header is"

function bare : string
    result "abc"
end bare
put bare, bare (), bare (2)
var root : function f (x : real) : real := sqrt
var action : procedure p (var k : int) := show % ERROR "expected a procedure (var k : int)"

forward procedure lost % ERROR "never gets a body"
forward function half (k : int) : int
body procedure half % ERROR "declared as a function"
    result k div 2
end half
body half % ERROR "already has a body"
end half
forward procedure tell2 (k : int)
body procedure tell2 (other : real) % WARNING "is ignored"
    put k
end tell2
body procedure unknown % ERROR "no forward"
end unknown
deferred procedure late % ERROR "must be in a module"

procedure outer
    procedure inner % ERROR "inside the procedure `outer`"
    end inner
end outer
if true then
    function hidden : int % ERROR "inside a statement"
        result 1
    end hidden
end if

function square (k : int) answer : int
    init before := k
    post answer >= before
    put answer % ERROR "`answer`"
    result k * k
end square
procedure lists
    import n
    put n, die % WARNING "does not import it"
end lists
procedure flawed (k : unheard) % ERROR "`unheard`"
end flawed
n := flawed % ERROR "procedure (k : …)"
