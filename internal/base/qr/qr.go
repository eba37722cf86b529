// Package qr makes QR codes, for a page or a terminal to draw.
package qr

import "github.com/skip2/go-qrcode"

// margin is half of the standard's, which a camera reads well from a screen, so that a link's code fits 24 rows.
const margin = 2

// Modules returns the rows of a text's code, in which true is dark. They have no margin.
// There are none for a text that is empty, or too long for any code.
func Modules(text string) [][]bool {
	code, err := qrcode.New(text, qrcode.Low)
	if err != nil {
		return nil
	}
	code.DisableBorder = true
	return code.Bitmap()
}

// Lines draws a text's code and its margin in light characters on a dark ground, two rows to a line.
func Lines(text string) (lines []string) {
	modules := Modules(text)
	size := len(modules)
	if size == 0 {
		return nil
	}
	isDark := func(x, y int) bool { return x >= 0 && x < size && y >= 0 && y < size && modules[y][x] }
	blocks := map[[2]bool]rune{{false, false}: '█', {false, true}: '▀', {true, false}: '▄', {true, true}: ' '}
	for y := -margin; y < size+margin; y += 2 {
		var line []rune
		for x := -margin; x < size+margin; x++ {
			line = append(line, blocks[[2]bool{isDark(x, y), isDark(x, y+1)}])
		}
		lines = append(lines, string(line))
	}
	return lines
}
