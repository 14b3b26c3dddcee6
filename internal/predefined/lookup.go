package predefined

import (
	"slices"
	"strings"
	"sync"
)

// Lookup finds a name that is visible without an import. At most one result is not nil.
// The name is reserved at every depth of a program, unless it is Unreserved.
func Lookup(name string) (module *Module, entry *Entry) {
	found := catalogFor(name)[name]
	if found.module != nil && found.module.Imported {
		return nil, nil
	}
	return found.module, found.entry
}

// Importable finds a module that a program may name in an import, if no file has that name.
func Importable(name string) *Module { return catalogFor(name)[name].module }

// Modules lists every module, in alphabetical order.
func Modules() []*Module {
	var modules []*Module
	for _, load := range [...]func() catalog{everyday, keyNames, errorNames, exceptionNames, pictureNames} {
		for _, found := range load() {
			if found.module != nil {
				modules = append(modules, found.module)
			}
		}
	}
	slices.SortFunc(modules, func(a, b *Module) int { return strings.Compare(a.Name, b.Name) })
	return modules
}

// Member finds what Module.name stands for, or nil. In a Refused module, any name is a refused one.
func (m *Module) Member(name string) *Entry {
	for i := range m.Members {
		if m.Members[i].Name == name {
			return &m.Members[i]
		}
	}
	if m.Refused != "" {
		return &Entry{Name: name, Refused: m.Refused}
	}
	return nil
}

// catalog finds modules and their unqualified members.
type catalog map[string]meaning

type meaning struct {
	module *Module
	entry  *Entry
}

// Most predefined names are in a few families of constants that few programs
// use. Each family is built only when a name looks like one of its own.
var (
	everyday       = sync.OnceValue(func() catalog { return newCatalog(everydayModules()...) })
	keyNames       = sync.OnceValue(func() catalog { return newCatalog(keyboardModule()) })
	errorNames     = sync.OnceValue(func() catalog { return newCatalog(errorNumberModules()...) })
	exceptionNames = sync.OnceValue(func() catalog { return newCatalog(exceptionsModule()) })
	pictureNames   = sync.OnceValue(func() catalog { return newCatalog(picModule()) })
)

func catalogFor(name string) catalog {
	switch {
	case name == "Keyboard" || strings.HasPrefix(name, "KEY_") || strings.HasPrefix(name, "ORD_"):
		return keyNames()
	case name == "Errno" || name == "ErrorNum" || hasWordPrefix(name, "e") || strings.HasSuffix(name, "ErrorBase"):
		return errorNames()
	case name == "Exceptions" || name == "unixSignalToException" || hasWordPrefix(name, "excp"):
		return exceptionNames()
	case name == "Pic" || hasWordPrefix(name, "pic"):
		return pictureNames()
	}
	return everyday()
}

// hasWordPrefix reports whether name is prefix and then a capital.
func hasWordPrefix(name, prefix string) bool {
	rest, found := strings.CutPrefix(name, prefix)
	return found && rest != "" && 'A' <= rest[0] && rest[0] <= 'Z'
}

func everydayModules() []*Module {
	text, view, streams := textModule(), viewModule(), streamModule()
	random, clock, system := randModule(), timeModule(), sysModule()
	draw, mouse, music := drawModule(), mouseModule(), musicModule()
	student := withWindowedNames(studentModule(text, view, clock, system), view, draw, mouse, music)
	return append(refusedModules(),
		text, view, streams, random, clock, system, student, obsoleteModule(random, system, streams),
		draw, mouse, music, windowModule(), fontModule(), spriteModule(), configModule(), joystickModule(),
		mathModule(), limitsModule(), strModule(), typeConvModule(), intHashMapModule(),
		fileModule(), dirModule(), errorModule(), inputModule(), rgbModule(),
		concurrencyModule(), interruptModule(), lockModule(), simModule())
}

func newCatalog(modules ...*Module) catalog {
	names := make(catalog, 400)
	for _, module := range modules {
		names[module.Name] = meaning{module: module}
		for i := range module.Members {
			if entry := &module.Members[i]; entry.Unqualified {
				names[entry.Name] = meaning{entry: entry}
			}
		}
	}
	return names
}
