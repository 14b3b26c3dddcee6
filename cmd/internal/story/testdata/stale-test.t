% turns: main; taker#1; giver#1; taker#2; bystander#1; taker#1
monitor shelf
    export give, take
    var count := 0
    var stocked : deferred condition
    procedure give
        count += 1
        signal stocked
    end give
    procedure take
        if count = 0 then
            wait stocked
        end if
        assert count > 0
        count -= 1
    end take
end shelf
var idle := 0
process giver
    shelf.give
end giver
process taker
    shelf.take
end taker
process bystander
    idle += 1
    put "nothing to do with it"
end bystander
fork taker
fork taker
fork giver
fork bystander
