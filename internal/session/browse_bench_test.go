package session

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/catalog"
	"github.com/sideband-synth/sideband/patches"
)

// BenchmarkLibrary times what a page does, with a small library and a large one, which fills the banks.
func BenchmarkLibrary(b *testing.B) {
	for _, count := range []int{50, 5000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			s, folder := sessionWithLibrary(b, count)
			choose := func(n int) error { return s.ChooseSound(catalog.Key{Name: fmt.Sprintf("own-%04d", n%count)}) }
			for _, job := range []struct {
				name string
				run  func(round int) error
			}{
				{"first-listing", func(int) error { new(catalog.Catalog).Read(); return nil }},
				{"look-for-changes", func(int) error { s.Catalog().Read(); return nil }},
				{"topic", func(int) error { s.State().Selection(s.Catalog().Latest()); return nil }},
				{"search", func(int) error {
					s.State().Selection(s.Catalog().Latest()).Search(catalog.Query{Words: "mod wheel"})
					return nil
				}},
				{"choose", func(round int) error { return choose(round * 97) }},
				{"edit", func(round int) error { return s.Set(s.State().Current, fmt.Sprint("level=", float64(round%100)/100)) }},
				{"save-as", func(round int) error {
					_, err := s.SaveSound(s.State().Current, fmt.Sprint("saved-", round), true)
					return err
				}},
				{"list-a-changed-file", func(round int) error {
					defer s.Catalog().Read()
					return os.WriteFile(filepath.Join(folder, "own-0001.toml"), fmt.Appendf(nil, "name = 'Take %d'", round), 0o600)
				}},
			} {
				b.Run(job.name, func(b *testing.B) {
					for round := 0; b.Loop(); round++ {
						if err := job.run(round); err != nil {
							b.Fatal(err)
						}
						for !s.toHost.idle() { // so that the host's share of the work counts
							time.Sleep(20 * time.Microsecond)
						}
					}
				})
			}
			b.Run("catalog-memory", func(b *testing.B) {
				var before, after runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&before)
				var kept *catalog.Catalog
				for b.Loop() {
					kept = new(catalog.Catalog)
					kept.Read()
				}
				runtime.GC()
				runtime.ReadMemStats(&after)
				runtime.KeepAlive(kept)
				b.ReportMetric((float64(after.HeapAlloc)-float64(before.HeapAlloc))/1e6, "MB")
				b.ReportMetric(float64(before.HeapAlloc)/1e6, "MB-in-all")
			})
		})
	}
}

// sessionWithLibrary fills the user's folder with variations of the factory's patches.
func sessionWithLibrary(b *testing.B, count int) (s *Session, folder string) {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	home := b.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		b.Setenv(variable, home)
	}
	folder, err := library.UserFolder()
	check(err)
	check(os.MkdirAll(folder, 0o700))
	names, yesterday := patches.Names(), time.Now().Add(-24*time.Hour)
	for n := range count {
		p, err := patches.Load(names[n%len(names)])
		check(err)
		p, err = withName(p, fmt.Sprint(p.Name(), " ", n))
		check(err)
		path := filepath.Join(folder, fmt.Sprintf("own-%04d.toml", n))
		check(os.WriteFile(path, p.TOML(), 0o600))
		check(os.Chtimes(path, yesterday, yesterday))
	}
	check(os.Chtimes(folder, yesterday, yesterday))
	p, _, err := performance.Load(performance.Request{Bank: performance.FactoryBank})
	check(err)
	s = New(Config{Performance: p, MIDI: []string{"none"}, StartHost: host.StartSilent})
	check(s.Start(b.Context()))
	b.Cleanup(s.Close)
	for range 2 { // the session takes its first look at every file
		s.checkFiles(0)
	}
	s.Catalog().Read()
	return s, folder
}
