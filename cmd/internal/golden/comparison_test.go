package golden

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEachComparisonAcceptsWhatTheStricterOnesDo(t *testing.T) {
	const none = Numbers + 1
	for _, c := range []struct {
		wanted, printed string
		first           Comparison // the strictest that accepts it
	}{
		{"a 1\nb\n", "a 1  \nb", Blanks},
		{"a\n", "a\n\n\n", Blanks},
		{"7\n", "7\nPress any key to continue . . .", Blanks},
		{"7\n", "7\n\n-- Please hit ENTER to quit --\nGoodbye!\n", Blanks},
		{"7\nPress a key\n", "7\n", Blanks},
		{"Press a key for the answer\n7\n", "Press a key for the answer\n8\n", none},
		{"7\n", "Press any key\n", none},
		{"a\nb\n", "a\n\nb\n", Words},
		{"Total: 7\n", " total:7\n", Words},
		{"1 2\n", "12\n", none},
		{"1.5\n", "1 . 5\n", none},
		{"yes\n", "no\n", none},
		{"yes\n", "yes no\n", none},
		{"Average 83.33\n", "Enter 3 marks: The mean is 83.333333.\n", Numbers},
		{"Mark 83.33\n", "83.3\n", none},
		{"Enter mark 1: Enter mark 2: 4.50\n", "Marks? 4.5\n", Numbers},
		{"3\n", "Enter 3 numbers\n4\n", none},
		{"3\n", "How many (1 to 3)? 4\n", none},
		{"25\n", "Enter a number The square is 25\n", Numbers},
		{"5\n", "You entered 5: good\n", Numbers},
		{"How many? No marks\n", "Count? no marks\n", Numbers},
		{"prime\n", "Number? not prime\n", none},
		{"1 2\n", "2 1\n", none},
		{"2 2\n", "2\n", none},
		{"-4\n", "4\n", none},
		{"4\n", "it is -4\n", none},
		{"3 4\n", "3-4\n", Numbers},
		{"0.5\n", "p=.5\n", Numbers},
		{"82\n", "82.5\n", none},
		{"83\n", "82.5\n", Numbers},
		{"1.2e3\n", "1234\n", Numbers},
		{"12345678901234567\n", "12345678901234568\n", none},
	} {
		for comparison := Exact; comparison <= Numbers; comparison++ {
			where, diff := comparison.differ(c.wanted, c.printed, "x.out")
			assert.Equal(t, comparison >= c.first, where == "", "%s: %q for %q: %s", comparison, c.printed, c.wanted,
				where)
			assert.Equal(t, where == "", diff == "")
		}
	}
}

func TestAShortfallIsNamed(t *testing.T) {
	where, _ := Words.differ("a\nTotal 7\n", "a\ntotal 8\n", "")
	assert.Equal(t, `at line 2: it has "8" in place of "7"`, where)
	where, _ = Numbers.differ("1 2.50\n", "1 2.4\n", "")
	assert.Equal(t, "in its numbers: there is no 2.50 after the 1", where)
}
