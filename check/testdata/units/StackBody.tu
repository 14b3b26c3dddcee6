unit
module StackBody
    implement Stack
    import Client
    var top := Client.size
    body procedure push
        top += n
    end push
end StackBody
