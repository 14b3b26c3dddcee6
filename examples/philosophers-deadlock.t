% Five philosophers, who take the left fork and then the right. An ordinary run
% goes well, but there is a schedule on which they all starve:
%
%     turing explore examples/philosophers-deadlock.t
const pervasive seats := 5
type pervasive Seat : 0 .. seats - 1

monitor forks
    export pickUp, putDown
    var taken : array Seat of boolean := init (false, false, false, false, false)
    var returned : array Seat of condition

    procedure pickUp (f : Seat)
        if taken (f) then
            wait returned (f)
        end if
        taken (f) := true
    end pickUp

    procedure putDown (f : Seat)
        taken (f) := false
        signal returned (f)
    end putDown
end forks

process philosopher (p : Seat)
    const left := p
    const right := (p + 1) mod seats
    for : 1 .. 2
        forks.pickUp (left)
        forks.pickUp (right)
        forks.putDown (right)
        forks.putDown (left)
    end for
    put "philosopher ", p, " has eaten twice"
end philosopher

for p : Seat
    fork philosopher (p)
end for
