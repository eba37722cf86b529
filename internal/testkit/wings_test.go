package testkit_test

import (
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
)

const module = "github.com/sideband-synth/sideband/"

var publicPackages = []string{"audioout", "engine", "midiin", "patch", "patches", "voice"}

// rows lists the wings that the program is made of, from the top. Each may import those after it.
var rows = []string{"internal/ui", "internal/session", "internal/lab", "internal/host", "internal/performance", base}

const (
	base    = "internal/base"
	testkit = "internal/testkit"
)

// areaOf returns the wing that a folder lies in or, outside internal/, its top folder.
func areaOf(folder string) string {
	names := strings.Split(folder, "/")
	if names[0] == "internal" && len(names) > 1 {
		return path.Join(names[:2]...)
	}
	return names[0]
}

// allowedImports returns the other areas that an area's code may import. Its tests may import any.
func allowedImports(area string) (allowed []string, known bool) {
	switch {
	case area == "scripts":
		return slices.Concat(publicPackages, rows, []string{testkit}), true
	case area == "cmd":
		return slices.Concat(publicPackages, rows), true
	case area == base: // it knows nothing of the synthesizer
		return nil, true
	case slices.Contains(rows, area):
		return slices.Concat(publicPackages, rows[slices.Index(rows, area)+1:]), true
	case area == testkit, slices.Contains(publicPackages, area):
		return slices.Concat(publicPackages, []string{base}), true
	default:
		return nil, false
	}
}

// fileFaults parses a file, and so sees its imports whatever its build constraints.
func fileFaults(tree fs.FS, name string) (faults []string, err error) {
	area := areaOf(path.Dir(name))
	allowed, known := allowedImports(area)
	if !known {
		return []string{name + " lies in no wing or public package"}, nil
	}
	if strings.HasSuffix(name, "_test.go") {
		return nil, nil
	}
	source, err := fs.ReadFile(tree, name)
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(token.NewFileSet(), name, source, parser.ImportsOnly)
	if err != nil {
		return nil, err
	}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
		folder, isOurs := strings.CutPrefix(importPath, module)
		if imported := areaOf(folder); isOurs && imported != area && !slices.Contains(allowed, imported) {
			faults = append(faults, fmt.Sprintf("%s imports %s, but %s may not import %s", name, folder, area, imported))
		}
	}
	return faults, nil
}

// isSkipped is true of the folders that hold no code of the program: Go's own exceptions, and what make writes.
func isSkipped(folder string) bool {
	name := path.Base(folder)
	return name == "testdata" || name == "node_modules" || name != "." && strings.HasPrefix(name, ".") || folder == "build" || folder == "dist"
}

func layoutFaults(t *testing.T, tree fs.FS) (faults []string) {
	t.Helper()
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && isSkipped(name):
			return fs.SkipDir
		case entry.IsDir() || path.Ext(name) != ".go":
			return nil
		}
		found, err := fileFaults(tree, name)
		faults = append(faults, found...)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return faults
}

func TestEveryPackageKeepsToTheImportRules(t *testing.T) {
	tree := os.DirFS("../..")
	goMod, err := fs.ReadFile(tree, "go.mod")
	if err != nil || !slices.Contains(strings.Fields(string(goMod)), strings.TrimSuffix(module, "/")) {
		t.Fatalf("the root of %s is not two folders up: %v", module, err)
	}
	for _, fault := range layoutFaults(t, tree) {
		t.Error(fault)
	}
}

func TestTheImportRulesTellRightFromWrong(t *testing.T) {
	for _, test := range []struct {
		file, imports string
		allowed       bool
	}{
		{"internal/ui/panel/a.go", "internal/session", true},
		{"internal/session/a.go", "internal/session/record", true},
		{"internal/lab/match/a.go", "engine", true},
		{"internal/host/a_test.go", "internal/lab/measure", true},
		{"voice/internal/wave/a.go", "internal/base/bessel", true},
		{"scripts/soak/a.go", "internal/testkit/jacktest", true},

		{"internal/session/a_windows.go", "internal/ui/panel", false},
		{"internal/host/a.go", "internal/lab/measure", false},
		{"internal/performance/a.go", "internal/host", false},
		{"internal/base/text/a.go", "patch", false},
		{"engine/internal/queue/a.go", "internal/performance", false},
		{"cmd/sideband/a.go", "internal/testkit/jacktest", false},
		{"internal/ui/panel/a.go", "internal/testkit/jacktest", false},
		{"internal/util/a_test.go", "patch", false},
		{"internal/a.go", "patch", false},
	} {
		source := fmt.Sprintf("//go:build sometag\n\npackage a\n\nimport _ %q\n", module+test.imports)
		faults := layoutFaults(t, fstest.MapFS{test.file: {Data: []byte(source)}})
		if allowed := len(faults) == 0; allowed != test.allowed {
			t.Errorf("%+v: the faults are %q", test, faults)
		}
	}
}
