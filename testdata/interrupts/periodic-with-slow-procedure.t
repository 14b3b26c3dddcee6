% A periodic interrupt does not keep a finished program alive, even if its procedure lasts longer than the period.
% args: run --interrupt 1@1+2
monitor port : 1
    procedure arrived : 1
        put "served at ", simutime
        pause 5
    end arrived
end port

pause 4
put "main ends"
