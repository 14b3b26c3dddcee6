% Bad sizes and positions.
procedure report
    const code := Error.Last
    put "error ", code
end report
View.Set ("graphics:abc;100")
report
View.Set ("graphics:100")
report
View.Set ("screen:5")
report
View.Set ("position:up;down")
report
View.Set ("graphics:-5;-5")
report
put maxx
