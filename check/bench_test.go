package check_test

import (
	"fmt"
	"strings"
	"testing"

	"turing/source"
)

// BenchmarkFile parses and checks programs of several shapes, at two sizes, to show that the cost is linear.
func BenchmarkFile(b *testing.B) {
	shapes := []struct {
		name, start, piece string
		wrong              bool
	}{
		{name: "procedures", start: "var total := 0\nfunction f0 (n : int) : int\nresult n\nend f0\n",
			piece: `function f%[2]d (n : int) : int
    var sum := f%[1]d (n - 1)
    for i : 1 .. n
        if i mod 2 = 0 and sum > total then
            sum += i * 3
            put "even: ", intstr (sum) : 8
        end if
    end for
    result sum
end f%[2]d
`},
		{name: "globals", start: "var v0 := 0\n", piece: "var v%[2]d := v%[1]d + 1\n"},
		{name: "errors", wrong: true, piece: "var v%[2]d : int := \"text\"\nput w%[1]d\n"},
		{name: "inheritance",
			start: "class C0\nexport p\nvar a0 := 0\nprocedure p\nend p\nend C0\nvar root : ^C0\n",
			piece: `class C%[2]d
    inherit C%[1]d
    var a%[2]d := a0 + a%[1]d
    body procedure p
        C0.p
    end p
end C%[2]d
new C%[2]d, root
`},
	}
	for _, shape := range shapes {
		for _, lines := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", shape.name, lines), func(b *testing.B) {
				text := shape.start + repeat(lines/strings.Count(shape.piece, "\n"), shape.piece)
				b.ReportAllocs()
				for b.Loop() {
					if _, diagnostics := checkText(text); source.HasErrors(diagnostics) != shape.wrong {
						b.Fatal(diagnostics)
					}
				}
				b.ReportMetric(float64(lines*b.N)/b.Elapsed().Seconds(), "lines/s")
			})
		}
	}
}
