% A bubble sort of records by mark, and an insertion sort by name.
type Pupil :
    record
        name : string (20)
        mark : int
        average : real
    end record
const COUNT := 2200
var pupils : array 1 .. COUNT of Pupil
var seed := 1
for i : 1 .. COUNT
    seed := (seed * 1103 + 12345) mod 100003
    pupils (i).name := "pupil" + intstr (seed)
    pupils (i).mark := seed mod 1000
    pupils (i).average := seed / 1000
end for
var sorted : boolean
loop
    sorted := true
    for i : 1 .. COUNT - 1
        if pupils (i).mark > pupils (i + 1).mark then
            const held := pupils (i)
            pupils (i) := pupils (i + 1)
            pupils (i + 1) := held
            sorted := false
        end if
    end for
    exit when sorted = true
end loop
put pupils (COUNT div 2).name
for i : 2 .. COUNT
    const held := pupils (i)
    var j := i - 1
    loop
        exit when j < 1 or pupils (j).name <= held.name
        pupils (j + 1) := pupils (j)
        j := j - 1
    end loop
    pupils (j + 1) := held
end for
put pupils (COUNT div 2).mark
