import GUI % ERROR "`GUI` is not supported"
Draw.Dot (1, 2, red) % ERROR "`Draw.Dot` is not supported" "graphics"
Draw.Dot (3, 4, blue)
var font := Font.New ("serif:12") % ERROR "`Font.New`"
put font + 1
drawline (0, 0, maxx, 1, 2) % ERROR "`drawline`" % ERROR "`maxx`"
GUI.Quit % ERROR "`GUI.Quit`"
Music.Play ("cde") % ERROR "sound"
var n : int
system ("ls", n) % ERROR "shell command"
put addr (n) % ERROR "`addr`"
put int @ (4) % ERROR "`@`"
external procedure outside % ERROR "`external`"
outside
