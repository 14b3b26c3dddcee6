how it happens:
  1. main forks ab#1 and ba#1 at lines 19 to 20
  2. ab#1 locks a at line 6
  3. ba#1 locks b at line 10
       waits to lock a at line 11
  4. ab#1 waits to lock b at line 7

hint: the processes take their resources in opposite orders: ba#1 locks b and then locks a; ab#1 locks a and
      then locks b. Have them all follow one order.

