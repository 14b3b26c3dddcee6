% A mistake is blamed on the program's own line, and not on one inside GUI.
import GUI
const caption := GUI.CreateLabel (10, 10, "Name")
put GUI.GetText (caption) % FAILS "not a text field"
