% The old names of the curved routines.
setscreen ("graphics:200;80")
drawoval (25, 30, 20, 25, 1)
drawfilloval (75, 30, 20, 25, 2)
drawarc (125, 30, 20, 25, 20, 250, 4)
drawfillarc (175, 30, 20, 25, 20, 250, 5)
% picture: near
