package main

import (
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

// allowedMemory is how much this process may take, by ulimit and by its control group, such as a container's.
func allowedMemory() int64 {
	const addressSpaceField, dataField = 0, 5
	return min(
		belowUlimit(syscall.RLIMIT_AS, addressSpaceField),
		belowUlimit(syscall.RLIMIT_DATA, dataField),
		controlGroupLimit(readSystemFile),
	)
}

// belowUlimit is what is left of a resource whose use is a field of /proc/self/statm. Go has already reserved
// hundreds of megabytes of addresses, and takes more in large pieces, of which the last may not fit.
func belowUlimit(resource, field int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Cur >= unlimited {
		return unlimited
	}
	const piece = 64 << 20
	var pages int64
	if fields := strings.Fields(readSystemFile("/proc/self/statm")); field < len(fields) {
		pages, _ = strconv.ParseInt(fields[field], 10, 64)
	}
	return int64(limit.Cur) - pages*int64(os.Getpagesize()) - piece
}

// controlGroupLimit is the least limit of this process's group and those above it, in either version of the interface.
// A container may show its own group as the root, so a group that cannot be found is passed over.
func controlGroupLimit(read func(path string) string) int64 {
	least := int64(unlimited)
	for line := range strings.Lines(read("/proc/self/cgroup")) {
		_, line, _ = strings.Cut(strings.TrimSpace(line), ":")
		controllers, group, _ := strings.Cut(line, ":")
		mount, name := "/sys/fs/cgroup", "memory.max"
		if slices.Contains(strings.Split(controllers, ","), "memory") {
			mount, name = "/sys/fs/cgroup/memory", "memory.limit_in_bytes"
		} else if controllers != "" {
			continue
		}
		for group = path.Clean("/" + group); ; group = path.Dir(group) {
			text := read(path.Join(mount, group, name))
			if limit, err := strconv.ParseInt(strings.TrimSpace(text), 10, 64); err == nil {
				least = min(least, limit)
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// readSystemFile gives one of the kernel's short files, or "" if it cannot be read. Every run reads several, and
// package os would make twice as many system calls for each.
func readSystemFile(path string) string {
	file, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return ""
	}
	defer func() { _ = syscall.Close(file) }()
	var text []byte
	var piece [512]byte
	for {
		count, err := syscall.Read(file, piece[:])
		if err != nil || count == 0 {
			return string(text)
		}
		text = append(text, piece[:count]...)
	}
}
