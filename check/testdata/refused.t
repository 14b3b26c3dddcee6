var link := Net.OpenConnection ("here", 80) % ERROR "`Net.OpenConnection` is not supported" "network"
link := Net.OpenConnection ("there", 80)
put link + 1
parallelput (parallelget) % ERROR "`parallelput`" % ERROR "`parallelget`"
GL.NewWin (10, 10) % ERROR "OpenGL"
var n : int
system ("ls", n) % ERROR "shell command"
put addr (n) % ERROR "`addr`"
put int @ (4) % ERROR "`@`"
external procedure outside % ERROR "`external`"
outside
