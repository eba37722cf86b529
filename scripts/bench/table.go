package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"text/tabwriter"
)

// printTable aligns rows of cells, of which the first is the heading. It leaves out a column that has only its heading.
func printTable(rows [][]string) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', tabwriter.AlignRight)
	for _, row := range rows {
		var line strings.Builder
		for column, cell := range row {
			if slices.ContainsFunc(rows[1:], func(other []string) bool { return other[column] != "" }) {
				line.WriteString(cell + "\t")
			}
		}
		fmt.Fprintln(table, line.String())
	}
	return table.Flush()
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

func timeCell(seconds float64) string { return fmt.Sprintf("%.3f s", seconds) }

func ratioCell(ratio float64) string { return fmt.Sprintf("%.2f", ratio) }

func memoryCell(bytes int64) string { return fmt.Sprintf("%.1f MB", float64(bytes)/1e6) }

// timesCell is a's time over b's, or nothing if either did not run.
func timesCell(a, b *contender) string {
	if a == nil || b == nil {
		return ""
	}
	return ratioCell(a.medianSeconds() / b.medianSeconds())
}
