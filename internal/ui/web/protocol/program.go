package protocol

// UnsavedTopic names the sounds whose edits have not been saved.
const UnsavedTopic Topic[[]string] = "unsaved"

// TabletLinkTopic says how another device reaches the editor.
const TabletLinkTopic Topic[TabletLink] = "tabletLink"

// A TabletLink is the editor's link for other devices.
type TabletLink struct {
	// Shared is false while the editor is served to its own machine alone.
	Shared bool `json:"shared"`
	// URL is "" unless the editor is shared and its machine is on a network.
	URL string `json:"url"`
	// Modules are the rows of the URL's QR code, without a margin. "1" is dark and "0" light.
	Modules []string `json:"modules"`
	Warning string   `json:"warning"`
}
