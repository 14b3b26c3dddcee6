package stdlib

import (
	"bytes"

	"turing/internal/excp"
	"turing/internal/numeral"
	"turing/internal/types"
)

func strModule() *Module {
	s, line := in(types.String, "s"), out(types.String, "line")
	ofString := function(types.String, s)
	sized := function(types.String, s, in(types.Int, "n"))
	test := function(types.Boolean, in(types.String, "s", "part"))
	return newModule("Str", "Strings.",
		Pure.routine("index", function(types.Int, in(types.String, "s", "pattern")),
			"Where `pattern` first starts in `s`, or 0.", func(c *Call) error {
				c.Result.Int = int64(bytes.Index(c.Args[0].Text, c.Args[1].Text)) + 1
				return nil
			}),
		Pure.routine("repeat", sized, "`n` copies of `s`; none if `n` is not positive.", repeat),
		Pure.routine("length", function(types.Int, s), "The number of characters.", func(c *Call) error {
			c.Result.Int = int64(len(c.Args[0].Text))
			return nil
		}).qualified(),
		Pure.routine("Lower", ofString, "`s` with A to Z in lower case.", changeCase('A')),
		Pure.routine("Upper", ofString, "`s` with a to z in upper case.", changeCase('a')),
		Pure.routine("Trim", ofString, "`s` without blanks, tabs and line ends at either end.", func(c *Call) error {
			c.Result.Text = append(c.Result.Text, trim(c.Args[0].Text)...)
			return nil
		}),
		Pure.routine("Left", sized, "The first `n` characters, or all if there are fewer.",
			part(func(s []byte, n int) []byte { return s[:n] })),
		Pure.routine("Right", sized, "The last `n` characters, or all if there are fewer.",
			part(func(s []byte, n int) []byte { return s[len(s)-n:] })),
		Pure.routine("Pad", sized, "`s` with blanks after it to make `n` characters.", pad(false)),
		Pure.routine("Centre", sized, "`s` with blanks around it to make `n` characters.", pad(true)),
		Pure.routine("StartsWith", test, "Whether `s` starts with `part`.", func(c *Call) error {
			c.Result.Int = truth(bytes.HasPrefix(c.Args[0].Text, c.Args[1].Text))
			return nil
		}),
		Pure.routine("EndsWith", test, "Whether `s` ends with `part`.", func(c *Call) error {
			c.Result.Int = truth(bytes.HasSuffix(c.Args[0].Text, c.Args[1].Text))
			return nil
		}),
		Pure.routine("GetToken", function(types.String, line), "Removes the first word from `line`, and gives it.", func(c *Call) error {
			c.Args[0].Text = bytes.TrimLeft(c.Args[0].Text, " \t")
			c.takeToken([]byte(" \t"))
			c.Args[0].Text = trim(c.Args[0].Text)
			return nil
		}).updating(),
		Pure.routine("GetTokenComma", function(types.String, line),
			"Removes `line` up to its first comma, and gives that part, trimmed.", func(c *Call) error {
				c.takeToken([]byte{','})
				return nil
			}).updating(),
		Pure.routine("GetTokenWithSep", function(types.String, line, in(types.String, "separators")),
			"As `GetTokenComma`, up to any of the separators.", func(c *Call) error {
				if len(c.Args[1].Text) > 0 {
					c.takeToken(c.Args[1].Text)
				}
				return nil
			}).updating(),
	).with(refused(rawMemory, "ReadLineFromCharArray WriteLineToCharArray WriteToCharArray CharArrayCopy"))
}

func trim(s []byte) []byte { return bytes.Trim(s, " \t\n") }

func repeat(c *Call) error {
	s, count := c.Args[0].Text, c.Args[1].Int
	length := int64(len(s)) * count
	if length > types.MaxString {
		return tooLong(length)
	}
	for int64(len(c.Result.Text)) < length {
		c.Result.Text = append(c.Result.Text, s...)
	}
	return nil
}

// changeCase makes a routine that changes the 26 letters starting at first.
func changeCase(first byte) func(*Call) error {
	return func(c *Call) error {
		text := append(c.Result.Text, c.Args[0].Text...) //nolint:gocritic // stored back below
		for i, char := range text {
			if char-first < 26 {
				text[i] ^= 'a' - 'A'
			}
		}
		c.Result.Text = text
		return nil
	}
}

func part(cut func(s []byte, n int) []byte) func(*Call) error {
	return func(c *Call) error {
		s, n := c.Args[0].Text, c.Args[1].Int
		if n < 0 {
			return excp.New(excp.LeftSubstringBoundExceedsRight, "cannot take %d characters of %s", n, quote(s))
		}
		c.Result.Text = append(c.Result.Text, cut(s, min(int(n), len(s)))...)
		return nil
	}
}

func pad(centred bool) func(*Call) error {
	return func(c *Call) error {
		s, width := c.Args[0].Text, c.Args[1].Int
		if width > types.MaxString {
			return tooLong(width)
		}
		text := c.Result.Text
		if centred {
			text = numeral.AppendRepeated(text, ' ', (int(width)-len(s))/2)
		}
		text = append(text, s...)
		c.Result.Text = numeral.AppendRepeated(text, ' ', int(width)-len(text))
		return nil
	}
}

// takeToken moves the first argument, up to a separator, into the result.
func (c *Call) takeToken(separators []byte) {
	line, end := c.Args[0].Text, 0
	for end < len(line) && bytes.IndexByte(separators, line[end]) < 0 {
		end++
	}
	c.Result.Text = append(c.Result.Text, trim(line[:end])...)
	c.Args[0].Text = line[min(end+1, len(line)):]
}
