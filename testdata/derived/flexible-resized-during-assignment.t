% An assignment reaches its element even if computing the value moves the array.
type node :
    record
        left : int
        name : string
    end record
var nodes : flexible array 1 .. 1 of node
function grown : int
    new nodes, upper (nodes) * 4
    result upper (nodes)
end grown
function emptied : int
    free nodes
    result 0
end emptied
nodes (1).left := grown
nodes (1).left += grown
nodes (1).name := intstr (grown)
nodes (1).name += " " + intstr (grown)
put nodes (1).left, " ", nodes (1).name
nodes (1).left := emptied % FAILS "`nodes (1).left` no longer exists"
