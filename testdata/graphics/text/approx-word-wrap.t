% Where a line breaks when a word straddles the edge.
View.Set ("graphics:165;100")
put "a sentence with straddling words"
put "abcdefghijklmnopqrstuvwxyz"
% picture: loose
