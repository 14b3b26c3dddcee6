% turns: main; ab#1 to 7; ba#1; ab#1; cycle; ticker#1 to 15; ticker#1 to 16; ticker#1 to 15
% verdict: deadlock; ab#1; ba#1
import Lock
var ticks := false
process ab
    Lock.Add ("a")
    Lock.Add ("b")
end ab
process ba
    Lock.Add ("b")
    Lock.Add ("a")
end ba
process ticker
    loop
        ticks := not ticks
        put "tick"
    end loop
end ticker
fork ab
fork ba
fork ticker
