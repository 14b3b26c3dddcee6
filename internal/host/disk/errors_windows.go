package disk

import (
	"errors"
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"

	"turing/internal/host"
)

// explain replaces an error by its cause, where Windows has only a vague code for that.
func explain(path string, err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, windows.ERROR_SHARING_VIOLATION), errors.Is(err, windows.ERROR_LOCK_VIOLATION):
		return host.ErrInUse
	}
	if refusal := checkName(path); refusal != nil {
		return refusal
	}
	return err
}

// checkName says why no ordinary file can have the path, if that is so.
func checkName(path string) error {
	switch {
	case strings.ContainsFunc(path[len(filepath.VolumeName(path)):], host.IsForbiddenOnWindows):
		return host.ErrBadCharacter
	case host.IsReservedName(path):
		return host.ErrReservedName
	}
	return nil
}
