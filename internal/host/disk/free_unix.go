//go:build linux || darwin || freebsd

package disk

import "golang.org/x/sys/unix"

func freeBytes(path string) (uint64, error) {
	var volume unix.Statfs_t
	err := unix.Statfs(path, &volume)
	return uint64(volume.Bavail) * uint64(volume.Bsize), err //nolint:unconvert // the types differ between systems
}
