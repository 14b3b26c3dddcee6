import Lock

procedure rest
    pause 1
end rest

procedure relay
    rest
end relay

monitor disk : 1
    import rest, relay
    export start, poll

    procedure settle
        delay (5) % WARNING "`delay` can suspend a process in the device monitor `disk`"
    end settle

    procedure start
        settle
        Time.Delay (5) % WARNING "`Time.Delay`"
        Lock.Add ("a") % WARNING "`Lock.Add`"
        Lock.Set ("a") % WARNING "`Lock.Set`"
        Lock.Remove ("a")
        relay % WARNING "this call leads to `pause`" "`start` calls `relay`" "`relay` calls `rest`" "4: `rest` uses `pause`"
    end start

    function poll : boolean
        if Lock.TryAdd ("a", 0) then
            result Lock.TrySet ("b", 5) % WARNING "`Lock.TrySet`"
        end if
        result false
    end poll

    procedure done : 1
        pause 5 % WARNING "`pause` can suspend the interrupt procedure `done`"
    end done
end disk

monitor timer
    export slow

    procedure slow
        pause 1
    end slow

    procedure tick : 2
        slow % WARNING "can suspend the interrupt procedure `tick`" "`slow` uses `pause`"
    end tick
end timer
