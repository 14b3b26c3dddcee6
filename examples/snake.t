% Snake, on the text screen. Steer with the arrow keys or W, A, S and D; Q quits.
%
% Two processes play it: one waits for keys while the other moves the snake.
% The keys go from one to the other through a monitor, one for each move, so
% that a quick double turn is not lost.

const pervasive height := 18
const pervasive width := 30     % in cells, each two columns wide so that it looks square

type pervasive Command : enum (none, up, down, left, right, stop)

type Cell :
    record
        row, column : int
    end record

monitor Controls
    export Press, Next

    const capacity := 4
    var queue : array 0 .. capacity - 1 of Command
    var first, count := 0

    procedure Press (command : Command)
        if command = Command.stop then
            count := 0
        end if
        if count < capacity then
            queue ((first + count) mod capacity) := command
            count += 1
        end if
    end Press

    procedure Next (var command : Command)
        command := Command.none
        if count > 0 then
            command := queue (first)
            first := (first + 1) mod capacity
            count -= 1
        end if
    end Next
end Controls

process keyboard
    loop
        case getchar of
            label KEY_UP_ARROW, 'w' : Controls.Press (Command.up)
            label KEY_DOWN_ARROW, 's' : Controls.Press (Command.down)
            label KEY_LEFT_ARROW, 'a' : Controls.Press (Command.left)
            label KEY_RIGHT_ARROW, 'd' : Controls.Press (Command.right)
            label 'q', KEY_ESC :
                Controls.Press (Command.stop)
                exit
            label :
        end case
    end loop
end keyboard

% The snake is a ring of cells, from trail (tail) to trail (head).
const cells := height * width
var trail : array 0 .. cells - 1 of Cell
var head, tail, score := 0
var blocked : array 0 .. height + 1, 0 .. width + 1 of boolean
var heading : Cell := init (0, 1)
var food : Cell

procedure show (row, column : int, picture : string, ink : int)
    locate (row + 2, 2 * column + 1)
    color (ink)
    put picture ..
end show

procedure announce (message : string)
    locate (1, 1)
    color (white)
    put "Score: ", score : 3, "   ", message
end announce

procedure dropFood
    loop
        food.row := Rand.Int (1, height)
        food.column := Rand.Int (1, width)
        exit when not blocked (food.row, food.column)
    end loop
    show (food.row, food.column, "<>", brightred)
end dropFood

procedure occupy (cell : Cell)
    trail (head) := cell
    blocked (cell.row, cell.column) := true
    show (cell.row, cell.column, "@@", yellow)
end occupy

procedure drawBoard
    setscreen ("nocursor,noecho")
    colorback (black)
    cls
    for row : 0 .. height + 1
        for column : 0 .. width + 1
            blocked (row, column) := row mod (height + 1) = 0 or column mod (width + 1) = 0
            if blocked (row, column) then
                show (row, column, "##", grey)
            end if
        end for
    end for
end drawBoard

% A snake cannot turn back on itself.
procedure turn (rows, columns : int)
    if rows not= -heading.row or columns not= -heading.column then
        heading.row := rows
        heading.column := columns
    end if
end turn

% Moves one cell, and tells whether the snake survived.
function move : boolean
    var next := trail (head)
    show (next.row, next.column, "[]", brightgreen)
    next.row += heading.row
    next.column += heading.column
    const eats := next.row = food.row and next.column = food.column
    if not eats then
        blocked (trail (tail).row, trail (tail).column) := false
        show (trail (tail).row, trail (tail).column, "  ", white)
        tail := (tail + 1) mod cells
    end if
    if blocked (next.row, next.column) then
        show (next.row, next.column, "XX", brightred)
        result false
    end if
    head := (head + 1) mod cells
    occupy (next)
    if eats then
        score += 1
        if score = cells - 1 then
            result false
        end if
        dropFood
    end if
    result true
end move

if maxrow < height + 4 or maxcol < 2 * (width + 2) then
    put "Snake needs a terminal of ", height + 4, " rows and ", 2 * (width + 2), " columns."
    return
end if

drawBoard
const start : Cell := init (height div 2, 3)
occupy (start)
dropFood
announce ("Press any key to start.")
Input.Pause
fork keyboard

var command : Command
loop
    announce ("Arrow keys steer; Q quits.")
    Time.DelaySinceLast (max (60, 150 - 3 * score))
    Controls.Next (command)
    case command of
        label Command.up : turn (-1, 0)
        label Command.down : turn (1, 0)
        label Command.left : turn (0, -1)
        label Command.right : turn (0, 1)
        label Command.stop : exit
        label :
    end case
    exit when not move
end loop
announce ("Game over.")
Sys.Exit    % the keyboard process may still be waiting for a key
