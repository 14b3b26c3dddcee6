% The size of the default window.
put maxx, " ", maxy, " ", maxrow, " ", maxcol, " ", whatrow
put Window.GetSelect, " ", Window.GetActive, " ", defWinID
