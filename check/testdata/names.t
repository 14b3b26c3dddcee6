var total := 0
const pervasive limit := 10
put totl % ERROR "`totl` has not been declared" "did you mean `total`?"
put totl
put Total % ERROR "did you mean `total`?"
put Sqrt (2) % ERROR "did you mean `sqrt`?"
var flag : bool % ERROR "write `boolean`"
put Lock.Count ("a") % ERROR "import Lock"
put later % ERROR "before its declaration" "10: `later` is declared here"
var later := 1
var own := own + 1 % ERROR "end of its own declaration"
helper % ERROR "forward procedure helper"
procedure helper
end helper

for i : 1 .. 2
    var inner := i
end for
put i % ERROR "not visible" "only inside its `for`"
put inner % ERROR "not visible" "end of the block"

var twice := 1
var twice := "two" % ERROR "already declared, as a variable" "22: `twice` is declared here"
put twice + 1, twice + "s"
for later : 1 .. 2 % ERROR "declares its own counter"
end for
begin
    const total := 1 % ERROR "already declared"
end
var max := 1 % ERROR "predefined function"
var Math := 1 % ERROR "predefined module"
var ErrorNum, Sim, single := 1

procedure hides (length, limit : int)
    var total := "local"
    var hides := 1
    var length := 2 % ERROR "already declared, as a parameter"
end hides
procedure same (same : int) % ERROR "already declared"
end same
procedure uses
    if total > 0 then
    end if
    var total := 1 % ERROR "already used the outer `total`" "42: the outer"
    var limit := 2 % ERROR "pervasive"
    var red := 3 % ERROR "predefined constant"
end uses

type size : enum (small, large)
var s := large % ERROR "did you mean `size.large`?"
s := size.lrage % ERROR "no value called `lrage`" "did you mean `large`?"
put Str.upper ("a") % ERROR "did you mean `Upper`?"
put size % ERROR "expected a value, but `size` is a type"
var t : total % ERROR "expected a type, but `total` is a variable"
var index, play, Pen := 1 % ERROR "`index`" % ERROR "`play`" % ERROR "`Pen`"
