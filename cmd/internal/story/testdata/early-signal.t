% turns: main; starter#1; runner#1
monitor Line
    export await, fire
    var gun : condition

    procedure await
        wait gun
    end await

    procedure fire
        signal gun
    end fire
end Line

process runner
    Line.await
end runner

process starter
    Line.fire
end starter

fork runner
fork starter
