package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

func patchesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "patches",
		Short: "List the factory's patches and your own",
		Long:  "List every patch by name, category and description.",
		Example: `  sideband patches
  sideband patches show bell > my-bell.toml`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return listPatches() },
	}
	if folder, err := library.UserFolder(); err == nil {
		cmd.Long += fmt.Sprintf("\nYour own are the .toml files in %q.\nOne with a factory patch's name takes its place.", folder)
	}
	cmd.AddCommand(&cobra.Command{
		Use:     "show NAME",
		Short:   "Print a patch's TOML, to copy and edit",
		Example: "  sideband patches show bell > my-bell.toml",
		Args:    cobra.MatchAll(atLeastOne("patch"), atMostOne("patch")),
		RunE:    func(_ *cobra.Command, args []string) error { return showPatch(args[0]) },
	})
	return cmd
}

func listPatches() error {
	type row struct{ name, category, description string }
	var rows []row
	nameWidth, categoryWidth := 0, 0
	for _, entry := range library.List() {
		r := row{entry.Name, "broken", "run `sideband check` on it to see why"}
		if entry.IsEmpty() {
			r.category, r.description = "empty", "its file has nothing in it, so it is a plain sine"
		} else if p, err := entry.Load(); err == nil {
			r.category, r.description = p.Text("category"), p.Text("description")
		}
		nameWidth, categoryWidth = max(nameWidth, len(r.name)), max(categoryWidth, len(r.category))
		rows = append(rows, r)
	}
	lines := make([]string, len(rows))
	for i, r := range rows {
		lines[i] = strings.TrimRight(fmt.Sprintf("%-*s  %-*s  %s", nameWidth, r.name, categoryWidth, r.category, r.description), " ")
	}
	return printLines(lines...)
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
