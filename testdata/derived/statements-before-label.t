% Statements before the first label are checked, and never run. What they declare ends with them.
for i : 1 .. 2
    case i of
        var n := 1 div 0
        put "never"
        label 1 :
            var n := "one"
            put n
        label :
            put "other"
    end case
end for
