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
)

//go:embed introduction.txt
var introduction string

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

// page returns the introduction, and a table with a row for each patch.
func page() (string, error) {
	rows := []string{introduction, "| Program | Name | Category | Description |", "|---|---|---|---|"}
	for program, name := range patches.Names() {
		p, err := patches.Load(name)
		if err != nil {
			return "", err
		}
		rows = append(rows, fmt.Sprintf("| %d | `%s` | %s | %s |", program, name, p.Text("category"), p.Text("description")))
	}
	return strings.Join(rows, "\n") + "\n", nil
}
