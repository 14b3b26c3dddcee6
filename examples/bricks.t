% Bricks: keep the ball in play, and clear the wall.
% Move with the mouse or the arrow keys. Click or press space to serve, and press Esc to leave.
% Catch a falling capsule for a wider bat, a slower ball, or two more balls.
View.Set ("graphics:560;420,offscreenonly,nocursor,title:Bricks")

const columns := 10
const rows := 6
const brickWidth := 56
const brickHeight := 18
const wallTop := 360
const ceiling := 390
const batY := 24
const radius := 5

const night := RGB.AddColour (0.07, 0.08, 0.16)
const steel := RGB.AddColour (0.62, 0.66, 0.74)
const rowColour : array 1 .. rows of int := init (40, 42, 44, 47, 53, 35)
const small := Font.New ("Arial:12:bold")
const large := Font.New ("Arial:28:bold")

type Mover :
    record
        alive : boolean
        x, y, dx, dy : real
    end record

var strength : array 1 .. rows, 1 .. columns of int % the hits that each brick still needs
var balls : array 1 .. 3 of Mover
var capsule : Mover
var gift : char
var bat, batHalf, speed : real
var bricks, level, score, lives : int
var best := 0
var served : boolean

% A sound waits until it is over, so each has a process of its own.
process beep (hertz, milliseconds : int)
    Music.Sound (hertz, milliseconds)
end beep

process tune (notes : string)
    Music.Play (notes)
end tune

procedure prepareServe
    for i : 1 .. upper (balls)
        balls (i).alive := i = 1
    end for
    capsule.alive := false
    batHalf := 40
    speed := 4 + level / 2
    served := false
end prepareServe

procedure buildWall
    bricks := 0
    for row : 1 .. rows
        for column : 1 .. columns
            strength (row, column) := 1
            if level > 1 and (row * level + column) mod 7 = 0 then
                strength (row, column) := 0
            elsif level > 1 and (row + column * level) mod 5 = 0 then
                strength (row, column) := 2
            end if
            bricks += min (strength (row, column), 1)
        end for
    end for
    prepareServe
end buildWall

procedure newGame
    level := 1
    score := 0
    lives := 3
    bat := maxx / 2
    buildWall
end newGame

% The angle is in degrees from straight up.
procedure aim (var ball : Mover, angle : real)
    ball.dx := sind (angle)
    ball.dy := cosd (angle)
end aim

% Hits the brick at a place, and says whether there was one.
function strike (x, y : real) : boolean
    const row := floor ((wallTop - y) / brickHeight) + 1
    const column := floor (x / brickWidth) + 1
    if row < 1 or row > rows or column < 1 or column > columns or strength (row, column) = 0 then
        result false
    end if
    strength (row, column) -= 1
    fork beep (900 - 80 * row, 40)
    if strength (row, column) = 0 then
        bricks -= 1
        score += 10 * (rows + 1 - row)
        speed := min (speed + 0.04, 10)
        if not capsule.alive and Rand.Int (1, 5) = 1 then
            const gifts := "WS3"
            capsule.alive := true
            capsule.x := x
            capsule.y := y
            gift := gifts (Rand.Int (1, 3))
        end if
    end if
    result true
end strike

% Moves a ball by one pixel, so that it can pass through nothing.
procedure advance (var ball : Mover)
    const aheadX := ball.x + ball.dx + radius * sign (ball.dx)
    const aheadY := ball.y + ball.dy + radius * sign (ball.dy)
    if aheadX < 0 or aheadX > maxx or strike (aheadX, ball.y) then
        ball.dx := -ball.dx
    elsif aheadY > ceiling or strike (ball.x, aheadY) then
        ball.dy := -ball.dy
    elsif ball.dy < 0 and abs (aheadY - batY) < 4 and abs (ball.x - bat) <= batHalf + radius then
        aim (ball, 60 * (ball.x - bat) / batHalf)
        fork beep (300, 40)
    else
        ball.x += ball.dx
        ball.y += ball.dy
        ball.alive := ball.y > -radius
    end if
end advance

procedure dropCapsule
    capsule.y -= 2
    capsule.alive := capsule.y > 0
    if abs (capsule.y - batY) > 8 or abs (capsule.x - bat) > batHalf + 12 then
        return
    end if
    capsule.alive := false
    fork tune ("3>ceg<")
    case gift of
        label 'W' :
            batHalf := min (batHalf + 16, 80)
        label 'S' :
            speed := max (speed - 1.5, 3)
        label :
            for i : 1 .. upper (balls)
                if not balls (i).alive then
                    balls (i).alive := true
                    balls (i).x := bat
                    balls (i).y := batY + radius
                    aim (balls (i), 35 * i - 75)
                end if
            end for
    end case
end dropCapsule

procedure playFrame
    var inPlay := false
    for i : 1 .. upper (balls)
        for : 1 .. round (speed)
            exit when not balls (i).alive
            advance (balls (i))
        end for
        inPlay or= balls (i).alive
    end for
    if capsule.alive then
        dropCapsule
    end if
    best := max (best, score)
    if bricks = 0 then
        fork tune ("6ceg>4c<")
        level += 1
        buildWall
    elsif not inPlay then
        fork tune ("8ec<4g>")
        lives -= 1
        prepareServe
    end if
end playFrame

procedure centred (text : string, y, font, ink : int)
    Font.Draw (text, (maxx - Font.Width (text, font)) div 2, y, font, ink)
end centred

procedure drawWall
    for row : 1 .. rows
        for column : 1 .. columns
            const x := (column - 1) * brickWidth
            const y := wallTop - row * brickHeight
            if strength (row, column) = 1 then
                Draw.FillBox (x + 1, y + 1, x + brickWidth - 2, y + brickHeight - 2, rowColour (row))
            elsif strength (row, column) = 2 then
                Draw.FillBox (x + 1, y + 1, x + brickWidth - 2, y + brickHeight - 2, steel)
            end if
        end for
    end for
end drawWall

procedure drawFrame
    Draw.FillBox (0, 0, maxx, maxy, night)
    Draw.Line (0, ceiling, maxx, ceiling, steel)
    Font.Draw ("Score " + intstr (score) + "    Best " + intstr (best), 10, 400, small, white)
    centred ("Level " + intstr (level), 400, small, white)
    for i : 1 .. lives
        Draw.FillOval (maxx - 16 * i, 405, radius, radius, yellow)
    end for
    drawWall
    Draw.ThickLine (round (bat - batHalf), batY - 4, round (bat + batHalf), batY - 4, 8, white)
    if capsule.alive then
        Draw.FillOval (round (capsule.x), round (capsule.y), 14, 9, brightcyan)
        Font.Draw (gift, round (capsule.x) - Font.Width (gift, small) div 2, round (capsule.y) - 5, small, night)
    end if
    for i : 1 .. upper (balls)
        if balls (i).alive and lives > 0 then
            Draw.FillOval (round (balls (i).x), round (balls (i).y), radius, radius, yellow)
        end if
    end for
    if lives = 0 then
        centred ("Game over", 180, large, brightred)
        centred ("Click or press space to play again", 150, small, white)
    elsif not served then
        centred ("Click or press space to serve", 150, small, white)
    end if
    View.Update
end drawFrame

var keys : array char of boolean
var mouseX, mouseY, button, lastMouseX : int
var wasFiring := false
Mouse.Where (lastMouseX, mouseY, button)
newGame
loop
    Input.KeyDown (keys)
    exit when keys (KEY_ESC)
    Mouse.Where (mouseX, mouseY, button)
    if mouseX not= lastMouseX then
        bat := mouseX
        lastMouseX := mouseX
    end if
    bat += 8 * (ord (keys (KEY_RIGHT_ARROW)) - ord (keys (KEY_LEFT_ARROW)))
    bat := max (batHalf, min (bat, maxx - batHalf))

    const firing := keys (' ') or button = 1
    if firing and not wasFiring and lives = 0 then
        newGame
    elsif firing and not wasFiring and not served then
        served := true
        aim (balls (1), 20)
        fork beep (440, 60)
    end if
    wasFiring := firing

    if served then
        playFrame
    end if
    if not served then
        balls (1).x := bat
        balls (1).y := batY + radius + 1
    end if
    drawFrame
    Time.DelaySinceLast (16)
end loop
