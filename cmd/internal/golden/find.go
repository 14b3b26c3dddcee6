package golden

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"turing/internal/files"
	"turing/internal/host"
	"turing/internal/host/disk"
	"turing/internal/loader"
	"turing/internal/quota"
	"turing/interp"
	"turing/lexer"
	"turing/source"
)

// Find lists the programs that paths name or hold, each once. Their other files
// are in the folder expected or, if that is empty, beside them. It reads the programs
// to tell which are parts of others, and holds that to the limits in options.
func Find(ctx context.Context, paths []string, expected string, options Options) ([]Case, error) {
	if info, err := os.Stat(cmp.Or(expected, ".")); expected != "" && (err != nil || !info.IsDir()) {
		return nil, fmt.Errorf("there is no folder \"%s\"", expected)
	}
	var cases []Case
	seen := map[string]bool{}
	for _, path := range paths {
		programs, err := programsIn(path)
		if err != nil {
			return nil, err
		}
		for _, c := range programs {
			if full := FullPath(c.Program); !seen[full] {
				seen[full] = true
				name := strings.TrimSuffix(filepath.Base(c.Program), filepath.Ext(c.Program))
				c.Stem = filepath.Join(cmp.Or(expected, filepath.Dir(c.Program)), name)
				cases = append(cases, c)
			}
		}
	}
	skipParts(ctx, cases, options)
	return cases, nil
}

// FullPath is the absolute form of a path, by which two spellings can be compared.
func FullPath(path string) string {
	full, _ := filepath.Abs(path) // it fails only if there is no working folder
	return cmp.Or(full, path)
}

func isProgram(path string) bool { return strings.EqualFold(filepath.Ext(path), ".t") }

func programsIn(path string) (programs []Case, err error) {
	switch info, err := os.Stat(path); {
	case os.IsNotExist(err):
		return nil, fmt.Errorf("there is no file or folder \"%s\"", path)
	case err != nil:
		return nil, unreadable(path, err)
	case !info.IsDir() && !isProgram(path):
		return nil, fmt.Errorf("\"%s\" is neither a folder nor a program whose name ends in .t", path)
	case !info.IsDir():
		return []Case{{Program: path}}, nil
	}
	// The separator makes the walk follow a link that was named; it follows no other.
	root := path + string(filepath.Separator)
	err = filepath.WalkDir(root, func(name string, entry fs.DirEntry, err error) error {
		switch hidden := name != root && strings.HasPrefix(entry.Name(), "."); {
		case err != nil:
			why := fmt.Sprintf("the folder cannot be read: %v", files.Cause(err))
			programs = append(programs, Case{Program: filepath.Clean(name), Unreadable: why})
		case hidden && entry.IsDir():
			return fs.SkipDir
		case !hidden && !entry.IsDir() && isProgram(name):
			programs = append(programs, Case{Program: name})
		}
		return nil
	})
	if err == nil && len(programs) == 0 {
		err = fmt.Errorf("the folder \"%s\" holds no program whose name ends in .t", path)
	}
	return programs, err
}

func unreadable(path string, err error) error {
	return fmt.Errorf("cannot read \"%s\": %w", path, files.Cause(err))
}

// skipParts marks the units and included files, unless files of their own show that they are tests.
func skipParts(ctx context.Context, cases []Case, options Options) {
	bare := caseSet{}
	for i := range cases {
		if c := &cases[i]; !c.hasFiles() {
			bare.add(c)
		}
	}
	if len(bare) == 0 {
		return
	}
	for _, c := range cases {
		outline := Scan(ctx, c.Program, disk.Sandbox(filepath.Dir(c.Program)), options)
		if part := bare.find(c.Program); part != nil && outline.IsUnit {
			part.Skip = "it is a unit"
		}
		for _, name := range outline.Included {
			if part := bare.find(name); part != nil {
				part.Skip = cmp.Or(part.Skip, "it is included by "+c.Program)
			}
		}
	}
}

// caseSet finds cases by any path that leads to their program, as one in other letter case may.
type caseSet map[string][]*Case // by caseKey

func caseKey(path string) string { return strings.ToLower(FullPath(path)) }

func (s caseSet) add(c *Case) {
	key := caseKey(c.Program)
	s[key] = append(s[key], c)
}

func (s caseSet) find(path string) *Case {
	wanted, err := os.Stat(path)
	if err != nil {
		return nil
	}
	for _, c := range s[caseKey(path)] {
		if info, err := os.Stat(c.Program); err == nil && os.SameFile(info, wanted) {
			return c
		}
	}
	return nil
}

// Outline is what the words of a file show about it.
type Outline struct {
	IsUnit   bool
	IsBlank  bool // it has nothing but comments
	Included []string
}

// Scan finds what it can about a program. Any failure is left for the program's test to report.
func Scan(ctx context.Context, path string, system host.FileSystem, options Options) (outline Outline) {
	ctx, cancel := options.withTimeout(ctx)
	defer cancel()
	sources := &recorder{Loader: loader.New(files.New(system, filepath.Dir(path)))}
	program, err := sources.Loader.Load(nil, path)
	if err != nil {
		return outline
	}
	stream, err := lexer.ScanContext(quota.New(ctx, options.MaxMemory).Context(), program, sources)
	for _, file := range sources.loaded {
		if file != program {
			outline.Included = append(outline.Included, file.Name)
		}
	}
	if err == nil {
		outline.IsUnit, outline.IsBlank = stream.Tokens[0].Text == "unit", len(stream.Tokens) == 1 && !stream.Partial
	}
	return outline
}

// Review compiles a program without running it, and gives its warnings and whether it compiled.
func Review(ctx context.Context, path string, system host.FileSystem, options Options) ([]source.Diagnostic, bool) {
	ctx, cancel := options.withTimeout(ctx)
	defer cancel()
	program, err := interp.CompileConfined(ctx, path, interp.Options{MaxMemory: options.MaxMemory}, system)
	if err != nil {
		return nil, false
	}
	return program.Warnings(), true
}

// recorder is a Loader that remembers what it has loaded.
type recorder struct {
	source.Loader
	loaded []*source.File
}

func (r *recorder) Load(from *source.File, name string) (*source.File, error) {
	file, err := r.Loader.Load(from, name)
	if err == nil {
		r.loaded = append(r.loaded, file)
	}
	return file, err
}
