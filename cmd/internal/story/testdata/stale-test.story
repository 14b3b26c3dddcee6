how it happens:
  1. main forks taker#1, taker#2 and giver#1 at lines 29 to 31
  2. taker#1 calls shelf.take at line 23: reads count = 0 and waits on stocked at line 12
  3. giver#1 calls shelf.give at line 20: writes 1 to count and signals stocked at line 8, which wakes taker#1
  4. taker#2 calls shelf.take at line 23: writes 0 to count
  5. taker#1 goes on in shelf at line 12: reads count = 0 and fails an assertion at line 14

hint: the `wait` at line 12 is under `if`, but a signal on stocked does not hand the monitor over. After
      taker#1 was woken, and before it went on, taker#2 changed count. Put the `wait` in a loop that makes the
      test again.

