% A pipeline in the style of Concurrent Pascal: numbers -> squares -> running totals.
% Its processes share nothing but monitors, and the checker can prove it:
%
%     turing check --strict examples/pipeline.t

% A pipe joins one sender to one receiver, so each condition needs room for only one.
monitor class Pipe
    export send, receive
    var item : int
    var full := false
    var sender, receiver : single condition

    procedure send (n : int)
        if full then
            wait sender
        end if
        item := n
        full := true
        signal receiver
    end send

    procedure receive (var n : int)
        if not full then
            wait receiver
        end if
        n := item
        full := false
        signal sender
    end receive
end Pipe

const finished := 0

process count (last : int, output : ^Pipe)
    for n : 1 .. last
        output -> send (n)
    end for
    output -> send (finished)
end count

process square (input, output : ^Pipe)
    var n : int
    loop
        input -> receive (n)
        output -> send (n * n)
        exit when n = finished
    end loop
end square

process total (input : ^Pipe)
    var n, sum : int := 0
    put "square  total"
    loop
        input -> receive (n)
        exit when n = finished
        sum += n
        put n : 6, sum : 7
    end loop
end total

var numbers, squares : ^Pipe
new numbers
new squares
fork count (6, numbers)
fork square (numbers, squares)
fork total (squares)
