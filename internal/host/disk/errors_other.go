//go:build !windows

package disk

// Only Windows forbids names, or the deleting of an open file.

func explain(_ string, err error) error { return err }
func checkName(string) error            { return nil }
