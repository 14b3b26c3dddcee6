import Lock
forward procedure toFront
monitor Back
    import toFront
    export enter, leave, rest
    var ready : condition
    procedure enter
    end enter
    procedure leave
        toFront
    end leave
    procedure rest
        wait ready % WARNING "`Front` stays held"
    end rest
end Back
monitor Front
    import Back, Lock
    export enter, leave
    procedure enter
        Back.enter
        Back.rest
        Lock.Add ("a") % ERROR "holds the monitor `Front`"
    end enter
    procedure leave
    end leave
end Front
body toFront
    Front.leave % ERROR "`Front` → `Back` → `Front`" "enters `Back` here, holding `Front`" "enters `Front` here, holding `Back`"
end toFront

monitor class Account
    export pay
    procedure pay (other : ^Account)
        if other not= nil then
            other -> pay (nil) % ERROR "objects of the monitor class `Account`"
        end if
    end pay
end Account

process comer
    Front.enter
end comer
process goer
    handler (reason) % ERROR "stay locked"
    end handler
    Back.leave
end goer
fork comer
fork goer
var accounts : array 1 .. 2 of ^Account
for i : 1 .. 2
    new accounts (i)
end for
accounts (1) -> pay (accounts (2))
