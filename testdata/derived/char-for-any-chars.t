% Any char variable may stand for a var char (*).
procedure capital (var text : char (*))
    text (upper (text)) := chr (ord (text (1)) - 32)
end capital
var row : array 1 .. 2 of char := init ('a', 'b')
var word : char (3) := 'xyz'
var cell :
    record
        mark : char
    end record
cell.mark := 'q'
capital (row (1))
capital (word (2))
capital (cell.mark)
put row (1), row (2), " ", word, " ", cell.mark
