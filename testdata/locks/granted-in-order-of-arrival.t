% A release grants the waiters that now fit, in order of arrival; one that does not fit holds up nobody.
import Lock

process waiter (arrival : int, names : string)
    pause arrival
    Lock.Add (names)
    pause arrival
    put names, " from ", simutime - arrival
    pause 10 - arrival
end waiter

Lock.Add ("a")
fork waiter (1, "a(1),b")
fork waiter (2, "a")
fork waiter (3, "a(2)")
fork waiter (4, "a(1,1)")
pause 10
Lock.Remove ("a")
