% new changes its variable only once the object is initialised, in a monitor class and a descendant too.
var head : ^anyclass := nil
var failing := false
class Link
    import head
    export next
    const next := head
end Link
monitor class Base
    import failing
    assert not failing
end Base
monitor class Child
    inherit Base
end Child

new Link, head
const first := head
new Link, head
put Link (head).next = first, " ", Link (first).next = nil

var guards : array 1 .. 1 of ^Base
procedure make
    handler (e)
        put "failed ", e
    end handler
    new Child, guards (1)
end make
make
const kept := guards (1)
failing := true
make
put guards (1) = kept
