% Sizes and padding of packed types, and their way through a file and a type cheat.
type Suit : packed enum (clubs, diamonds, hearts, spades)
type Wide : enum (a, b) : 2
type Red : Suit.diamonds .. Suit.hearts
type Step : -100 .. 100 : 1
type Year : 0 .. 9999 : 2
type Digits : packed array 1 .. 3 of 0 .. 9
type Card :
    record
        suit : Suit
        year : Year
        step : Step
    end record
type Date :
    packed record
        day : 1 .. 31
        year : 1 .. 9999
    end record
put sizeof (Suit), sizeof (Wide), sizeof (Red), sizeof (Step), sizeof (Year), sizeof (Digits), sizeof (Card), sizeof (Date)

var card : Card := init (Suit.spades, 2004, -7)
var f, position : int
open : f, "packed-sizes.dat", read, write, seek
write : f, card
tell : f, position
seek : f, 0
var back : Card
read : f, back
close : f
File.Delete ("packed-sizes.dat")
put position, " ", back.suit, " ", back.year, " ", back.step, " ", #back.step

var suit : Suit
#suit := 2
put suit
back.step := 101 % FAILS "out of range"
