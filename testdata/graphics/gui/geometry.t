% The places and sizes that programs lay themselves out by.
import GUI
View.Set ("graphics:400;300,nobuttonbar")
procedure nothing
end nothing
procedure moved (v : int)
end moved
procedure entered (s : string)
end entered
procedure show (w : int)
    put GUI.GetX (w), " ", GUI.GetY (w), " ", GUI.GetWidth (w), " ", GUI.GetHeight (w)
end show
show (GUI.CreateButtonFull (200, 10, 120, "OK", nothing, 40, '\0', false))
show (GUI.CreateHorizontalSlider (200, 60, 150, 0, 10, 5, moved))
show (GUI.CreateHorizontalScrollBar (200, 90, 150, 0, 10, 5, moved))
show (GUI.CreateVerticalScrollBar (370, 10, 150, 0, 10, 5, moved))
show (GUI.CreateCanvas (200, 130, 60, 50))
show (GUI.CreateTextBox (200, 200, 150, 80))
put GUI.GetScrollBarWidth
