% Initialising an object of a monitor class enters it.
monitor class Journal
end Journal

monitor line : 2
    import Journal
    export start
    procedure start
        var j : ^Journal
        new j % ERROR "reaches `Journal`"
    end start
end line
