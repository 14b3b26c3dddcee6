% Drawing with font 0.
Font.Draw ("x", 0, 0, 0, black) % FAILS
