% Visibility, and drawing in a hidden window.
const w := Window.Open ("graphics:100;80,invisible")
const a := Window.IsVisible (w)
Draw.Dot (1, 1, red)
const c := whatdotcolor (1, 1)
Window.Show (w)
const b := Window.IsVisible (w)
Window.Hide (w)
const d := Window.IsVisible (w)
Window.Select (defWinID)
put a, " ", b, " ", d, " ", c
