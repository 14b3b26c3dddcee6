% The dining philosophers, animated. The monitor draws the table whenever it changes, so the picture is always of
% a real state. On no schedule do they deadlock, or do neighbours eat together:
%
%     turing explore examples/dining.t
View.Set ("graphics:420;420,offscreenonly,title:The dining philosophers")

const pervasive seats := 5
type pervasive Seat : 0 .. seats - 1
type pervasive Mood : enum (thinking, hungry, eating)

module scene
    export show

    const middle := 210
    const wood := RGB.AddColour (0.55, 0.36, 0.2)
    const font := Font.New ("Arial:11:bold")
    const tint : array Mood of int := init (78, 42, 47)
    const word : array Mood of string := init ("thinking", "hungry", "eating")

    % Places are in seats round the table, and in pixels from its middle.
    function across (place, distance : real) : int
        result middle + round (distance * sind (360 * place / seats))
    end across

    function up (place, distance : real) : int
        result middle - 10 + round (distance * cosd (360 * place / seats))
    end up

    procedure drawFork (place : real)
        Draw.ThickLine (across (place, 62), up (place, 62), across (place, 108), up (place, 108), 3, grey)
        Draw.FillOval (across (place, 62), up (place, 62), 4, 4, grey)
    end drawFork

    procedure show (mood : array Seat of Mood)
        cls
        Draw.FillOval (across (0, 0), up (0, 0), 118, 118, wood)
        for p : Seat
            const x := across (p, 164)
            const y := up (p, 164)
            Draw.FillOval (x, y, 38, 38, tint (mood (p)))
            Font.Draw (word (mood (p)), x - Font.Width (word (mood (p)), font) div 2, y - 4, font, black)
            Draw.FillOval (across (p, 88), up (p, 88), 20, 20, white)
            if mood (p) = Mood.eating then
                Draw.FillOval (across (p, 88), up (p, 88), 13, 13, 43)
                drawFork (p + 0.27)
            elsif mood ((p + 1) mod seats) = Mood.eating then
                drawFork (p + 0.73)
            else
                drawFork (p + 0.5)
            end if
        end for
        View.Update
    end show
end scene

monitor table
    import var scene
    export pickUp, putDown

    var mood : array Seat of Mood
    var served : array Seat of condition
    for p : Seat
        mood (p) := Mood.thinking
    end for
    scene.show (mood)

    function canEat (p : Seat) : boolean
        result mood ((p - 1) mod seats) not= Mood.eating and mood ((p + 1) mod seats) not= Mood.eating
    end canEat

    procedure offer (p : Seat)
        if canEat (p) then
            signal served (p)
        end if
    end offer

    procedure become (p : Seat, next : Mood)
        mood (p) := next
        scene.show (mood)
    end become

    procedure pickUp (p : Seat)
        if not canEat (p) then
            become (p, Mood.hungry)
            wait served (p)
        end if
        assert canEat (p)
        become (p, Mood.eating)
    end pickUp

    procedure putDown (p : Seat)
        become (p, Mood.thinking)
        offer ((p - 1) mod seats)
        offer ((p + 1) mod seats)
    end putDown
end table

process philosopher (p : Seat)
    loop
        delay (Rand.Int (500, 2500))
        table.pickUp (p)
        delay (Rand.Int (1000, 2500))
        table.putDown (p)
    end loop
end philosopher

for p : Seat
    fork philosopher (p)
end for
