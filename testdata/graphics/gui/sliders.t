% Sliders and scroll bars.
import GUI
View.Set ("graphics:320;200,nobuttonbar")
procedure moved (v : int)
end moved
const a := GUI.CreateHorizontalSlider (10, 160, 200, 0, 100, 25, moved)
const b := GUI.CreateHorizontalScrollBar (10, 110, 200, 0, 100, 75, moved)
const c := GUI.CreateVerticalSlider (240, 10, 170, 0, 100, 25, moved)
const d := GUI.CreateVerticalScrollBar (280, 10, 170, 0, 100, 75, moved)
% picture: loose
