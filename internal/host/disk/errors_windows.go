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
	case strings.ContainsFunc(path[len(filepath.VolumeName(path)):], isForbidden):
		return host.ErrBadCharacter
	case isReserved(path):
		return host.ErrReservedName
	}
	return nil
}

func isForbidden(r rune) bool { return r < ' ' || strings.ContainsRune(`<>:"|?*`, r) }

// isReserved reports whether a path ends in the name of a device. Which names are, with
// an extension, depends on the version of Windows, and filepath.IsLocal asks it.
func isReserved(path string) bool {
	_, name := filepath.Split(path)
	return name != "" && name != ".." && !strings.ContainsFunc(name, isForbidden) && !filepath.IsLocal(name)
}
