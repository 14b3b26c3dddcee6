package files

import (
	"fmt"
	"path/filepath"
	"strings"

	"turing/internal/spelling"
)

// Absence says where name was looked for in vain.
func (f FS) Absence(name string) string {
	switch {
	case filepath.IsAbs(name):
		return "there is no such file"
	case f.beside != "":
		return "there is no such file in the working folder or beside the program"
	case f.folder == "" || f.folder == ".":
		return "there is no such file in the working folder"
	}
	return fmt.Sprintf("there is no such file in \"%s\"", f.folder)
}

// Hint is a clause to follow the news that there is no file called name: what
// was probably meant, after a semicolon, or else nothing.
func (f FS) Hint(name string) string {
	if strings.ContainsAny(name, "\b\x7F\x1B\f\n\r\t") {
		return "; a backslash in a string starts an escape, so write `/` between folders"
	}
	typed := name[:strings.LastIndexAny(name, `/\`)+1]
	wanted := strings.ToLower(name[len(typed):])
	folders := []FS{f.here()}
	if f.beside != "" {
		folders = append(folders, f.In(f.beside))
	}
	for _, from := range folders {
		names, _ := from.List(typed + ".") // a folder that can't be listed has no near name
		for _, other := range names {
			if isNear(wanted, strings.ToLower(other)) {
				return fmt.Sprintf("; did you mean \"%s\"?", typed+other)
			}
		}
	}
	return ""
}

// isNear allows for a slip in a name that is not too short, an extension that Windows hid,
// or a name that the shell cut at a blank.
func isNear(wanted, other string) bool {
	stem := strings.TrimSuffix(wanted, filepath.Ext(wanted))
	if extension, longer := strings.CutPrefix(other, wanted+"."); longer {
		return stem != wanted || extension != "in" && extension != "out" && extension != "err"
	}
	return strings.HasPrefix(other, wanted+" ") || len(stem) > 3 && spelling.OneSlipApart(wanted, other)
}
