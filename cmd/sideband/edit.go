package main

import "github.com/spf13/cobra"

func editCommand() *cobra.Command {
	f := new(playFlags)
	f.device.editor.wanted = true
	cmd := f.command()
	cmd.Use = "edit [SOUND]"
	cmd.Short = "Play live, with the editor open in the browser"
	cmd.Flags().BoolVar(&f.device.editor.noOpen, "no-open", false, "print the editor's link, and open nothing")
	return cmd
}

type editorFlags struct {
	wanted bool
	noOpen bool
	listen string
}
