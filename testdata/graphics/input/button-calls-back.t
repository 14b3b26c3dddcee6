import GUI
var count := 0
procedure more
    count += 1
end more
const a := GUI.CreateButton (10, 10, 100, "More", more)
const b := GUI.CreateButton (10, 60, 100, "Quit", GUI.Quit)
loop
    exit when GUI.ProcessEvent
end loop
put count
