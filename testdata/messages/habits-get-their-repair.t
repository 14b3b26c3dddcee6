% Each of these is legal syntax, so it is the checker that has to see what was meant.
% stderr: write `put "Age\?" \.\.` before it
% stderr: is written `>=`
% stderr: write `length`
% stderr: a second colon
var age : int
get "Age?", age % ERROR "shows no prompt"
put age => 18 % ERROR "`=>`"
put len ("abc") % ERROR "`len`"
put 1.5 : 5.2 % ERROR "width"
