% The initialisation waits, but no other process can get the pointer before it is over.
% args: check --strict
% exit: 0
forward procedure nap

class Page
    import nap
    export size
    var size := 0
    nap
    size := 1
end Page

monitor shelf
    import Page
    export fill, top, rest
    var page : ^Page := nil
    var never : timeout condition
    procedure fill
        new page
    end fill
    function top : ^Page
        result page
    end top
    procedure rest
        wait never, 0
    end rest
end shelf

body procedure nap
    shelf.rest
end nap

process reader
    const page := shelf.top
    if page not= nil then
        put page -> size
    end if
end reader

fork reader
shelf.fill
