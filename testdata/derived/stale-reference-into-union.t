% A reference to a field of one alternative cannot forge a pointer in another.
var u : union : 1 .. 2 of
        label 1 : number : int
        label 2 : link : ^int
    end union
procedure forge (var number : int)
    tag u, 2
    new u.link
    ^(u.link) := 7
    number := 12345
    put ^(u.link)
end forge
tag u, 1
forge (u.number)
