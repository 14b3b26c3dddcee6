% Which procedures are called, and when.
import GUI
procedure say (text : string)
    const selected := Window.GetSelect
    Window.Select (defWinID)
    locate (1, 1)
    put text, " (widget ", GUI.GetEventWidgetID, ", window ", GUI.GetEventWindow, ", selected ", selected, ")"
    Window.Select (selected)
end say
procedure older
    say ("older")
end older
procedure newer
    say ("newer")
end newer
procedure ticked (on : boolean)
    if on then
        say ("ticked")
    else
        say ("cleared")
    end if
end ticked
procedure moved (value : int)
    say ("moved to " + intstr (value))
end moved
procedure entered (text : string)
    say ("entered " + text)
end entered
procedure pointed (x, y : int)
    say ("pointed at " + intstr (x) + " " + intstr (y))
end pointed
procedure typed (key : char)
    say ("typed " + key)
end typed
var second := 0
procedure another
    second := Window.Open ("graphics:200;100")
    const inside := GUI.CreateButton (10, 10, 0, "Inside", newer)
    const leave := GUI.CreateButton (100, 10, 0, "Leave", GUI.Quit)
end another

const under := GUI.CreateButton (10, 10, 0, "Under", older)
const over := GUI.CreateButtonFull (10, 10, 0, "Over", newer, 0, 'o', false)
const opener := GUI.CreateButton (100, 10, 0, "Open", another)
const box := GUI.CreateCheckBox (10, 50, "Box", ticked)
const first := GUI.CreateRadioButton (100, 80, "First", 0, older)
const next := GUI.CreateRadioButton (-1, -1, "Next", first, newer)
const slider := GUI.CreateHorizontalSlider (20, 120, 200, 0, 100, 25, moved)
const bar := GUI.CreateHorizontalScrollBar (20, 150, 200, 0, 100, 50, moved)
const canvas := GUI.CreateCanvasFull (250, 10, 50, 50, 0, pointed, pointed, pointed)
const list := GUI.CreateTextBoxChoice (320, 10, 120, 80, 0, 0, moved)
for i : 1 .. 3
    GUI.AddLine (list, "line " + intstr (i))
end for
GUI.SetMouseEventHandler (pointed)
GUI.SetKeyEventHandler (typed)

say ("setting")
GUI.SetCheckBox (box, false)
GUI.SetCheckBox (box, true)
GUI.SelectRadio (first)
GUI.SelectRadio (next)
GUI.SetSliderValue (slider, 25)
GUI.SetSliderValue (slider, 30)
GUI.SetSliderMinMax (slider, 40, 140)
put GUI.GetSliderValue (slider)
say ("clicking")
loop
    exit when GUI.ProcessEvent
    exit when Time.Elapsed > 3000
end loop

const name := GUI.CreateTextField (10, 200, 100, "old", entered)
const age := GUI.CreateTextFieldFull (10, 230, 100, "", entered, 0, 0, GUI.INTEGER)
const menu := GUI.CreateMenu ("File")
const item := GUI.CreateMenuItem ("One", older)
const separator := GUI.CreateMenuItem ("---", older)
const last := GUI.CreateMenuItemFull ("Two", newer, '^T', true)
loop
    exit when GUI.ProcessEvent
    if second not= 0 then
        say ("opened")
        second := 0
    end if
end loop
say ("left")
