% A text field with a label, and a text box that has scrolled.
import GUI
View.Set ("graphics:320;200,nobuttonbar")
procedure entered (s : string)
end entered
GUI.SetBackgroundColor (grey)
const name := GUI.CreateTextFieldFull (80, 160, 200, "Ada", entered, GUI.INDENT, 0, 0)
const caption := GUI.CreateLabelFull (70, 160, "Name", 0, 0, GUI.RIGHT, 0)
const log := GUI.CreateTextBox (10, 10, 280, 120)
for i : 1 .. 20
    GUI.AddLine (log, "line " + intstr (i))
end for
% picture: loose
