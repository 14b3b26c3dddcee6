% Check boxes and a group of radio buttons.
import GUI
View.Set ("graphics:320;140,nobuttonbar")
procedure ticked (on : boolean)
end ticked
procedure chosen
end chosen
const a := GUI.CreateCheckBox (10, 100, "Cheese", ticked)
const b := GUI.CreateCheckBox (10, 70, "Olives", ticked)
GUI.SetCheckBox (b, true)
const small := GUI.CreateRadioButton (160, 100, "Small", 0, chosen)
const medium := GUI.CreateRadioButton (-1, -1, "Medium", small, chosen)
const large := GUI.CreateRadioButton (-1, -1, "Large", medium, chosen)
GUI.SelectRadio (medium)
% picture: loose
