% Monitors must form a hierarchy even before a process uses them.
% args: check --strict
% exit: 2
% stderr: error: objects of the monitor class `Account` call each other
% stderr: error: monitors call each other in a cycle
monitor class Account
    export deposit, transfer
    procedure deposit
    end deposit
    procedure transfer (other : ^Account)
        other -> deposit
    end transfer
end Account

forward procedure back

monitor left
    import back
    export cross, stay
    procedure cross
        back
    end cross
    procedure stay
    end stay
end left

monitor right
    import left
    export cross, stay
    procedure cross
        left.stay
    end cross
    procedure stay
    end stay
end right

body procedure back
    right.stay
end back
