// Package numeral writes and reads numbers as Turing spells them, for put, get
// and the conversion routines alike.
//
// Everything appends to the caller's buffer and allocates nothing. Reals are
// rounded by Turing's rule, not the C library's, because old programs are expected to
// print the same bytes: see decimal.round.
package numeral

import (
	"math"
	"strconv"
)

// DefaultFractionWidth is the most decimals that the default form of a real shows.
const DefaultFractionWidth = 6

// PadLeft moves what follows text[:start] to the right of a field of blanks.
func PadLeft(text []byte, start, width int) []byte {
	size := len(text) - start
	if size >= width {
		return text
	}
	text = AppendRepeated(text, ' ', width-size)
	copy(text[len(text)-size:], text[start:])
	for i := start; i < len(text)-size; i++ {
		text[i] = ' '
	}
	return text
}

// AppendRepeated appends count copies of char, or none if count is negative.
func AppendRepeated(text []byte, char byte, count int) []byte {
	for range count {
		text = append(text, char)
	}
	return text
}

// AppendInt appends n in a base from 2 to 36, with capital digits.
func AppendInt(text []byte, n int64, base int) []byte {
	start := len(text)
	text = strconv.AppendInt(text, n, base)
	if base > 10 {
		for i := start; i < len(text); i++ {
			if text[i] >= 'a' {
				text[i] -= 'a' - 'A'
			}
		}
	}
	return text
}

// AppendReal appends the default form of r: 2.5, 1000, 1.5e6.
func AppendReal(text []byte, r float64) []byte {
	size := math.Abs(r)
	switch {
	case !finite(r):
		return strconv.AppendFloat(text, r, 'g', -1, 64)
	case r == 0 || 1e-3 <= size && size < 1e6:
		return trimFraction(AppendFixed(text, r, DefaultFractionWidth))
	}
	text, exponent := appendMantissa(text, r, DefaultFractionWidth)
	return strconv.AppendInt(append(trimFraction(text), 'e'), int64(exponent), 10)
}

// AppendFixed appends r with a point and the given number of decimals: 2.50.
func AppendFixed(text []byte, r float64, decimals int) []byte {
	if !finite(r) {
		return AppendReal(text, r)
	}
	var room [32]byte
	d := expand(room[:0], r, decimals, true)
	d = d.round(d.point+decimals, r < 0)
	if r < 0 && len(d.digits) > 0 {
		text = append(text, '-')
	}
	if d.point <= 0 || len(d.digits) == 0 {
		text = append(text, '0')
	} else {
		text = d.appendDigits(text, 0, d.point)
	}
	return d.appendDigits(append(text, '.'), d.point, d.point+decimals)
}

// AppendExponent appends r with the given decimals and a signed exponent of at
// least exponentWidth digits: 2.50e+01.
func AppendExponent(text []byte, r float64, decimals, exponentWidth int) []byte {
	if !finite(r) {
		return AppendReal(text, r)
	}
	text, exponent := appendMantissa(text, r, decimals)
	if exponent < 0 {
		text, exponent = append(text, "e-"...), -exponent
	} else {
		text = append(text, "e+"...)
	}
	var room [4]byte
	digits := strconv.AppendInt(room[:0], int64(exponent), 10)
	return append(AppendRepeated(text, '0', exponentWidth-len(digits)), digits...)
}

func appendMantissa(text []byte, r float64, decimals int) (_ []byte, exponent int) {
	var room [32]byte
	d := expand(room[:0], r, decimals+1, false).round(decimals+1, r < 0)
	if r < 0 {
		text = append(text, '-')
	}
	text = append(d.appendDigits(text, 0, 1), '.')
	if r != 0 {
		exponent = d.point - 1
	}
	return d.appendDigits(text, 1, decimals+1), exponent
}

// trimFraction drops trailing zeros, and then a bare point, from a numeral that has a point.
func trimFraction(text []byte) []byte {
	end := len(text)
	for text[end-1] == '0' {
		end--
	}
	if text[end-1] == '.' {
		end--
	}
	return text[:end]
}

// Only a binary file can bring an infinity or a NaN into a program.
func finite(r float64) bool { return r-r == 0 }

// decimal is the magnitude 0.digits × 10^point. The first digit is not 0; zero has none.
type decimal struct {
	digits []byte
	point  int
}

// expand gives the leading digits of r, unrounded, to at least one place beyond the
// wanted number of decimals (if fixed) or of significant digits.
//
// Everyday numbers take their decimals from repeated multiplication by ten. That is
// fast, and it settles a near-tie such as 0.15 as Turing always has: upward.
func expand(room []byte, r float64, wanted int, fixed bool) decimal {
	const reliableDigits = 15
	negative := r < 0
	r = math.Abs(r)
	d := decimal{digits: room}
	if r == 0 {
		return d
	}
	if 1e-9 <= r && r < 1e15 {
		fraction := r
		if negative {
			// -7.6 is stored as -7.5999…, but its first decimal must count as a 6.
			fraction = float64(fraction * (1 + 0x1p-52))
		}
		whole := int64(fraction)
		fraction -= float64(whole)
		if whole > 0 {
			d.digits = strconv.AppendInt(d.digits, whole, 10)
			d.point = len(d.digits)
		}
		for whole == 0 && fraction*10 < 1 {
			fraction *= 10
			d.point--
		}
		count := wanted + 1
		if fixed {
			count += d.point
		}
		if count <= reliableDigits {
			for len(d.digits) < count {
				fraction = float64(fraction * 10) // the conversion forbids fusing this with the subtraction
				digit := int(fraction)
				fraction -= float64(digit)
				d.digits = append(d.digits, '0'+byte(digit))
			}
			return d
		}
	}
	return expandExactly(room, r, wanted, fixed)
}

func expandExactly(room []byte, r float64, wanted int, fixed bool) decimal {
	const guardDigits = 20 // keep strconv's own rounding away from the digits that matter
	if fixed {
		_, bits := math.Frexp(r)
		wanted += max(0, bits/3) // a digit before the point stands for more than three bits
	}
	precision := wanted + guardDigits
	text := strconv.AppendFloat(room, r, 'e', precision, 64) // d.ddde±dd
	exponent, _ := ParseInt(text[precision+3:], 10)
	text[1] = text[0]
	return decimal{digits: text[1 : precision+2], point: int(exponent) + 1}
}

// round keeps count digits. Only the first dropped digit decides, and a 5 goes
// toward plus infinity: -0.125 becomes -0.12, and so does -0.1259.
func (d decimal) round(count int, negative bool) decimal {
	if count >= len(d.digits) {
		return d
	}
	if count < 0 {
		return decimal{}
	}
	dropped := d.digits[count]
	d.digits = d.digits[:count]
	if dropped < '5' || dropped == '5' && negative {
		return d
	}
	for i := count - 1; i >= 0; i-- {
		if d.digits[i] < '9' {
			d.digits[i]++
			return decimal{digits: d.digits[:i+1], point: d.point}
		}
	}
	return decimal{digits: append(d.digits[:0], '1'), point: d.point + 1}
}

// appendDigits appends the digits at places from up to to, which are 0 outside d.digits.
func (d decimal) appendDigits(text []byte, from, to int) []byte {
	for i := from; i < to; i++ {
		if 0 <= i && i < len(d.digits) {
			text = append(text, d.digits[i])
		} else {
			text = append(text, '0')
		}
	}
	return text
}
