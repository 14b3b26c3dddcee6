% Through forward, a routine can read a global before its declaration has been reached.
forward procedure show
show
var count := 1
body procedure show
    put count % FAILS "no value"
end show
