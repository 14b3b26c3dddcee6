% Widgets that are moved, resized, hidden and disposed of leave no trace.
import GUI
View.Set ("graphics:320;140,nobuttonbar")
procedure nothing
end nothing
GUI.SetBackgroundColor (yellow)
const a := GUI.CreateButton (10, 100, 80, "One", nothing)
const b := GUI.CreateButton (110, 100, 80, "Two", nothing)
const c := GUI.CreateButton (210, 100, 80, "Three", nothing)
GUI.SetPositionAndSize (a, 20, 20, 200, 50)
GUI.SetLabel (a, "Moved")
GUI.Hide (b)
GUI.Dispose (c)
% picture: loose
