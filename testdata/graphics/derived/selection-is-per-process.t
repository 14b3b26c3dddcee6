% A process inherits the selected window, keeps its own, and falls back to the first when that closes.
process painter
    put "painter in ", Window.GetSelect
    delay (20)
    put "still in ", Window.GetSelect
    delay (20)
    put "then in ", Window.GetSelect
end painter
const first := Window.Open ("graphics:100;100")
fork painter
const second := Window.Open ("graphics:200;100")
delay (30)
Window.Close (first)
put : second, "main in ", Window.GetSelect
