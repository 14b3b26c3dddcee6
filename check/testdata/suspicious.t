% What is legal but rarely meant, each beside a likeness that is fine.
var n := 7
var names : array 1 .. 3 of string
break
loop
    break % WARNING "does not leave a loop"
    case n of
        label 1 :
            put n
            break % WARNING "ends without it"
        label :
            if n > 1 then
                break % WARNING "does not leave a loop"
            end if
    end case
end loop

for i : 10 .. 1 % WARNING "counts up"
end for
for i : upper (names) .. 1 % WARNING "counts up"
end for
for decreasing i : 1 .. 10 % WARNING "counts down"
end for
for i : n .. 1
end for

n := n % 2 % WARNING "starts a comment"
n := 5 % 10
n := n + 1 % 2 for each

put "it is {n}" % WARNING "very characters"
put "it is %d", n % WARNING "no formats"
put "the set {x}, 50%d", n

put "C:\temp" % WARNING "not the path"
put "A:\t", n, "Q:\nWhy?", "C:\\temp"
put "cm^2" % WARNING "control character"
put "cm\^2", "^G"
