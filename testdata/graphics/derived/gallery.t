% One of each widget, in each style. The sizes are the original's.
import GUI
View.Set ("graphics:640;440,nobuttonbar")
procedure nothing
end nothing
procedure ticked (on : boolean)
end ticked
procedure moved (value : int)
end moved
procedure entered (text : string)
end entered
procedure pointed (x, y : int)
end pointed

var lines : flexible array 1 .. 0 of string
function noted (what : string, widget : int) : int
    new lines, upper (lines) + 1
    lines (upper (lines)) := what + " " + intstr (widget) + ": " + intstr (GUI.GetX (widget)) + " " +
        intstr (GUI.GetY (widget)) + " " + intstr (GUI.GetWidth (widget)) + " " + intstr (GUI.GetHeight (widget))
    result widget
end noted
procedure note (what : string, widget : int)
    const same := noted (what, widget)
end note

Draw.FillStar (0, 0, 29, 19, brightred)
const star := Pic.New (0, 0, 29, 19)
const large := Font.New ("sans:16")
GUI.SetBackgroundColour (grey)

note ("button", GUI.CreateButton (10, 380, 0, "Start", nothing))
note ("wide button", GUI.CreateButton (80, 380, 90, "Go", nothing))
note ("default button", GUI.CreateButtonFull (180, 380, 0, "Yes", nothing, 0, 'y', true))
GUI.Disable (noted ("tall button", GUI.CreateButtonFull (240, 370, 0, "Off", nothing, 40, '\0', false)))
note ("picture button", GUI.CreatePictureButton (300, 370, star, nothing))
note ("sized picture button", GUI.CreatePictureButtonFull (350, 360, star, nothing, 60, 50, '\0', false))
const first := noted ("picture radio", GUI.CreatePictureRadioButton (420, 380, star, 0, nothing))
note ("next picture radio", GUI.CreatePictureRadioButton (-1, -1, star, first, nothing))
note ("picture", GUI.CreatePicture (480, 380, star, true))
note ("plain picture", GUI.CreatePicture (520, 380, star, false))

GUI.SetCheckBox (noted ("check box", GUI.CreateCheckBox (10, 340, "Cheese", ticked)), true)
note ("right check box", GUI.CreateCheckBoxFull (180, 340, "Olives", ticked, GUI.RIGHT, '\0'))
const small := noted ("radio", GUI.CreateRadioButton (200, 340, "Small", 0, nothing))
GUI.Disable (noted ("next radio", GUI.CreateRadioButton (-1, -1, "Large", small, nothing)))
const hot := noted ("right radio", GUI.CreateRadioButtonFull (340, 340, "Hot", 0, nothing, GUI.RIGHT, '\0'))
note ("next right radio", GUI.CreateRadioButtonFull (-1, -1, "Cold", hot, nothing, GUI.RIGHT, '\0'))

note ("label", GUI.CreateLabel (10, 300, "Plain"))
note ("right label", GUI.CreateLabelFull (120, 300, "Right", 0, 0, GUI.RIGHT, 0))
note ("centred label", GUI.CreateLabelFull (130, 280, "Mid", 100, 40, GUI.CENTER + GUI.MIDDLE, 0))
note ("top label", GUI.CreateLabelFull (240, 280, "Top", 100, 30, GUI.RIGHT + GUI.TOP, large))
note ("pinned label", GUI.CreateLabelFull (400, 310, "Pin", 0, 0, GUI.CENTER + GUI.TOP, 0))

for kind : GUI.LINE .. GUI.EXDENT
    const x := kind * 200 - 190
    note ("line", GUI.CreateLine (x, 270, x + 40, 270, kind))
    note ("upright line", GUI.CreateLine (x, 225, x, 260, kind))
    note ("frame", GUI.CreateFrame (x + 10, 225, x + 50, 260, kind))
    note ("labelled frame", GUI.CreateLabelledFrame (x + 60, 225, x + 130, 260, kind, "Side"))
    const canvas := noted ("canvas", GUI.CreateCanvasFull (x + 140, 225, 40, 35, kind, pointed, pointed, pointed))
    GUI.DrawFillOval (canvas, 5, 5, 20, 20, brightblue)
    note ("text field", GUI.CreateTextFieldFull (x, 195, 100, "Ada", entered, kind, 0, 0))
    const box := noted ("text box", GUI.CreateTextBoxFull (x, 100, 120, 80, kind, 0))
    for i : 1 .. kind * 3
        GUI.AddLine (box, repeat ("line ", kind * 2 - 1) + intstr (i))
    end for
end for
note ("large text field", GUI.CreateTextFieldFull (520, 320, 100, "Big", entered, 0, large, 0))

note ("slider", GUI.CreateHorizontalSlider (20, 60, 200, 0, 100, 25, moved))
note ("upright slider", GUI.CreateVerticalSlider (560, 20, 150, 0, 100, 25, moved))
note ("scroll bar", GUI.CreateHorizontalScrollBar (20, 10, 200, 0, 100, 75, moved))
note ("thumbed bar", GUI.CreateHorizontalScrollBarFull (250, 10, 200, 1, 100, 41, moved, 1, 10, 20))
GUI.Disable (noted ("idle bar", GUI.CreateHorizontalScrollBar (250, 50, 200, 0, 100, 75, moved)))
note ("upright bar", GUI.CreateVerticalScrollBar (600, 20, 150, 0, 100, 75, moved))

const fileMenu := GUI.CreateMenu ("File")
const openItem := GUI.CreateMenuItem ("Open", nothing)
const editMenu := GUI.CreateMenu ("Edit")

const report := Window.Open ("invisible")
for i : 1 .. upper (lines)
    put lines (i)
end for
put fileMenu, " ", openItem, " ", editMenu, " ", GUI.GetMenuBarHeight, " ", GUI.GetVersion, " ", GUI.CENTER
