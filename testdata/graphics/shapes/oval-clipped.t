% Ovals that cross the edges of the window.
View.Set ("graphics:200;150")
Draw.FillOval (100, -400, 600, 440, green)
Draw.FillOval (0, maxy, 40, 40, yellow)
Draw.Oval (maxx, 80, 50, 90, red)
Draw.Oval (100, 75, 110, 85, blue)
% picture: near
