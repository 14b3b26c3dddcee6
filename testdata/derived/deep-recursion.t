% Calls nest 400,000 deep, even from within statements and expressions.
function depth (n : int) : int
    for : 1 .. 1
        if n > 0 then
            result 1 + max (0, depth (n - 1))
        end if
    end for
    result 0
end depth
put depth (400000)
