% A cycle can pass through both a lock and a monitor.
% exit: 3
% stderr: waiting for lock `\^a\(1\)`, with `\^a` held by teller \(7\)
% stderr: waiting to enter monitor `vault`, held by auditor
% stderr: the cycle
import Lock

monitor vault
    import Lock
    export count
    procedure count
        pause 2
        Lock.Add ("^a(1)")
    end count
end vault

process teller (n : int)
    Lock.Add ("^a")
    pause 1
    vault.count
end teller

process auditor
    vault.count
end auditor

fork auditor
fork teller (7)
