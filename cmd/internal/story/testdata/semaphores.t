% turns: main; first#1 to 23; second#1; first#1
monitor class Semaphore
    export P, V
    var count := 1
    var positive : condition
    procedure P
        if count = 0 then
            wait positive
        end if
        count -= 1
    end P
    procedure V
        count += 1
        signal positive
    end V
end Semaphore
var mutex, turnstile : ^Semaphore
new mutex
new turnstile
var count := 0
process first
    mutex -> P
    count += 1
    turnstile -> P
end first
process second
    turnstile -> P
    count += 1
    mutex -> P
end second
fork first
fork second
