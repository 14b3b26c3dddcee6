% stderr: help: .*`string`
var answer : char := "yes" % FAILS "one character"
