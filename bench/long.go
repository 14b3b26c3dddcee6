package main

import (
	"fmt"
	"io"
	"strings"
)

// chapter is forty lines of ordinary Turing. Each copy has its own names, and calls the copy before.
const chapter = `%% Chapter %[1]d.
type Item%[1]d :
    record
        name : string (20)
        price : real
        stock : 0 .. 1000
    end record

module Store%[1]d
    import Item%[1]d, total%[2]d
    export worth
    var items : array 1 .. 10 of Item%[1]d
    function worth (least : int) : real
        var sum := total%[2]d (least)
        for i : 1 .. upper (items)
            if items (i).stock >= least and items (i).name not= "" then
                sum += items (i).price * items (i).stock
            elsif i mod 2 = 0 then
                put "item ", i : 3, " is short of ", least - items (i).stock
            end if
        end for
        result sum
    end worth
end Store%[1]d

function total%[1]d (n : int) : real
    var left := n
    loop
        exit when left < 10
        case left mod 3 of
            label 0 : left := left div 2
            label : left -= 1
        end case
    end loop
    result Store%[1]d.worth (left) + sqrt (n)
end total%[1]d

var sum%[1]d := total%[1]d (%[1]d)
put sum%[1]d : 10 : 2

`

// writeLongProgram writes a correct program of about that many lines.
func writeLongProgram(w io.Writer, lines int) error {
	_, err := io.WriteString(w, "function total0 (n : int) : real\n    result n\nend total0\n")
	for i := 1; i <= lines/strings.Count(chapter, "\n") && err == nil; i++ {
		_, err = fmt.Fprintf(w, chapter, i, i-1)
	}
	return err
}
