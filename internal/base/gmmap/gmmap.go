// Package gmmap reads the table that gives each General MIDI program a factory patch.
package gmmap

import (
	_ "embed"
	"fmt"
	"strings"
)

//go:embed map.txt
var table string

// A Row says how one program is played.
type Row struct {
	Instrument string   // General MIDI's name for it
	Patch      string   // the factory patch
	LevelDB    float64  // against that patch's own level
	Settings   []string // as for --set
}

// Rows returns the programs in order.
func Rows() ([]Row, error) {
	var rows []Row
	for i, line := range strings.Split(strings.TrimSpace(table), "\n") {
		if strings.HasPrefix(line, "#") {
			continue
		}
		row, err := parseRow(line, len(rows))
		if err != nil {
			return nil, fmt.Errorf("map.txt:%d: %w", i+1, err)
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func parseRow(line string, program int) (Row, error) {
	const columns = 5
	cells := strings.Split(line, "|")
	if len(cells) != columns || strings.TrimSpace(cells[0]) != fmt.Sprint(program) {
		return Row{}, fmt.Errorf("want %d columns for program %d", columns, program)
	}
	row := Row{Instrument: strings.TrimSpace(cells[1]), Patch: strings.TrimSpace(cells[2]), Settings: strings.Fields(cells[4])}
	_, err := fmt.Sscan(cells[3], &row.LevelDB)
	return row, err
}
