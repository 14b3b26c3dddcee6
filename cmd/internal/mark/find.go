package mark

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"turing/cmd/internal/golden"
	"turing/internal/files"
	"turing/internal/lazy"
)

// findAll sorts what is on the disk into cases, students and data.
func (m *marking) findAll() error {
	entries, err := os.ReadDir(m.Cases)
	if err != nil {
		return fmt.Errorf("cannot read the folder of cases \"%s\": %w", m.Cases, files.Cause(err))
	}
	if _, err := os.Stat(cmp.Or(m.Solution, m.Cases)); err != nil {
		return fmt.Errorf("cannot read the solution \"%s\": %w", m.Solution, files.Cause(err))
	}
	m.keepPrivate(m.Cases, m.Solution)
	m.keepPrivate(m.Reports...)
	if err := m.findCases(entries); err != nil {
		return err
	}
	for _, path := range m.Submissions {
		if err := m.findStudents(path); err != nil {
			return err
		}
	}
	if len(m.students) == 0 {
		return fmt.Errorf("there is no submission in \"%s\"", strings.Join(m.Submissions, `" or "`))
	}
	m.nameStudents()
	m.keepPrivate(m.Submissions...)
	// Each student's files are listed before the students become private, which keeps them out of the data.
	for _, student := range m.students {
		student.own, student.Problem = m.filesOfStudent(student.path)
	}
	for _, student := range m.students {
		m.keepPrivate(student.path)
	}
	m.data, err = m.filesIn(m.Cases)
	m.data = slices.DeleteFunc(m.data, func(f file) bool { return isNamedAsProgram(f.name) || isResult(f.name) })
	return err
}

func (m *marking) keepPrivate(paths ...string) {
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			m.private = append(m.private, info)
		}
	}
}

func (m *marking) isPrivate(info fs.FileInfo) bool {
	return slices.ContainsFunc(m.private, func(other fs.FileInfo) bool { return os.SameFile(info, other) })
}

// identify is used in place of what a folder's listing says, which on Windows may not tell one file from another.
func identify(path string) (fs.FileInfo, error) { return os.Lstat(path) }

func ending(name string) string { return strings.ToLower(filepath.Ext(name)) }

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

// isResult recognises what may be expected in a case that is not being marked, as in a folder of older ones.
func isResult(name string) bool { return ending(name) == ".out" || ending(name) == ".err" }

// findCases makes a case of each name that has a case's files. A picture alone is data, unless there is no other case.
func (m *marking) findCases(entries []fs.DirEntry) error {
	endings := map[string][]string{} // by stem
	var stems, pictures []string
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() || isLitter(name) || !slices.Contains(golden.Endings[:], ending(name)) {
			continue
		}
		endings[stem(name)] = append(endings[stem(name)], filepath.Ext(name))
		if ending(name) == ".png" {
			pictures = append(pictures, stem(name))
		} else {
			stems = append(stems, stem(name))
		}
	}
	switch {
	case stems == nil && m.Solution != "":
		stems = []string{stem(filepath.Base(m.Solution))}
	case stems == nil && pictures == nil:
		return fmt.Errorf("the folder \"%s\" holds no case, such as one.in with one.out", m.Cases)
	case stems == nil:
		stems = pictures
	}
	slices.SortFunc(stems, compareNaturally)
	for _, name := range slices.Compact(stems) {
		path, expects := filepath.Join(m.Cases, name), m.Solution != ""
		for _, end := range endings[name] {
			m.keepPrivate(path + end)
			expects = expects || isResult(end) || ending(end) == ".png"
		}
		if !expects {
			return fmt.Errorf("there is %s but no %s.out; write one, or name your own program with --solution",
				path+endings[name][0], name)
		}
		c := golden.Case{Stem: path}
		if err := c.Verify(); err != nil {
			return err
		}
		m.cases = append(m.cases, c)
	}
	return nil
}

// isLitter recognises what systems and archivers leave in folders.
func isLitter(name string) bool {
	return strings.HasPrefix(name, ".") ||
		slices.Contains([]string{"__macosx", "thumbs.db", "desktop.ini"}, strings.ToLower(name))
}

func (m *marking) findStudents(folder string) error {
	info, err := os.Stat(folder)
	if err == nil && !info.IsDir() {
		m.students = append(m.students, &Student{path: folder})
		return nil
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return fmt.Errorf("cannot read the submissions in \"%s\": %w", folder, files.Cause(err))
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return compareNaturally(a.Name(), b.Name()) })
	cases, _ := os.Stat(m.Cases) // it has been read
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		own, err := identify(path)
		isData := os.SameFile(info, cases) && !entry.IsDir() && !isNamedAsProgram(entry.Name())
		isKnown := slices.ContainsFunc(m.students, func(s *Student) bool { return s.path == path })
		if !isLitter(entry.Name()) && !isData && !isKnown && (err != nil || !m.isPrivate(own)) {
			m.students = append(m.students, &Student{path: path})
		}
	}
	return nil
}

// nameStudents gives each the shortest name that no other has.
func (m *marking) nameStudents() {
	forms := []func(string) string{
		func(path string) string {
			return cmp.Or(withoutProgramEnding(filepath.Base(path)), filepath.Base(path))
		},
		filepath.Base,
		filepath.ToSlash,
	}
	for i, form := range forms {
		users := map[string]int{}
		for _, student := range m.students {
			users[cmp.Or(student.Name, form(student.path))]++
		}
		for _, student := range m.students {
			if name := form(student.path); student.Name == "" && (users[name] == 1 || i == len(forms)-1) {
				student.Name = name
			}
		}
	}
}

func (m *marking) filesOfStudent(path string) (own []file, problem string) {
	info, err := os.Lstat(path)
	switch {
	case err != nil:
		return nil, "it cannot be read: " + files.Cause(err).Error()
	case info.Mode().IsRegular():
		return []file{{path, filepath.Base(path), info}}, ""
	case !info.IsDir():
		return nil, "it is a link or a device, and not a file or a folder"
	}
	if own, err = m.filesIn(path); err != nil && !slices.ContainsFunc(own, file.isNamedAsProgram) {
		return nil, err.Error()
	}
	return own, ""
}

// filesIn lists the ordinary files below a folder that are not private. It follows no link, and goes on past an error.
func (m *marking) filesIn(folder string) (found []file, failures error) {
	root := folder + string(filepath.Separator) // which follows a link that the teacher named
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		var info fs.FileInfo
		if err == nil {
			info, err = identify(path)
		}
		switch {
		case err != nil:
			failures = cmp.Or(failures,
				errors.New("cannot read \""+filepath.Clean(path)+"\": "+files.Cause(err).Error()))
		case path == root:
		case (isLitter(entry.Name()) || m.isPrivate(info)) && entry.IsDir():
			return fs.SkipDir
		case !isLitter(entry.Name()) && !m.isPrivate(info) && info.Mode().IsRegular():
			name, _ := filepath.Rel(folder, path) // the walk joined them
			found = append(found, file{path, name, info})
		}
		return nil
	})
	return found, failures
}

// compareNaturally orders names without regard to letter case, and with 2 before 10.
func compareNaturally(a, b string) int {
	return cmp.Or(strings.Compare(sortingKey(a), sortingKey(b)), strings.Compare(a, b))
}

var digits = lazy.Regexp(`\d+`)

func sortingKey(name string) string {
	padded := func(number string) string { return fmt.Sprintf("%020s", number) }
	return digits().ReplaceAllStringFunc(strings.ToLower(name), padded)
}
