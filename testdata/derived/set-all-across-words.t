% all is exactly the base type, whether or not that ends at a word.
type short : set of 1 .. 64
type long : set of 1 .. 130
var built := long ()
for i : 1 .. 130
    built += long (i)
end for
put built = long (all), " ", 64 in short (all), " ", long (all) - built = long ()
