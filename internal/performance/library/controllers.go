package library

import "slices"

// ControllerFolder is where the user's controller profiles are kept. It need not exist.
func ControllerFolder() (string, error) { return configFolder("controllers") }

// ControllerPath returns the file for a user's profile of this name, as [UserPath] does for a sound.
func ControllerPath(name string) (string, error) { return pathIn(ControllerFolder, "profile", name) }

// ControllerNames lists the user's profiles, less any whose name would be taken for a path.
func ControllerNames() []string { return slices.DeleteFunc(namesOf(filesIn(ControllerFolder)), IsPath) }

// FindController returns the path of the user's profile of a name, in any letter case.
func FindController(name string) (path string, found bool) {
	entry, found := lookUp(filesIn(ControllerFolder), name)
	return entry.Path, found
}
