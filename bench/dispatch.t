% A stack machine, whose case statement picks each instruction.
type Op : enum (push, load, store, add, multiply, remainder, jumpIf, halt)

const code : array 1 .. 17 of Op := init (
    Op.load, Op.push, Op.multiply, Op.load, Op.add, Op.push, Op.remainder, Op.store,
    Op.load, Op.push, Op.add, Op.store, Op.load, Op.jumpIf, Op.load, Op.store, Op.halt)
const operand : array 1 .. 17 of int := init (1, 31, 0, 2, 0, 1000003, 0, 1, 2, -1, 0, 2, 2, 1, 1, 2, 0)

var memory : array 1 .. 2 of int := init (7, 1500000)
var stack : array 1 .. 8 of int
var top := 0
var next := 1
loop
    const n := operand (next)
    const op := code (next)
    next += 1
    case op of
        label Op.push :
            top += 1
            stack (top) := n
        label Op.load :
            top += 1
            stack (top) := memory (n)
        label Op.store :
            memory (n) := stack (top)
            top -= 1
        label Op.add :
            top -= 1
            stack (top) += stack (top + 1)
        label Op.multiply :
            top -= 1
            stack (top) *= stack (top + 1)
        label Op.remainder :
            top -= 1
            stack (top) := stack (top) mod stack (top + 1)
        label Op.jumpIf :
            if stack (top) not= 0 then
                next := n
            end if
            top -= 1
        label Op.halt :
            exit
    end case
end loop
put memory (2)
