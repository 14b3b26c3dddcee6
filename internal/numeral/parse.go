package numeral

import "strconv"

// huge is beyond every Turing integer, and small enough to take another digit.
const huge = 1 << 40

// ParseInt reads an optional sign and digits of a base from 2 to 36, and nothing
// else. A number too large for any Turing integer gives some other number that is.
func ParseInt(text []byte, base int64) (n int64, ok bool) {
	digits := unsigned(text)
	for _, char := range digits {
		digit := base
		if '0' <= char && char <= '9' {
			digit = int64(char - '0')
		} else if lower := char | 0x20; 'a' <= lower && lower <= 'z' {
			digit = int64(lower-'a') + 10
		}
		if digit >= base {
			return 0, false
		}
		n = min(n*base+digit, huge)
	}
	if len(text) > 0 && text[0] == '-' {
		n = -n
	}
	return n, len(digits) > 0
}

// ParseReal reads an integer or real literal with an optional sign, and nothing
// else. A number too large for a real gives an infinity.
func ParseReal(text []byte) (r float64, ok bool) {
	rest, count := skipDigits(unsigned(text))
	if len(rest) > 0 && rest[0] == '.' {
		var decimals int
		rest, decimals = skipDigits(rest[1:])
		count += decimals
	}
	if count > 0 && len(rest) > 0 && rest[0]|0x20 == 'e' {
		rest, count = skipDigits(unsigned(rest[1:]))
	}
	if count == 0 || len(rest) > 0 {
		return 0, false
	}
	r, _ = strconv.ParseFloat(string(text), 64) // the only error left is the infinity
	return r, true
}

func unsigned(text []byte) []byte {
	if len(text) > 0 && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

func skipDigits(text []byte) (rest []byte, count int) {
	for count < len(text) && '0' <= text[count] && text[count] <= '9' {
		count++
	}
	return text[count:], count
}
