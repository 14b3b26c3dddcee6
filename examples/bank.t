% Bank transfers under M's locks. A transfer takes both of its accounts in one
% request, so no order of locking can deadlock. The auditor locks their common
% ancestor, and so never sees money in transit.
import Lock

var balance : array 1 .. 4 of int := init (100, 100, 100, 100)

function account (n : int) : string
    result "bank(" + intstr (n) + ")"
end account

process transfer (start, payer, payee, amount : int)
    pause start
    const both := account (payer) + "," + account (payee)
    if not Lock.TryAdd (both, 6) then
        put simutime : 2, "  ", payer, " -> ", payee, "  gives up waiting"
        return
    end if
    if balance (payer) < amount then
        put simutime : 2, "  ", payer, " -> ", payee, "  cannot pay ", amount
    else
        balance (payer) -= amount
        pause 5
        balance (payee) += amount
        put simutime : 2, "  ", payer, " -> ", payee, "  pays ", amount
    end if
    Lock.Remove (both)
end transfer

process audit (start : int)
    pause start
    Lock.Add ("bank")
    var sum := 0
    put simutime : 2, "  audit  " ..
    for n : 1 .. upper (balance)
        put balance (n) : 4 ..
        sum += balance (n)
    end for
    put " = ", sum
    assert sum = 400
    Lock.Remove ("bank")
end audit

fork transfer (0, 1, 2, 70)
fork transfer (1, 3, 4, 20) % other accounts, so it need not wait
fork transfer (2, 2, 1, 10) % the first one's accounts, in the other order
fork transfer (3, 1, 3, 5)
fork audit (4)
fork transfer (12, 1, 4, 90)
