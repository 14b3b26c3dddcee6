% Long output wraps, and old rows scroll away.
View.Set ("graphics:165;100")
for i : 1 .. 7
    put "row ", i
end for
put "the quick brown fox jumps over the dog"
% picture: loose
