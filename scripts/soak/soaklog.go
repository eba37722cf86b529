package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/sideband-synth/sideband/scripts/internal/proc"
)

// A soakLog holds the late cycles and the memory at some moments of the long soak.
type soakLog struct {
	serverLog                   string
	sideband, setBfree, browser int // process IDs; the browser's is that of the script that starts it

	rows   []string
	family proc.Family // Sideband's processes at the last moment
}

// note adds a row. It fails if a client is not playing.
func (l *soakLog) note(moment string) error {
	lateSideband, errSideband := lateCycles("Sideband", l.serverLog)
	lateSetBfree, errSetBfree := lateCycles("setBfree", l.serverLog)
	if err := errors.Join(errSideband, errSetBfree); err != nil {
		return err
	}
	family := proc.FamilyOf(l.sideband)
	if len(family) != 2 {
		return fmt.Errorf("sideband has %d processes, not a parent and an audio process", len(family))
	}
	remark := ""
	if l.family != nil && !slices.Equal(family, l.family) {
		remark = "   the audio process was replaced"
	}
	l.family = family

	var browserBytes int64
	for _, p := range proc.FamilyOf(l.browser) {
		if strings.Contains(p.Name(), "chrom") {
			browserBytes += p.ProportionalBytes()
		}
	}
	l.rows = append(l.rows, fmt.Sprintf("%s\t%d\t%d\t%s\t%s\t%s\t%s\t%s", moment, lateSideband, lateSetBfree,
		megabytes(family[0].ResidentBytes()), megabytes(family[1].ResidentBytes()),
		megabytes(proc.Process(l.setBfree).ResidentBytes()), megabytes(browserBytes), remark))
	return nil
}

func (l *soakLog) print() error {
	fmt.Println("Late cycles add up from each client's launch. Memory is resident, without JACK's segment; Chromium's is proportional.")
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "\tlate: Sideband\tsetBfree\tmemory: parent\taudio process\tsetBfree\tChromium\t")
	for _, row := range l.rows {
		fmt.Fprintln(table, row)
	}
	return table.Flush()
}

func megabytes(bytes int64) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }
