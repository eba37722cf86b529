package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

func patchesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "patches",
		Short: "List the factory's sounds and your own",
		Long: "List every patch and setup by name, category, BANK:PROGRAM and description.\n" +
			"The numbers are those sent over MIDI, from 0; many keyboards show them one higher.",
		Example: `  sideband patches
  sideband patches show bell > my-bell.toml`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return listPatches() },
	}
	if folder, err := library.UserFolder(); err == nil {
		cmd.Long += fmt.Sprintf("\nYour own are the .toml files in %q.\nOne with a factory name takes that sound's place and number.", folder)
	}
	cmd.AddCommand(&cobra.Command{
		Use:     "show NAME",
		Short:   "Print a sound's TOML, to copy and edit",
		Example: "  sideband patches show bell > my-bell.toml",
		Args:    cobra.MatchAll(atLeastOne("patch or setup"), atMostOne("patch or setup")),
		RunE:    func(_ *cobra.Command, args []string) error { return showPatch(args[0]) },
	})
	return cmd
}

func listPatches() error {
	type row struct{ name, category, number, description string }
	var rows []row
	nameWidth, categoryWidth := 0, 0
	reader := performance.NewSoundReader()
	for _, entry := range library.List() {
		r := row{name: entry.Name, number: fmt.Sprintf("%d:%d", entry.Bank, entry.Program)}
		r.category, r.description = describeSound(reader, entry)
		nameWidth, categoryWidth = max(nameWidth, len(r.name)), max(categoryWidth, len(r.category))
		rows = append(rows, r)
	}
	lines := make([]string, len(rows))
	for i, r := range rows {
		line := fmt.Sprintf("%-*s  %-*s  %-5s  %s", nameWidth, r.name, categoryWidth, r.category, r.number, r.description)
		lines[i] = strings.TrimRight(line, " ")
	}
	return printLines(lines...)
}

func describeSound(reader performance.SoundReader, entry library.Entry) (category, description string) {
	if entry.IsEmpty() {
		return "empty", "its file has nothing in it, so it is a plain sine"
	}
	sound, err := reader.Read(entry)
	switch {
	case err != nil:
		return "broken", "run `sideband check` on it to see why"
	case sound.IsSetup():
		return cmp.Or(sound.Setup.Category, "setup"), sound.Setup.Description
	}
	return sound.Zones[0].Patch.Text("category"), sound.Zones[0].Patch.Text("description")
}

func showPatch(name string) error {
	entry, err := library.Find(name)
	if err != nil {
		return err
	}
	if entry.IsEmpty() {
		if entry, err = inPlaceOfEmpty(entry); err != nil {
			return err
		}
	}
	source, err := entry.Text()
	if err != nil {
		return err
	}
	return printLines(strings.Split(strings.TrimSuffix(source, "\n"), "\n")...)
}

// inPlaceOfEmpty returns what to show for a user's patch that is empty. A shell
// empties the file after > before any command of the pipeline starts, so an
// empty bell.toml is most likely waiting for the factory's bell.
func inPlaceOfEmpty(own library.Entry) (library.Entry, error) {
	factory, ok := own.Factory()
	isOutput := overwrite.Same(own.Path, overwrite.Stdout)
	switch {
	case !ok && isOutput:
		return own, fmt.Errorf("%s is both the patch and the output, and the shell has emptied it; "+
			"the factory has no patch named %q to copy", own.Path, own.Name)
	case !ok:
		say("sideband: warning: %s is empty", own.Path)
		return own, nil
	case !isOutput:
		say("sideband: %s is empty, so this is the factory's %s", own.Path, factory.Name)
	}
	return factory, nil
}
