% Buffers keep their nodes to themselves, and each stage has an object of its own.
var weight : array 1 .. 3 of int
procedure prepare
    for i : 1 .. 3
        weight (i) := i
    end for
end prepare

monitor class Buffer
    export give, take, capacity
    type node : record value : int; next : ^node end record
    var capacity := 2
    var head : ^node := nil
    var filled : condition
    procedure give (n : int)
        var fresh : ^node
        new fresh
        fresh -> value := n
        fresh -> next := head
        head := fresh
        signal filled
    end give
    procedure take (var n : int)
        if head = nil then
            wait filled
        end if
        var old := head
        n := old -> value
        head := old -> next
        free old
    end take
end Buffer

class Tally
    export add
    var sum := 0
    procedure add (n : int)
        sum += n
    end add
end Tally

process stage (id : int, name : string, source, sink : ^Buffer)
    var own : ^Tally
    new own
    var n : int
    source -> take (n)
    own -> add (n * weight (id) + source -> capacity)
    sink -> give (n)
end stage

prepare
var first, last : ^Buffer
new first
last := first
for id : 1 .. 3
    const source := last
    const name := "stage " + intstr (id)
    new last
    fork stage (id, name, source, last)
end for
first -> give (1)

% A variable that one process has to itself needs no monitor, wherever it is declared.
var private := 0
process loner
    private += 1
end loner
fork loner
