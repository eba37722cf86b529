// Command banklist writes the manual's page on the factory bank.
// Its argument is the file to write; go generate runs it.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/gmmap"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

//go:embed introduction.txt
var introduction string

//go:embed generalmidi.txt
var generalMIDI string

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: banklist OUT.md")
	}
	text, err := page()
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], []byte(text), 0o644); err != nil {
		log.Fatal(err)
	}
}

// page returns the introduction, a table of the patches and setups, and the General MIDI map.
func page() (string, error) {
	rows := []string{introduction, "| Bank | Program | Name | Category | Description |", "|---|---|---|---|---|"}
	for _, entry := range library.Factory() {
		category, description, err := describe(entry)
		if err != nil {
			return "", err
		}
		rows = append(rows, fmt.Sprintf("| %d | %d | `%s` | %s | %s |", entry.Bank, entry.Program, entry.Name, category, description))
	}
	songRows, err := generalMIDIRows()
	return strings.Join(append(rows, songRows...), "\n") + "\n", err
}

// describe reads the entry alone, since the patches that a setup names might be the user's.
func describe(entry library.Entry) (category, description string, err error) {
	data, err := entry.Read()
	if err != nil {
		return "", "", err
	}
	if stagefile.KindOf(data) == stagefile.KindSetup {
		setup, err := stagefile.ParseSetup(entry.File(), data)
		return setup.Category, setup.Description, err
	}
	p, err := patch.Parse(entry.File(), data)
	if err != nil {
		return "", "", err
	}
	return p.Text("category"), p.Text("description"), nil
}

func generalMIDIRows() ([]string, error) {
	programs, err := gmmap.Rows()
	rows := []string{"", generalMIDI, "| Program | Instrument | Patch | Level | Settings |", "|---|---|---|---|---|"}
	for program, row := range programs {
		settings := ""
		if len(row.Settings) > 0 {
			settings = "`" + strings.Join(row.Settings, "` `") + "`"
		}
		rows = append(rows, fmt.Sprintf("| %d | %s | `%s` | %+g dB | %s |", program, row.Instrument, row.Patch, row.LevelDB, settings))
	}
	return rows, err
}
