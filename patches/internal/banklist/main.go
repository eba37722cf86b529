// Command banklist writes the manual's page on the factory bank.
// Its argument is the file to write; go generate runs it.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/sideband-synth/sideband/patches"
	"github.com/sideband-synth/sideband/patches/internal/gmmap"
)

const programsInBank = 128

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

// page returns the introduction, a table of the patches, and the General MIDI map.
func page() (string, error) {
	rows := []string{introduction, "| Bank | Program | Name | Category | Description |", "|---|---|---|---|---|"}
	for i, name := range patches.Names() {
		p, err := patches.Load(name)
		if err != nil {
			return "", err
		}
		rows = append(rows, fmt.Sprintf("| %d | %d | `%s` | %s | %s |",
			i/programsInBank, i%programsInBank, name, p.Text("category"), p.Text("description")))
	}
	songRows, err := generalMIDIRows()
	return strings.Join(append(rows, songRows...), "\n") + "\n", err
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
