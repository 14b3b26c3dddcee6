how it happens:
  1. main forks p (0) and p (1) at lines 12 to 13
  2. p (0) writes true to want (0) at line 6
  3. p (1) writes true to want (1) at line 6
and then this repeats for ever:
  4. p (0) reads want (1) = true at line 8
       reads cancelled = false at line 9
  5. p (1) reads want (0) = true at line 8
       reads cancelled = false at line 9

