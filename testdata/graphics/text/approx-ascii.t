% The printable characters.
View.Set ("graphics:264;128")
for c : 32 .. 255
    put chr (c) ..
    if c mod 32 = 31 then
        put ""
    end if
end for
% picture: loose
