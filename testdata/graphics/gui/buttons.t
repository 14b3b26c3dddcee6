% Buttons: sized by their text, sized by hand, coloured, default and disabled.
import GUI
View.Set ("graphics:320;140,nobuttonbar")
procedure nothing
end nothing
GUI.SetBackgroundColor (grey)
const a := GUI.CreateButton (10, 100, 0, "Start", nothing)
const b := GUI.CreateButton (100, 100, 150, "A wide one", nothing)
const c := GUI.CreateButtonFull (10, 30, 100, "Tall", nothing, 50, '^T', true)
const d := GUI.CreateButton (130, 55, 80, "Off", nothing)
const e := GUI.CreateButton (130, 15, 80, "Green", nothing)
GUI.Disable (d)
GUI.SetColor (e, brightgreen)
% picture: loose
