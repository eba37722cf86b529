// Package patches is the factory bank: TOML patches, built into the program.
package patches

import (
	"embed"
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/patch"
)

//go:generate go run ../scripts/banklist ../docs/bank.md

//go:embed factory/*.toml
var factory embed.FS

// programs lists the bank in the order of its program numbers. Songs and
// keyboards store those numbers, so a new patch goes at the end.
//
//go:embed programs.txt
var programs string

// Names returns every factory patch in program-change order. The sideband command has the first
// 128 as bank 0 and the rest as bank 2. A later release may add names at the end, but never moves one.
func Names() []string { return strings.Fields(programs) }

// Text returns a factory patch's TOML, with its comments.
func Text(name string) ([]byte, error) {
	if !slices.Contains(Names(), name) {
		return nil, fmt.Errorf("there is no factory patch named %q", name)
	}
	return factory.ReadFile("factory/" + name + ".toml")
}

// Load parses a factory patch.
func Load(name string) (*patch.Patch, error) {
	text, err := Text(name)
	if err != nil {
		return nil, err
	}
	return patch.Parse(name+".toml", text)
}
