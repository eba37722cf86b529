// Command reference writes the patch reference from the table of parameters.
// Its argument is the file to write; go generate runs it.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"text/template"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

//go:embed page.md.tmpl
var pageTemplate string

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: reference OUT.md")
	}
	text, err := page()
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], []byte(text), 0o644); err != nil {
		log.Fatal(err)
	}
}

func page() (string, error) {
	t, err := template.New("page").Option("missingkey=error").Funcs(template.FuncMap{"keys": keys, "effects": effects}).Parse(pageTemplate)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	err = t.Execute(&out, map[string]int{
		"FileMiB": limit.FileBytes >> 20, "Nesting": syntax.MaxNesting, "Layers": limit.Layers,
		"SoundingLayers": limit.SoundingLayers, "Controls": limit.Controls, "Points": limit.Points,
		"Harmonics": limit.Harmonics, "NameLetters": limit.NameLetters, "TextLetters": limit.TextLetters,
		"ListItems": syntax.MaxListItems, "Mistakes": limit.Mistakes,
	})
	return out.String(), err
}

// effects returns the effects that have tables of their own.
func effects() []effect.Table {
	return slices.DeleteFunc(effect.Tables(), func(t effect.Table) bool { return t.Name == "organ" })
}

// keys returns the Markdown table of one of a patch's tables; "" is the top level.
func keys(table string) string {
	rows := []string{"| Key | Values | Default | Live | Meaning |", "|---|---|---|---|---|"}
	for _, p := range patch.Params() {
		if p.Key[:max(strings.LastIndexByte(p.Key, '.'), 0)] != table {
			continue
		}
		live := ""
		if p.Smoothed {
			live = "yes"
		}
		rows = append(rows, fmt.Sprintf("| `%s` | %s | %s | %s | %s |", p.Key, values(p), p.Default, live, p.Help))
	}
	return strings.Join(rows, "\n")
}

func values(p patch.Param) string {
	span := strings.TrimSpace(syntax.FormatNumber(p.Min) + " to " + syntax.FormatNumber(p.Max) + " " + p.Unit)
	switch p.Kind {
	case patch.KindInteger:
		return "whole, " + span
	case patch.KindSwitch:
		return "true, false"
	case patch.KindChoice:
		quoted := slices.Clone(p.Choices)
		for i, name := range quoted {
			quoted[i] = `"` + name + `"`
		}
		return strings.Join(quoted, ", ")
	case patch.KindText:
		return "text"
	case patch.KindList:
		if p.Min == p.Max {
			return "list"
		}
		return "list, " + span
	default:
		return span
	}
}
