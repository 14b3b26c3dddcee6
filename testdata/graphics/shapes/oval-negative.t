% Negative radii; the first column is the positive form.
View.Set ("graphics:200;100")
Draw.Oval (25, 25, 20, 12, 1)
Draw.Oval (75, 25, -20, 12, 2)
Draw.Oval (125, 25, 20, -12, 4)
Draw.Oval (175, 25, -20, -12, 5)
Draw.FillOval (25, 75, 20, 12, 1)
Draw.FillOval (75, 75, -20, 12, 2)
Draw.FillOval (125, 75, 20, -12, 4)
Draw.FillOval (175, 75, -20, -12, 5)
% picture: near
