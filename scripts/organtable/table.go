package main

import (
	"fmt"
	"io"
	"math"
)

// A row is one line of the table.
type row struct {
	title  string
	cell   func(f figures) string
	target string
	// met reports whether Sideband reaches the target. It is nil if there is none.
	met func(ours, theirs figures) bool
}

var rows = []row{
	{
		title:  "All but the three drawbars' partials, 888000000 at C4, no cabinet",
		cell:   func(f figures) string { return fmt.Sprintf("%.1f dB", f.leakage) },
		target: "-50 to -28 dB",
		met:    func(ours, _ figures) bool { return ours.leakage >= -50 && ours.leakage <= -28 },
	},
	{
		title:  "Level of the 8' from C2 to C7",
		cell:   func(f figures) string { return fmt.Sprintf("%+.1f to %+.1f dB", f.lowKey, f.highKey) },
		target: "Rises 6 dB or more",
		met:    func(ours, _ figures) bool { return ours.highKey-ours.lowKey >= 6 },
	},
	{
		title:  "Click above 2 kHz in 20 ms, against the held note: key down, key up",
		cell:   func(f figures) string { return fmt.Sprintf("%.1f, %.1f dB", f.clickDown, f.clickUp) },
		target: "Key up within 10 dB of setBfree",
		met:    func(ours, theirs figures) bool { return math.Abs(ours.clickUp-theirs.clickUp) <= 10 },
	},
	{
		title: "Release to -40 dB",
		cell:  func(f figures) string { return fmt.Sprintf("%.1f ms", f.releaseMs) },
	},
	{
		title: "Drawbars with normal percussion on",
		cell:  func(f figures) string { return fmt.Sprintf("%.1f dB", f.percussionDrop) },
	},
	{
		title:  "Range of the cabinet's response, 65 Hz to 6 kHz",
		cell:   func(f figures) string { return fmt.Sprintf("%.1f dB", f.responseRange()) },
		target: "10 dB or more",
		met:    func(ours, _ figures) bool { return ours.responseRange() >= 10 },
	},
	{
		title: "Fast horn at 1568 Hz: swing of level, of pitch",
		cell:  func(f figures) string { return fmt.Sprintf("%.1f dB, ±%.0f cents", f.horn.db, f.horn.cents) },
	},
	{
		title:  "Fast drum at 130 Hz: swing of level",
		cell:   func(f figures) string { return fmt.Sprintf("%.1f dB", f.drum.db) },
		target: "9 dB or more",
		met:    func(ours, _ figures) bool { return ours.drum.db >= 9 },
	},
	{
		title:  "A driven fifth on C3: share of power from 2 to 4 kHz, and from 4 to 8 kHz",
		cell:   func(f figures) string { return fmt.Sprintf("%.1f, %.1f dB", f.upperMids, f.treble) },
		target: "-32 dB or more from 2 to 4 kHz",
		met:    func(ours, _ figures) bool { return ours.upperMids >= -32 },
	},
}

// printTable writes the table in Markdown, and returns how many targets Sideband misses.
func printTable(w io.Writer, ours, theirs figures) (missed int) {
	fmt.Fprintln(w, "| | setBfree | Sideband | Target |\n|---|---|---|---|")
	for _, r := range rows {
		target := r.target
		if r.met != nil && !r.met(ours, theirs) {
			target += ": **missed**"
			missed++
		}
		fmt.Fprintf(w, "| %s | %s | %s | %s |\n", r.title, r.cell(theirs), r.cell(ours), target)
	}
	return missed
}
