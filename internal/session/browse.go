package session

// libraryFiles is what a session keeps for views that browse and manage the library.
type libraryFiles struct{}
