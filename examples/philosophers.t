% Five philosophers, who each eat twice. A philosopher takes both forks or neither,
% so on no schedule do they deadlock, or do neighbours eat together:
%
%     turing explore examples/philosophers.t
const pervasive seats := 5
type pervasive Seat : 0 .. seats - 1

monitor table
    export pickUp, putDown
    var eating : array Seat of boolean := init (false, false, false, false, false)
    var served : array Seat of condition
    var meals := 0

    function canEat (p : Seat) : boolean
        result not eating ((p - 1) mod seats) and not eating ((p + 1) mod seats)
    end canEat

    procedure offer (p : Seat)
        if canEat (p) then
            signal served (p)
        end if
    end offer

    procedure pickUp (p : Seat)
        if not canEat (p) then
            wait served (p)
        end if
        assert canEat (p)
        eating (p) := true
    end pickUp

    procedure putDown (p : Seat)
        eating (p) := false
        meals += 1
        if meals = 2 * seats then
            put "all ", meals, " meals are eaten"
        end if
        offer ((p - 1) mod seats)
        offer ((p + 1) mod seats)
    end putDown
end table

process philosopher (p : Seat)
    for : 1 .. 2
        table.pickUp (p)
        table.putDown (p)
    end for
end philosopher

for p : Seat
    fork philosopher (p)
end for
