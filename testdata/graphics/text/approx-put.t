% Plain output.
View.Set ("graphics:240;100")
put "Hello, window!"
put 42 : 6, 3.14159 : 8 : 2, " ", true
put "a\tb\tc"
put "gjpqy_|[]{}" ..
% picture: loose
