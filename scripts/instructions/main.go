// Instructions counts, under qemu, what each NEON kernel and its portable twin execute for a sample on arm64.
// It fails if one takes more than a third of its twin's, or if all together do in a render. Start it with `make test-neon`.
package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"text/tabwriter"
)

const (
	mostShare = 1.0 / 3
	// benchmarkSamples is how many BenchmarkKernels gives a kernel in one call.
	benchmarkSamples = 256
)

// twoChannels matches the filters whose frames depend on each other, and which have only a left and a right
// to put in four lanes. They need only take fewer instructions than their twins.
var twoChannels = regexp.MustCompile(`^(Cascade|HighPass|Phaser|Echo)`)

// renders are the flags of some that use every effect, filters and unison.
var renders = [][]string{
	{"--patch", "organ-rock", "--note", "C3,G3,C4,E4,G4"},
	{"--patch", "scoop-lead", "--set", "phaser.on=true", "--set", "eq.mid=3", "--set", "unison.count=3", "--note", "A3", "--tail", "1"},
}

//go:embed plugin/count.c
var pluginSource string

func main() {
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: instructions [-- ARGUMENT...]\n\nWith arguments, it counts for `sideband render ARGUMENT...` instead.")
	}
	flag.Parse()
	if err := run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "instructions:", err)
		os.Exit(1)
	}
}

// An emulator runs arm64 programs with the plug-in. Both lie in its folder.
type emulator struct{ dir string }

// counts are instructions: in the portable kernels, in the NEON kernels, and elsewhere.
type counts struct{ portable, neon, other float64 }

func run(renderArguments []string) error {
	dir, err := os.MkdirTemp("", "sideband-instructions-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	e := emulator{dir}
	compile := exec.Command(cmp.Or(os.Getenv("CC"), "cc"), "-O2", "-shared", "-fPIC", "-x", "c", "-", "-o", e.path("count.so"))
	compile.Stdin = strings.NewReader(pluginSource)
	if _, err := output(compile); err != nil {
		return err
	}
	if len(renderArguments) > 0 {
		return e.countRenders(renderArguments)
	}
	return errors.Join(e.countKernels(), e.countRenders(renders...))
}

func (e emulator) path(name string) string { return filepath.Join(e.dir, name) }

// build runs a command of the go tool that makes the guest.
func (e emulator) build(command []string, pkg string) error {
	cmd := exec.Command("go", append(command, "-o", e.path("guest"), pkg)...)
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	_, err := output(cmd)
	return err
}

// count runs the guest with a value of SIDEBAND_KERNEL, and returns what it printed too.
func (e emulator) count(kernel string, arguments ...string) (c counts, printed []byte, err error) {
	cmd := exec.Command("qemu-aarch64", append([]string{"-plugin", e.path("count.so"), e.path("guest")}, arguments...)...)
	cmd.Env = append(os.Environ(), "SIDEBAND_KERNEL="+kernel)
	if printed, err = output(cmd); err != nil {
		return c, nil, err
	}
	_, last, _ := bytes.Cut(printed, []byte("\ninstructions "))
	if _, err := fmt.Sscan(string(last), &c.portable, &c.neon, &c.other); err != nil {
		return c, nil, fmt.Errorf("the plug-in gave no counts: %w", err)
	}
	return c, printed, nil
}

func (e emulator) countKernels() error {
	if err := e.build([]string{"test", "-c"}, "./internal/base/kernel"); err != nil {
		return err
	}
	benchmark := func(pattern string) (counts, []byte, error) {
		return e.count("", "-test.run", "^$", "-test.benchtime", "1x", "-test.cpu", "1", "-test.bench", "Kernels/"+pattern)
	}
	_, listing, err := benchmark("neon")
	if err != nil {
		return err
	}
	names := regexp.MustCompile(`(?m)^BenchmarkKernels/neon/(\S+)`).FindAllSubmatch(listing, -1)
	if len(names) == 0 {
		return errors.New("found no NEON kernel")
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "for each sample\tportable\tNEON\tshare\t")
	var misses []error
	for _, match := range names {
		name := string(match[1])
		c, _, err := benchmark("/^" + name + "$")
		if err != nil {
			return err
		}
		share := c.neon / c.portable
		fmt.Fprintf(table, "%s\t%.1f\t%.1f\t%.2f\t\n", name, c.portable/benchmarkSamples, c.neon/benchmarkSamples, share)
		if twoChannels.MatchString(name) {
			misses = append(misses, within(name, share, 1))
		} else {
			misses = append(misses, within(name, share, mostShare))
		}
	}
	return errors.Join(append(misses, table.Flush())...)
}

func within(name string, share, most float64) error {
	if share > 0 && share <= most {
		return nil
	}
	return fmt.Errorf("%s: NEON takes %.2f of the portable instructions, and may take %.2f", name, share, most)
}

func (e emulator) countRenders(all ...[]string) error {
	if err := e.build([]string{"build"}, "./cmd/sideband"); err != nil {
		return err
	}
	for _, arguments := range all {
		name, command := strings.Join(arguments, " "), append([]string{"render", "-o", e.path("render.wav")}, arguments...)
		twin, _, twinErr := e.count("go", command...)
		c, _, err := e.count("neon", command...)
		if err = errors.Join(twinErr, err); err != nil {
			return err
		}
		share := c.neon / twin.portable
		fmt.Printf("\n%s\nIn kernels, NEON takes %.2f of the portable instructions, and in the whole program %.2f.\n",
			name, share, (c.neon+c.other)/(twin.portable+twin.other))
		if err := within(name, share, mostShare); err != nil {
			return err
		}
	}
	return nil
}

func output(cmd *exec.Cmd) ([]byte, error) {
	printed, err := cmd.CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", filepath.Base(cmd.Path), err, printed)
	}
	return printed, nil
}
