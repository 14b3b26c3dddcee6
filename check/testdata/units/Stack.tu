unit
module Stack
    implement by StackBody
    export push
    deferred procedure push (n : int)
end Stack
