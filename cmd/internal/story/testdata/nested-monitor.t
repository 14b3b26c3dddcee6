% turns: main; addressee#1; courier#1
monitor Box
    export fill, await
    var full := false
    var filled : condition

    procedure fill
        full := true
        signal filled
    end fill

    procedure await
        if not full then
            wait filled
        end if
    end await
end Box

monitor Lobby
    import Box
    export deliver, collect

    procedure deliver
        Box.fill
    end deliver

    procedure collect
        Box.await
    end collect
end Lobby

process courier
    Lobby.deliver
end courier

process addressee
    Lobby.collect
end addressee

fork courier
fork addressee
