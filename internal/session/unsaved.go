package session

import "fmt"

// UnsavedNames names the sounds that are edited, each so that the player can tell it from the others, and then an edited set list.
func (st State) UnsavedNames() (names []string) {
	for _, zone := range st.Unsaved() {
		name := st.SoundName(zone)
		if len(zone.Channels) > 0 { // several parts may have one patch
			name += fmt.Sprint(" on channel ", zone.Channels[0])
		}
		if len(zone.Entries) > 0 { // and so may several entries
			name += " in " + st.SetList.Entries[zone.Entries[0]].Name
		}
		names = append(names, name)
	}
	if st.SetListEdited {
		names = append(names, "the set list")
	}
	return names
}
