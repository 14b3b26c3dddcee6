package source

// File is the text of one source file.
type File struct {
	Name string // as messages show it
	Text string // UTF-8, with \n for every line end
}

// Loader finds the files that include and import name.
type Loader interface {
	// Load reads the file called name, looking beside from, which is nil for the
	// main program. Every name for one file gives the same *File.
	Load(from *File, name string) (*File, error)
}
