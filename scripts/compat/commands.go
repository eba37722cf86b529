package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/scripts/internal/release"
)

// lister is added to the release's main package, and makes it print its commands.
const lister = "scripts/compat/testdata/list.go"

// A command is one of the release's, as lister prints it.
type command struct {
	Words []string // after "sideband"
	Flags []commandFlag
}

type commandFlag struct {
	Spelling   string // --output and -o are two flags
	TakesValue bool
}

// checkCommands tries each of the release's commands and flags on the current
// binary. Every try includes --help, so the command line is parsed and nothing runs.
func checkCommands(released, current release.Version) (result, error) {
	commands, err := listCommands(released)
	if err != nil {
		return result{}, err
	}
	var found result
	flags := 0
	for _, c := range commands {
		flags += len(c.Flags)
		name := strings.Join(append([]string{"sideband"}, c.Words...), " ")
		if err := acceptsCommand(current, c.Words); err != nil {
			found.breaks = append(found.breaks, fmt.Sprintf("%s: %v", name, err))
			continue
		}
		for _, f := range c.Flags {
			if err := acceptsFlag(current, c.Words, f); err != nil {
				found.breaks = append(found.breaks, fmt.Sprintf("%s %s: %v", name, f.Spelling, err))
			}
		}
	}
	if flags == 0 {
		return result{}, errors.New("the release listed no flags")
	}
	found.checked = fmt.Sprintf("%d commands and their %d flags", len(commands), flags)
	return found, nil
}

func listCommands(released release.Version) (commands []command, err error) {
	// An overlay adds the file for one build, and leaves the release's source as it is.
	from, errFrom := filepath.Abs(lister)
	replacements, errJSON := json.Marshal(map[string]any{"Replace": map[string]string{"cmd/sideband/list.go": from}})
	overlay := filepath.Join(released.Scratch, "overlay.json")
	if err := errors.Join(errFrom, errJSON, os.WriteFile(overlay, replacements, 0o666)); err != nil {
		return nil, err
	}
	listed, err := release.Output(released.Tool("go", "run", "-overlay", overlay, "./cmd/sideband"))
	if err != nil {
		return nil, err
	}
	err = json.Unmarshal(listed, &commands)
	return commands, err
}

func help(v release.Version, words []string, flags ...string) ([]byte, error) {
	return release.Output(v.Sideband(slices.Concat(words, []string{"--help"}, flags)...))
}

// acceptsCommand relies on the help: an unknown word passes for an argument of
// the command before it, and so gets that one's help.
func acceptsCommand(v release.Version, words []string) error {
	own, err := help(v, words)
	if err != nil || len(words) == 0 {
		return err
	}
	parents, err := help(v, words[:len(words)-1])
	if bytes.Equal(own, parents) {
		return errors.New("no longer a command")
	}
	return err
}

// acceptsFlag puts the flag last, where one that takes a value must complain that it has none.
func acceptsFlag(v release.Version, words []string, f commandFlag) error {
	_, err := help(v, words, f.Spelling)
	takesValue := err != nil && strings.Contains(err.Error(), "flag needs an argument")
	switch {
	case err != nil && !takesValue:
		complaint, _, _ := strings.Cut(err.Error(), "\n")
		return errors.New(complaint)
	case takesValue && !f.TakesValue:
		return errors.New("now needs a value")
	case !takesValue && f.TakesValue:
		return errors.New("no longer takes a value")
	}
	return nil
}
