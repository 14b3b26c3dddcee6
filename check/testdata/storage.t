var n := 1
type Three : 0 .. 9 : 3 % ERROR "must be 1, 2 or 4"
type Eight : 0 .. 9 : 8 % ERROR "from 1 to 4"
type Late : 0 .. 9 : n % ERROR "compile time"
type Byte : 0 .. 255 : 1 % WARNING "need 2 bytes" "nat1"

case n of
    put missing % WARNING "never runs" % ERROR "`missing` has not been declared"
    label 1 :
end case

procedure late
    put n
    var n := n % ERROR "already used the outer `n`"
end late

const greeting := "hello"
n := greeting % ERROR "`greeting` is a string"

monitor class Desk
    process clerk % ERROR "inside a monitor class"
    end clerk
end Desk
