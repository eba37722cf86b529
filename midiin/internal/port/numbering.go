package port

import (
	"maps"
	"slices"
	"strconv"
)

// A device is an entry in a system's list of inputs.
type device struct {
	name string
	id   string // tells it from a namesake, where the system has such a thing
}

// A numbering gives addresses to the entries of a list whose places shift when
// one leaves. A device keeps its address for as long as it is listed.
type numbering map[listed]int

type listed struct {
	device
	twin int // counts the earlier entries that are just like it
}

// ports returns a port for each device, in the same order.
func (n numbering) ports(devices []device) []Port {
	entries, twins := make([]listed, len(devices)), map[device]int{}
	for i, d := range devices {
		entries[i] = listed{d, twins[d]}
		twins[d]++
	}
	maps.DeleteFunc(n, func(e listed, _ int) bool { return !slices.Contains(entries, e) })
	ports := make([]Port, len(entries))
	for i, e := range entries {
		if n[e] == 0 {
			n[e] = n.lowestFree(e.name)
		}
		ports[i] = Port{Name: e.name, Address: "0:" + strconv.Itoa(n[e]), Hardware: true}
	}
	return ports
}

func (n numbering) lowestFree(name string) int {
	taken := map[int]bool{}
	for e, number := range n {
		taken[number] = taken[number] || e.name == name
	}
	number := 1
	for taken[number] {
		number++
	}
	return number
}
