how it happens:
  1. main forks a#1 and b#1 at lines 18 to 19
  2. a#1 locks knife at line 6
  3. b#1 locks fork at line 13
and then this repeats for ever:
  4. a#1 fails to lock fork at line 7
  5. b#1 fails to lock knife at line 14
  6. a#1 unlocks knife at line 8
       locks knife at line 6
  7. b#1 unlocks fork at line 15
       locks fork at line 13

