//go:build cgo && !windows

package port

// clientName names the helper clients. Programs that look a client up by name
// prefer an exact match, so they find the virtual port and not these.
const clientName = VirtualName + " input"
