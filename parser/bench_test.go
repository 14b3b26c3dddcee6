package parser

import (
	"strings"
	"testing"

	"turing/lexer"
	"turing/source"
)

const typicalProcedure = `procedure insert (var list : array 1 .. * of int, count, item : int)
    % Keep the list in order.
    var place := count
    loop
        exit when place = 0 or list (place) <= item
        list (place + 1) := list (place)
        place -= 1
    end loop
    if place < count then
        put "moved ", count - place : 4, " items" ..
    else
        report (item, true)
    end if
    list (place + 1) := item
end insert

`

func BenchmarkParse(b *testing.B) {
	for name, lines := range map[string]int{"10000 lines": 10_000, "100000 lines": 100_000} {
		file := &source.File{Text: strings.Repeat(typicalProcedure, lines/strings.Count(typicalProcedure, "\n"))}
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Parse(file, nil)
			}
			b.ReportMetric(float64(lines*b.N)/b.Elapsed().Seconds(), "lines/s")
		})
	}
}

// BenchmarkFirstParse includes building the rules, as a run of the command does.
func BenchmarkFirstParse(b *testing.B) {
	for name, text := range map[string]string{"hi": `put "hi"`, "procedure": typicalProcedure} {
		file := &source.File{Text: text}
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				p := newParser(lexer.Scan(file, nil), nil)
				newGrammar().serve(p)
				p.file(file)
			}
		})
	}
}
