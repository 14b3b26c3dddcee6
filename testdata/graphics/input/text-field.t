import GUI in "%oot/lib/GUI"
var given := 0
procedure entered (text : string)
    given := strint (text)
    GUI.Quit
end entered
const field := GUI.CreateTextField (10, 10, 150, "", entered)
loop
    exit when GUI.ProcessEvent
end loop
put given + 1
