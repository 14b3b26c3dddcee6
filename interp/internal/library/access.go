package library

import (
	"os"
	"strings"

	"turing/internal/excp"
)

// Access is a set of the capabilities that open lists.
type Access uint8

// The capabilities.
const (
	Get Access = 1 << iota
	Put
	Read
	Write
	Seek
	Mod

	input  = Get | Read
	output = Put | Write
)

func (a Access) join(separator string) string {
	var words []string
	for i, word := range [...]string{"get", "put", "read", "write", "seek", "mod"} {
		if a&(1<<i) != 0 {
			words = append(words, "`"+word+"`")
		}
	}
	return strings.Join(words, separator)
}

func (a Access) flag() int {
	if a&output == 0 {
		return os.O_RDONLY
	}
	flag := os.O_CREATE | os.O_WRONLY
	if a&input != 0 {
		flag = os.O_CREATE | os.O_RDWR
	}
	if a&Mod == 0 {
		flag |= os.O_TRUNC
	}
	return flag
}

// ParseMode reads the mode of the old form of open.
func ParseMode(mode []byte) (Access, error) {
	switch strings.ToLower(string(trim(mode))) {
	case "r":
		return Get, nil
	case "w":
		return Put, nil
	}
	return 0, excp.New(excp.IllegalOpenMode, `the mode of an open must be "r" or "w", not %s`, quote(mode))
}
