% Selecting a closed window.
const w := Window.Open ("graphics:100;100")
Window.Close (w)
Window.Select (w) % FAILS
