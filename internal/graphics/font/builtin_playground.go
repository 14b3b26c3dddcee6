//go:build playground

package font

import "syscall/js"

// builtInFile fetches the TrueType file of a built-in family. The fonts are a third of the playground's size, and
// most programs need only one.
func builtInFile(family string, style Style) []byte {
	name := map[string]string{Mono: "mono", Serif: "serif", Sans: "sans"}[family]
	name += [...]string{"regular", "bold", "italic", "bolditalic"}[style]
	fetched := js.Global().Get("turingHost").Call("font", name)
	data := make([]byte, fetched.Length())
	js.CopyBytesToGo(data, fetched)
	return data
}
