% Concentric discs, largest first.
View.Set ("graphics:210;210")
for decreasing r : 100 .. 10 by 5
    Draw.FillOval (105, 105, r, r, 1 + r div 5 mod 7)
end for
% picture: near
