var total := 0
for i : 1 .. 3
    total += i
end for
if total > 0 then
    put "hi ", intstr (total)
end if
