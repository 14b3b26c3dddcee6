% The signal returns from the procedure that it stands in, through its post. The waiter gets the monitor when that is left.
monitor class Gate
    export pass, open1, openAndSay
    var n := 0
    var turn : single condition
    invariant n >= 0
    procedure pass
        wait turn
        put "passed with ", n
    end pass
    procedure open1
        post n > 0
        n := 1
        loop
            signal turn
        end loop
    end open1
    procedure openAndSay
        open1
        put "opened"
    end openAndSay
end Gate

monitor class Wide
    inherit Gate
    body procedure open1
        n := 7
        signal turn
        put "not reached"
    end open1
end Wide

process walker (g : ^Gate)
    g -> pass
end walker

var g : ^Gate
new g
fork walker (g)
pause 1
g -> openAndSay
pause 1
new Wide, g
fork walker (g)
pause 1
g -> open1
