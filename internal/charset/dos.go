package charset

import "unicode/utf8"

// AsDOS returns what code page 437 shows for the char that stands for r: above 127, mostly the parts of boxes.
func AsDOS(r rune) rune {
	const upperHalf = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
		"└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00A0"
	char, native := Char(r)
	if !native || char < utf8.RuneSelf {
		return r
	}
	return []rune(upperHalf)[char-utf8.RuneSelf]
}
