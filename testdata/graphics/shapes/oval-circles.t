% Concentric circles.
View.Set ("graphics:210;210")
for r : 10 .. 100 by 5
    Draw.Oval (105, 105, r, r, 1 + r div 5 mod 7)
end for
% picture: near
