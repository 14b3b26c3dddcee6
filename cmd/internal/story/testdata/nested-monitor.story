how it happens:
  1. main forks courier#1 and addressee#1 at lines 40 to 41
  2. addressee#1 calls Lobby.collect at line 37
       calls Box.await at line 28: reads full = false and waits on filled at line 14
  3. courier#1 calls Lobby.deliver at line 33 and is kept out

hint: the `wait` at line 14 releases only the innermost monitor, Box. addressee#1 called that from inside
      Lobby, which it still holds, so courier#1 cannot get in. Make the call after leaving Lobby.

