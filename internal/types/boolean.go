package types

// BoolOrdinal is the ordinal that stands for a boolean: 0 for false, and 1 for true.
func BoolOrdinal(b bool) int64 {
	if b {
		return 1
	}
	return 0
}
