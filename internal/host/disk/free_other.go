//go:build !linux && !darwin && !freebsd && !windows

package disk

import "errors"

func freeBytes(string) (uint64, error) { return 0, errors.ErrUnsupported }
