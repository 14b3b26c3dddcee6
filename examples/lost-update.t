% Two processes add to one total, with no monitor. An ordinary run gives 2, but not every schedule does:
%
%     turing explore examples/lost-update.t              shows the data race
%     turing explore --no-race examples/lost-update.t    shows the update being lost
var total := 0

process adder
    total := total + 1
end adder

fork adder
fork adder
pause 1 % time moves on only when both have finished
put "total ", total
assert total = 2
