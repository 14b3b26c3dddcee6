how it happens:
  1. main forks runner#1 and starter#1 at lines 23 to 24
  2. starter#1 calls Line.fire at line 20: signals gun at line 11, which wakes nobody
  3. runner#1 calls Line.await at line 16: waits on gun at line 7

hint: starter#1 signalled gun at line 11 before runner#1 waited on it, and a signal that finds no waiter is
      lost. Record the event in a variable of the monitor, and wait only if it has not happened.

