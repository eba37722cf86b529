//go:build unix

package main

import "testing"

func TestCheckReadsTheConfigFileAsOneAndLoadsWhatItNames(t *testing.T) {
	u := newCollector(t)
	const config = "home/sideband/config.toml"
	u.write("home/sideband/list.toml", "entry.a.sound = 'bel'")
	u.write(config, "device = 'USB'\npatch = 'organ-trio'\ncontroller = 'nord'")
	u.start("check " + config).expectExit(0)
	u.write(config, "buffer = 1")
	u.start("check "+config).expectExit(exitFailure, "config.toml:1: buffer is 1")
	u.write(config, "setlist = 'list.toml'")
	u.start("check "+config).expectExit(exitFailure, "list.toml:1: no patch is named")
}
