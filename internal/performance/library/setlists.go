package library

// SetListFolder is where the user's set lists are kept. It need not exist.
func SetListFolder() (string, error) { return configFolder("setlists") }

// SetListPath returns the file for a user's set list of this name, as [UserPath] does for a sound.
func SetListPath(name string) (string, error) { return pathIn(SetListFolder, "set list", name) }

// SetLists lists the user's set lists.
func SetLists() []Entry { return filesIn(SetListFolder) }

// FindSetList returns the path of the user's set list of a name, in any letter case.
// A path, the name of a file in the working folder, and an unknown name come back as they are.
func FindSetList(name string) (path string) {
	if name == "" || IsPath(name) || IsFile(name) {
		return name
	}
	if entry, found := lookUp(SetLists(), name); found {
		return entry.Path
	}
	return name
}
