package web

import (
	"cmp"
	"net"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
)

// virtualInterfaces begin the names of networks that exist only inside the machine, or lead into a tunnel.
var virtualInterfaces = []string{"docker", "br-", "veth", "virbr", "vmnet", "vmware", "vbox", "lxc", "lxd", "podman", "cni", "tun", "tap", "utun", "wg", "tailscale", "zt"}

// An ownAddress is one of this machine's.
type ownAddress struct {
	netip.Addr
	interfaceName string
}

func ownAddresses() (own []ownAddress) {
	interfaces, _ := net.Interfaces() // a machine that will not tell has none
	for _, each := range interfaces {
		if each.Flags&net.FlagRunning == 0 {
			continue
		}
		addresses, _ := each.Addrs()
		for _, address := range addresses {
			if prefix, err := netip.ParsePrefix(address.String()); err == nil {
				own = append(own, ownAddress{prefix.Addr(), each.Name})
			}
		}
	}
	return own
}

// mostReachable returns the address that a tablet in the same room is likeliest to reach, or the zero Addr.
func mostReachable(addresses []ownAddress) netip.Addr {
	addresses = slices.DeleteFunc(slices.Clone(addresses), func(a ownAddress) bool {
		return a.IsLoopback() || a.Is6() && a.IsLinkLocalUnicast() // no browser takes the latter
	})
	if len(addresses) == 0 {
		return netip.Addr{}
	}
	return slices.MinFunc(addresses, func(a, b ownAddress) int { return cmp.Compare(a.remoteness(), b.remoteness()) }).Addr
}

func (a ownAddress) remoteness() int {
	switch {
	case slices.ContainsFunc(virtualInterfaces, func(start string) bool { return strings.HasPrefix(strings.ToLower(a.interfaceName), start) }):
		return 3
	case a.Is6():
		return 2
	case !a.IsPrivate():
		return 1
	}
	return 0
}

// isOwnHost reports whether a request's Host names this machine. A hostile site can point a name of its own at
// this machine's address, and its pages would then be of one origin with the editor. Any port will do, as from a tunnel.
func (l *Listener) isOwnHost(host string) bool {
	name := strings.ToLower((&url.URL{Host: host}).Hostname())
	address, err := netip.ParseAddr(name)
	switch {
	case name == "":
		return false
	case name == "localhost", address.IsLoopback(), address == l.address.Addr(), strings.EqualFold(name, l.name):
		return true
	case !l.IsShared():
		return false
	case err == nil:
		return slices.ContainsFunc(ownAddresses(), func(own ownAddress) bool { return own.Addr == address })
	}
	machine, _ := os.Hostname()
	machine = strings.ToLower(machine)
	short, _, _ := strings.Cut(machine, ".")
	return name == machine || name == short || name == short+".local"
}
