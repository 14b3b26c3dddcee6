% The usual test of an open says why the open failed.
% stderr: note: earlier, "absent.txt" could not be opened
var stream : int
open : stream, "absent.txt", get
assert stream > 0 % FAILS "stream is -10"
