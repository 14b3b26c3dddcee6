package library

import (
	"bytes"

	"turing/internal/excp"
	"turing/internal/numeral"
	"turing/internal/types"
)

func strBodies() bodies {
	return bodies{
		"index": func(c *Call) error {
			c.Result.Int = int64(bytes.Index(c.Args[0].Text, c.Args[1].Text)) + 1
			return nil
		},
		"repeat": repeat,
		"length": func(c *Call) error {
			c.Result.Int = int64(len(c.Args[0].Text))
			return nil
		},
		"Lower": changeCase('A'),
		"Upper": changeCase('a'),
		"Trim": func(c *Call) error {
			c.Result.Text = append(c.Result.Text, trim(c.Args[0].Text)...)
			return nil
		},
		"Left":   takeEnd(func(s []byte, n int) []byte { return s[:n] }),
		"Right":  takeEnd(func(s []byte, n int) []byte { return s[len(s)-n:] }),
		"Pad":    pad(false),
		"Centre": pad(true),
		"StartsWith": func(c *Call) error {
			c.Result.Int = truth(bytes.HasPrefix(c.Args[0].Text, c.Args[1].Text))
			return nil
		},
		"EndsWith": func(c *Call) error {
			c.Result.Int = truth(bytes.HasSuffix(c.Args[0].Text, c.Args[1].Text))
			return nil
		},
		"GetToken": func(c *Call) error {
			c.Args[0].Text = bytes.TrimLeft(c.Args[0].Text, " \t")
			c.takeToken([]byte(" \t"))
			c.Args[0].Text = trim(c.Args[0].Text)
			return nil
		},
		"GetTokenComma": func(c *Call) error {
			c.takeToken([]byte{','})
			return nil
		},
		"GetTokenWithSep": func(c *Call) error {
			if len(c.Args[1].Text) > 0 {
				c.takeToken(c.Args[1].Text)
			}
			return nil
		},
	}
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
func changeCase(first byte) Body {
	return func(c *Call) error {
		c.Result.Text = append(c.Result.Text, c.Args[0].Text...)
		text := c.Result.Text
		for i, char := range text {
			if first <= char && char < first+26 {
				text[i] ^= 'a' - 'A'
			}
		}
		return nil
	}
}

// takeEnd makes Left or Right. It gives cut a count that the string has room for.
func takeEnd(cut func(s []byte, n int) []byte) Body {
	return func(c *Call) error {
		s, n := c.Args[0].Text, c.Args[1].Int
		if n < 0 {
			return excp.New(excp.LeftSubstringBoundExceedsRight, "cannot take %d characters of %s", n, quote(s))
		}
		c.Result.Text = append(c.Result.Text, cut(s, min(int(n), len(s)))...)
		return nil
	}
}

// pad makes Pad or Centre.
func pad(centred bool) Body {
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
