% Sudoku by backtracking, with a set for each row, column and box.
type Digits : set of 1 .. 9
const PUZZLE := "800000000003600000070090200050007000000045700000100030001000068008500010090000400"
var grid : array 0 .. 8, 0 .. 8 of int
var inRow, inColumn, inBox : array 0 .. 8 of Digits
var tries := 0

function solved (square : int) : boolean
    if square = 81 then
        result true
    end if
    const r := square div 9
    const c := square mod 9
    const b := r div 3 * 3 + c div 3
    if grid (r, c) not= 0 then
        result solved (square + 1)
    end if
    for d : 1 .. 9
        if d not in inRow (r) and d not in inColumn (c) and d not in inBox (b) then
            tries += 1
            grid (r, c) := d
            inRow (r) += Digits (d)
            inColumn (c) += Digits (d)
            inBox (b) += Digits (d)
            if solved (square + 1) then
                result true
            end if
            grid (r, c) := 0
            inRow (r) -= Digits (d)
            inColumn (c) -= Digits (d)
            inBox (b) -= Digits (d)
        end if
    end for
    result false
end solved

for : 1 .. 10
    for i : 0 .. 8
        inRow (i) := Digits ()
        inColumn (i) := Digits ()
        inBox (i) := Digits ()
    end for
    for r : 0 .. 8
        for c : 0 .. 8
            const d := strint (PUZZLE (9 * r + c + 1))
            grid (r, c) := d
            if d > 0 then
                inRow (r) += Digits (d)
                inColumn (c) += Digits (d)
                inBox (r div 3 * 3 + c div 3) += Digits (d)
            end if
        end for
    end for
    assert solved (0)
end for
put tries
