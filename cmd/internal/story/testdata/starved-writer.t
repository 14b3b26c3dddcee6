% turns: main; reader#1 to 16; writer#1; cycle; reader#2 to 16; reader#1 to 9; reader#1 to 16; reader#2 to 9
% verdict: starvation; writer#1

monitor db
    export startRead, endRead, startWrite, endWrite
    var readers := 0
    var writing := false
    var okToRead, okToWrite : condition
    procedure startRead
        if writing then
            wait okToRead
        end if
        readers += 1
        signal okToRead
    end startRead
    procedure endRead
        readers -= 1
        if readers = 0 then
            signal okToWrite
        end if
    end endRead
    procedure startWrite
        if writing or readers > 0 then
            wait okToWrite
        end if
        writing := true
    end startWrite
    procedure endWrite
        writing := false
        signal okToRead
    end endWrite
end db
process reader
    loop
        db.startRead
        db.endRead
    end loop
end reader
process writer
    db.startWrite
    put "written"
    db.endWrite
end writer
fork reader
fork reader
fork writer
