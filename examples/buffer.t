% A bounded buffer: a quick baker, a slow customer, and a shelf for three loaves.
monitor shelf
    export stock, take
    const size := 3
    var loaves : array 0 .. size - 1 of string
    var first, count := 0
    var notFull, notEmpty : condition

    procedure show (event : string)
        put simutime : 2, "  [", repeat ("#", count) : size, "]  ", event
    end show

    procedure stock (loaf : string)
        if count = size then
            show ("the baker waits for room")
            wait notFull
        end if
        loaves ((first + count) mod size) := loaf
        count += 1
        show ("the baker adds " + loaf)
        signal notEmpty
    end stock

    procedure take
        if count = 0 then
            show ("the customer waits for bread")
            wait notEmpty
        end if
        count -= 1
        show ("the customer takes " + loaves (first))
        first := (first + 1) mod size
        signal notFull
    end take
end shelf

const bread : array 1 .. 5 of string := init ("rye", "wheat", "barley", "spelt", "oat")

process baker
    for i : 1 .. upper (bread)
        pause 2
        shelf.stock (bread (i))
    end for
end baker

process customer
    for : 1 .. upper (bread)
        shelf.take
        pause 9
    end for
end customer

fork baker
fork customer
