package overwrite_test

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

const original = "name = 'Original'\n"

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectRefusal(t *testing.T, err error) {
	t.Helper()
	kept, _ := os.ReadFile("p.toml")
	if !errors.As(err, new(*overwrite.Error)) || string(kept) != original {
		t.Errorf("got %v, and the file holds %q", err, kept)
	}
}

func TestAnOutputThatNoFlagDeclaredIsStillKeptOffTheInputs(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("p.toml", []byte(original), 0o600))
	overwrite.Guard()
	early, err := atomicfile.Create("./p.toml")
	must(t, err)
	p, err := patch.Load("p.toml")
	must(t, err)
	expectRefusal(t, early.Commit())
	expectRefusal(t, atomicfile.Write("./p.toml", nil))

	// An editor saves by putting a new file in the old one's place.
	must(t, os.Rename("p.toml", "backup"))
	must(t, os.WriteFile("p.toml", []byte(original), 0o600))
	expectRefusal(t, atomicfile.Write("./p.toml", nil))
	must(t, atomicfile.Write("backup", nil))

	must(t, library.Save("p.toml", p, original))
}

// systemCode opens devices and the system's own files, or is not in the command.
// Nor is a folder whose name ends in "test".
var systemCode = []string{
	"internal/base/text", "internal/base/atomicfile", // which do the asking
	"audioout", "midiin", "internal/base/folderlock", "internal/session/recall",
	"internal/base/kernel/gen", "patch/internal/reference", "internal/ui/web/protocol/internal/typescript", "internal/ui/web/page", "scripts", "build", "dist",
}

func TestNoCodeOpensAUsersFileBehindTheGuardsBack(t *testing.T) {
	t.Chdir("../../..")
	checked := 0
	must(t, filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (slices.Contains(systemCode, filepath.ToSlash(path)) || strings.HasSuffix(path, "test")):
			return fs.SkipDir
		case filepath.Ext(path) != ".go" || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		positions := token.NewFileSet()
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		checked++
		for node := range ast.Preorder(file) {
			if opensFile(node) {
				t.Errorf("%s: read with package text and write with package atomicfile; "+
					"if this is no file of the user's, add its folder to systemCode", positions.Position(node.Pos()))
			}
		}
		return nil
	}))
	if checked == 0 {
		t.Error("found no source")
	}
}

func opensFile(node ast.Node) bool {
	selector, ok := node.(*ast.SelectorExpr)
	if !ok {
		return false
	}
	from, ok := selector.X.(*ast.Ident)
	return ok && from.Name == "os" &&
		slices.Contains([]string{"Open", "OpenFile", "ReadFile", "Create", "WriteFile", "Rename", "Truncate"}, selector.Sel.Name)
}
