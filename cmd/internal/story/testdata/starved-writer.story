how it happens:
  1. main forks reader#1, reader#2 and writer#1 at lines 44 to 46
  2. reader#1 calls db.startRead at line 35: writes 1 to readers
  3. writer#1 calls db.startWrite at line 40: reads writing = false, readers = 1 and waits on okToWrite
           at line 24
and then this repeats for ever:
  4. reader#2 calls db.startRead at line 35: writes 2 to readers
  5. reader#1 calls db.endRead at line 36: writes 1 to readers
       calls db.startRead at line 35: writes 2 to readers
  6. reader#2 calls db.endRead at line 36: writes 1 to readers

hint: writer#1 waits on okToWrite, which is never signalled in the part that repeats: there the others keep
      readers at 1 or 2. Make newcomers to db wait while that condition is not empty.

