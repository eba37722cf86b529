package main

import "github.com/spf13/cobra"

func editCommand() *cobra.Command {
	f := new(playFlags)
	editor := &f.device.editor
	editor.wanted = true
	cmd := f.command()
	cmd.Use = "edit [SOUND]"
	cmd.Short = "Play live, with the editor open in the browser"
	cmd.Long = "Play as play does, and open the editor in your browser. Closing its page stops\n" +
		"nothing; quit from the page, or with Ctrl-C. With no audio device, edit waits\n" +
		"for one, and the editor can choose another. Only this machine can reach the\n" +
		"editor, unless --listen shares it: 0.0.0.0:8800 gives a tablet a QR code."
	cmd.Example = `  sideband edit
  sideband edit electric-piano
  sideband edit organ-trio --no-open`
	flags := cmd.Flags()
	flags.BoolVar(&editor.noOpen, "no-open", false, "print the editor's link, and open nothing")
	flags.BoolVar(&editor.reuse, "reuse", false, "if an earlier --reuse is still playing, open\nits editor and start nothing; for launchers")
	flags.Lookup("wait").DefValue = "true"
	cmd.PreRun = func(*cobra.Command, []string) {
		if !flags.Changed("wait") { // whatever the config file says, since the editor is where a device is chosen
			f.device.wait = true
		}
	}
	tellLauncherOfFailures(cmd)
	return cmd
}
