import GUI
var file : int
open : file, "scores.txt", put
close : file
GUI.Alert2 ("Careful, now", "First line", "Second line")
put GUI.Choose ("Save?", "Keep the changes?", "", "", "Yes", "No", "")
put GUI.OpenFileFull ("Open", "txt", "")
put GUI.SaveFile ("Save")
put "cancelled: ", GUI.OpenFile ("Open") = ""
const menu := GUI.CreateMenu ("Game")
const again := GUI.CreateMenuItem ("Again", GUI.ResetQuit)
const line := GUI.CreateMenuItem ("---", GUI.ResetQuit)
const leave := GUI.CreateMenuItem ("Leave", GUI.Quit)
loop
    exit when GUI.ProcessEvent
end loop
