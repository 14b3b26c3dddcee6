% A priority queue in a class, and a sorted linked list.
class Heap
    export add, take
    var item : array 1 .. 1000 of int
    var size := 0
    procedure add (n : int)
        size += 1
        var at := size
        loop
            exit when at = 1 or item (at div 2) <= n
            item (at) := item (at div 2)
            at := at div 2
        end loop
        item (at) := n
    end add
    function take : int
        const least := item (1)
        const last := item (size)
        size -= 1
        var at := 1
        loop
            var child := 2 * at
            exit when child > size
            if child < size and item (child + 1) < item (child) then
                child += 1
            end if
            exit when item (child) >= last
            item (at) := item (child)
            at := child
        end loop
        item (at) := last
        result least
    end take
end Heap

var queue : ^Heap
new queue
var seed := 5
var check := 0
for : 1 .. 200
    for : 1 .. 1000
        seed := (seed * 421 + 17) mod 99991
        queue -> add (seed)
    end for
    for : 1 .. 1000
        check := (check * 3 + queue -> take) mod 1000003
    end for
end for

type Node :
    record
        key : int
        next : ^Node
    end record
var head : ^Node
new head
head -> next := nil
for : 1 .. 3000
    seed := (seed * 421 + 17) mod 99991
    var before := head
    loop
        exit when before -> next = nil or before -> next -> key > seed
        before := before -> next
    end loop
    var fresh : ^Node
    new fresh
    fresh -> key := seed
    fresh -> next := before -> next
    before -> next := fresh
end for
put check, " ", head -> next -> key
