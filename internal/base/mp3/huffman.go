package mp3

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

//go:embed huffman.txt
var huffmanText string

const (
	quadrupleTable = 32
	// escape is the largest value in a table. From table 16 on, escapeBits are added to it.
	escape  = 15
	maxLine = escape + 1<<13 - 1
)

var escapeBits = [quadrupleTable]int{16: 1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13}

// A tree has its root first. Each branch is the index of a node, or the complement of 16 × row + column.
type tree [][2]int16

// parseTrees gives no tree for table 0, whose values are all zero, nor for 4 and 14, which are not used.
func parseTrees() (trees [quadrupleTable + 1]tree) {
	for _, table := range strings.Split(huffmanText, "\ntable ")[1:] {
		rows := strings.Split(table, "\n")
		number, _ := strconv.Atoi(rows[0])
		trees[number] = make(tree, 1)
		for x, row := range rows[1:] {
			for y, code := range strings.Fields(row) {
				trees[number].add(code, int16(16*x+y))
			}
		}
	}
	for number := 16; number < quadrupleTable; number++ {
		trees[number] = trees[number&^7]
	}
	return trees
}

func (t *tree) add(code string, value int16) {
	var node int16
	for _, digit := range code[:len(code)-1] {
		if (*t)[node][digit-'0'] == 0 {
			(*t)[node][digit-'0'] = int16(len(*t))
			*t = append(*t, [2]int16{})
		}
		node = (*t)[node][digit-'0']
	}
	(*t)[node][code[len(code)-1]-'0'] = ^value
}

// read always finds a code, since each table is complete.
func (t tree) read(r *bitstream.Reader) (row, column int) {
	var node int16
	for word := r.Peek(); node >= 0; word <<= 1 {
		node = t[node][word>>63]
		r.Position++
	}
	return int(^node >> 4), int(^node & 15)
}

// readLines fills an empty spectrum with a granule's lines, up to the bit at end, and raises them to the power of 4/3.
func (t *tables) readLines(r *bitstream.Reader, g *granule, end int, lines *spectrum) bool {
	if 2*g.pairs > len(lines) {
		return false
	}
	at := 0
	for region, table := range g.tables {
		for ; at < min(g.regionEnds[region], 2*g.pairs); at += 2 {
			if codes := t.trees[table]; codes != nil {
				x, y := codes.read(r)
				lines[at] = t.finishLine(r, x, escapeBits[table])
				lines[at+1] = t.finishLine(r, y, escapeBits[table])
			}
		}
	}
	if r.Position > end {
		return false
	}
	for ; at < len(lines) && r.Position < end; at += 4 {
		var quadruple [4]float32
		ones := t.readQuadruple(r, g)
		for i := range min(len(quadruple), len(lines)-at) {
			quadruple[i] = t.finishLine(r, ones>>(3-i)&1, 0)
		}
		if r.Position <= end { // or else those bits only filled the granule
			copy(lines[at:], quadruple[:])
		}
	}
	return true
}

// readQuadruple returns four lines of 0 or 1, the first in the highest bit.
func (t *tables) readQuadruple(r *bitstream.Reader, g *granule) int {
	if g.plainQuadruples {
		return r.Uint(4) ^ 15
	}
	row, column := t.trees[quadrupleTable].read(r)
	return row<<2 | column
}

// finishLine reads what follows a code: the rest of a large value, and the sign of any but zero.
func (t *tables) finishLine(r *bitstream.Reader, size, escapeWidth int) float32 {
	if size == escape {
		size += r.Uint(escapeWidth)
	}
	if size != 0 && r.Flag() {
		return -t.powers[size]
	}
	return t.powers[size]
}
