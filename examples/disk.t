% A disk driver. Only its device monitor touches the hardware, and an interrupt
% says when a transfer is over. Above it, an elevator orders the requests.
%
%     turing run --trace disk.html examples/disk.t
import Interrupt

const pervasive diskDevice := 2

monitor drive : 4
    import Interrupt
    export transfer
    var arm := 0
    var done : deferred condition

    % Nobody calls this: the device does.
    procedure finished : diskDevice
        signal done
    end finished

    procedure transfer (cylinder : int)
        % This line plays the hardware, which crosses ten cylinders in a unit of time.
        Interrupt.After (diskDevice, 1 + abs (cylinder - arm) div 10)
        arm := cylinder
        % The interrupt cannot come too soon, for it must wait until the monitor is free.
        wait done
    end transfer
end drive

% The arm sweeps one way while there are requests ahead of it, and then turns.
monitor elevator
    export request, release
    const last := 199
    var position := 0
    var rising := true
    var busy := false
    var upward, downward : priority condition

    procedure request (cylinder : int)
        if busy and (cylinder > position or cylinder = position and not rising) then
            wait upward, cylinder
        elsif busy then
            wait downward, last - cylinder
        end if
        busy := true
        position := cylinder
    end request

    procedure release
        busy := false
        if rising and empty (upward) or not rising and empty (downward) then
            rising := not rising
        end if
        if rising then
            signal upward
        else
            signal downward
        end if
    end release
end elevator

process reader (arrival, cylinder : int)
    pause arrival
    elevator.request (cylinder)
    drive.transfer (cylinder)
    put "time ", simutime : 2, ": cylinder ", cylinder : 3, ", asked for at ", arrival
    elevator.release
end reader

const wanted : array 0 .. 6 of int := init (90, 180, 30, 120, 10, 150, 60)
for i : 0 .. upper (wanted)
    fork reader (i, wanted (i))
end for
