package panel

import "testing"

func TestRedoBringsBackWhatWasUndoneUntilTheNextEdit(t *testing.T) {
	b := newBench(t, "bell")
	b.press("enter 3 enter ctrl+z ctrl+y")
	b.expectValue("index.max", "3")
	b.expect("Redone.")
	b.press("ctrl+z enter 4 enter ctrl+y")
	b.expectValue("index.max", "4")
	b.expect("Nothing to redo.")
}

func TestRedoOnTheSetupScreenBringsBackAZonesChange(t *testing.T) {
	b := newBench(t, "bell")
	b.press("3 n flute enter = gain=-7 enter")
	b.expect("-7 dB")
	b.press("ctrl+z")
	b.expect("Undone.")
	b.press("ctrl+y")
	b.expect("Redone.", "-7 dB")
}
