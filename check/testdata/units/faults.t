import Absent, % ERROR "no file Absent.tu"
    Wrong in "Stack.tu", % ERROR "is called `Stack`"
    Script in "script.inc", % ERROR "is not a unit"
    Circle1, Lonely
put Absent.anything, mayBeUnqualified
