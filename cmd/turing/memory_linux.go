package main

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// allowedMemory is how much this process may take, by ulimit and by its control group, such as a container's.
func allowedMemory() int64 {
	system := os.DirFS("/")
	const addressSpaceField, dataField = 0, 5
	return min(
		belowUlimit(system, syscall.RLIMIT_AS, addressSpaceField),
		belowUlimit(system, syscall.RLIMIT_DATA, dataField),
		controlGroupLimit(system),
	)
}

// belowUlimit is what is left of a resource whose use is a field of /proc/self/statm. Go has already reserved
// hundreds of megabytes of addresses, and takes more in large pieces, of which the last may not fit.
func belowUlimit(system fs.FS, resource, field int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Cur >= unlimited {
		return unlimited
	}
	const piece = 64 << 20
	var pages int64
	statistics, _ := fs.ReadFile(system, "proc/self/statm")
	if fields := strings.Fields(string(statistics)); field < len(fields) {
		pages, _ = strconv.ParseInt(fields[field], 10, 64)
	}
	return int64(limit.Cur) - pages*int64(os.Getpagesize()) - piece
}

// controlGroupLimit is the least limit of this process's group and those above it, in either version of the interface.
// A container may show its own group as the root, so a group that cannot be found is passed over.
func controlGroupLimit(system fs.FS) int64 {
	least := int64(unlimited)
	memberships, _ := fs.ReadFile(system, "proc/self/cgroup")
	for line := range strings.Lines(string(memberships)) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, name := "sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, name = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Clean("/" + group); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(system, path.Join(mount, group, name))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				least = min(least, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}
