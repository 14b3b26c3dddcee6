how it happens:
  1. main forks first#1 and second#1 at lines 31 to 32
  2. first#1 calls mutex.P at line 22: writes 0 to mutex.count
  3. second#1 calls turnstile.P at line 27: writes 0 to turnstile.count
       reads count = 0 and writes 1 at line 28
       calls mutex.P at line 29: reads mutex.count = 0 and waits on mutex.positive at line 8
  4. first#1 reads count = 1 and writes 2 at line 23
       calls turnstile.P at line 24: reads turnstile.count = 0 and waits on turnstile.positive at line 8

hint: the processes take their resources in opposite orders: second#1 calls turnstile.P and then calls
      mutex.P; first#1 calls mutex.P and then calls turnstile.P. Have them all follow one order.

