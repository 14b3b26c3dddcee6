var shared, fixed := 1
module Safe
    import const fixed, missing % ERROR "`missing` has not been declared"
    export peek, level, opaque key, master, ~. open2, peek, absent, opaque count % WARNING "twice" % ERROR "does not declare" % ERROR "only a type"
    type key : record code : int end record
    const master : key := init (1)
    var secret, level, open2, count := 7
    function peek (k : key) : int
        result k.code + secret + missing
    end peek
    fixed := shared % WARNING "imported as `const`" % WARNING "does not import it"
    put shared
    invariant secret % ERROR "boolean"
    return % ERROR "initialise a module"
end Safe

put Safe.secret % ERROR "does not export `secret`"
put Safe.peak (Safe.master) % ERROR "did you mean `peek`?"
put level % ERROR "Safe.level"
put Safe -> level % ERROR "write `Safe.level`"
put open2, Safe.absent
Safe.level := 1 % WARNING "without `var`"
var k : Safe.key := Safe.master
put Safe.peek (k)
put k.code % ERROR "only `Safe` can look inside"
put k = k % ERROR "cannot compare"
var forged : Safe.key := init (2) % ERROR "opaque"

module Clash % ERROR "`shared` is already declared"
    export ~. shared
    var shared := 2
end Clash
module Numbers
    export opaque all
    type id : int
    const first : id := 1
    const second := first + 1
end Numbers
put Numbers.second + 1
put Numbers.first + 1 % ERROR "opaque type Numbers.id"
procedure p
    module Inner % ERROR "inside the procedure"
    end Inner
end p
module Face
    implement by Other % ERROR "only in a unit"
end Face
module House
    export Attic, Box
    module Attic
        export store
        procedure store
        end store
    end Attic
    class Box
    end Box
    Attic.store
end House
var box : ^House.Box
House.Attic.store % WARNING "export var Attic"
new box % WARNING "export var Box"
