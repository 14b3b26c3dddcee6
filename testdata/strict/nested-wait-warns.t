% A wait that keeps an outer monitor held is only a warning, called or not.
% args: check --strict
% exit: 0
% stderr: warning: this `wait` releases `inner`, but `outer` stays held
% stderr: `outer.sleep` calls `inner.sleep`
monitor inner
    export sleep
    var woken : condition
    procedure sleep
        wait woken
    end sleep
end inner

monitor outer
    import inner
    export sleep
    procedure sleep
        inner.sleep
    end sleep
end outer
