import Lock
Lock.Add (names) % ERROR "`names` has not been declared"
