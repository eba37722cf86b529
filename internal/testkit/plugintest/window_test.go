//go:build linux

package plugintest

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"image"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
	"github.com/sideband-synth/sideband/internal/ui/window"
)

// Places in the editor as it opens, on the organ and at 1100 by 700 pixels.
var (
	brownDrawbar  = image.Pt(64, 340)
	fourthDrawbar = image.Pt(311, 215)
	emptyTopBar   = image.Pt(800, 25)
)

// A desktop is an X server with no window manager, on which jalv shows the plugin's window.
type desktop struct {
	User
	t    *testing.T
	jalv claphost.Process
	// hostWindow is the ID of jalv's own window.
	hostWindow string
}

func newDesktop(t *testing.T) *desktop {
	for _, program := range []string{"Xvfb", "xdotool", "jalv.gtk3"} {
		needProgram(t, program)
	}
	server := jacktest.New(t)
	server.Start(second)
	d := &desktop{User: userWithPlugins(t), t: t}
	xvfb := hostCommand(t, d.User, "Xvfb", "-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp", "-noreset", "-fbdir", d.Folder)
	xvfb.Cancel = func() error { return xvfb.Process.Signal(syscall.SIGTERM) } // so that it removes its socket
	said, err := xvfb.StdoutPipe()
	d.must(err)
	d.must(xvfb.Start())
	t.Cleanup(func() { _ = xvfb.Wait() })
	number, err := bufio.NewReader(said).ReadString('\n')
	d.must(err)
	d.Env = slices.Concat(d.Env, server.Env(), []string{"DISPLAY=:" + strings.TrimSpace(number), "GSETTINGS_BACKEND=memory", "NO_AT_BRIDGE=1"})
	return d
}

func (d *desktop) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desktop) await(what string, done func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(hostPatience / 3); !done(); time.Sleep(30 * time.Millisecond) {
		if time.Now().After(deadline) {
			d.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func (d *desktop) startJalv() {
	jalv := hostCommand(d.t, d.User, "jalv.gtk3", lv2URI)
	jalv.Dir = d.Folder
	startJACKClient(d.t, jalv)
	d.jalv = claphost.Process(jalv.Process.Pid)
	d.hostWindow = d.awaitWindow("--class", "jalv")
}

func (d *desktop) xdotool(format string, args ...any) string {
	d.t.Helper()
	return outputOf(d.t, hostCommand(d.t, d.User, "xdotool", strings.Fields(fmt.Sprintf(format, args...))...))
}

func (d *desktop) awaitWindow(property, pattern string) (id string) {
	d.t.Helper()
	d.await("the window "+pattern, func() bool {
		found, err := hostCommand(d.t, d.User, "xdotool", "search", "--onlyvisible", "--limit", "1", property, pattern).Output()
		id = strings.TrimSpace(string(found))
		return err == nil
	})
	return id
}

func (d *desktop) sizeOf(id string) (size image.Point) {
	_, geometry, _ := strings.Cut(d.xdotool("getwindowgeometry %s", id), "Geometry: ")
	_, err := fmt.Sscanf(geometry, "%dx%d", &size.X, &size.Y)
	d.must(err)
	return size
}

// colourAt reads the screen from the server's XWD file: a header, a table of colours, and then the pixels.
func (d *desktop) colourAt(p image.Point) (red, green, blue int) {
	const headerBytesAt, lineBytesAt, coloursAt, colourBytes, pixelBytes = 0, 48, 76, 12, 4
	screen, err := os.ReadFile(filepath.Join(d.Folder, "Xvfb_screen0"))
	d.must(err)
	field := func(at int) int { return int(binary.BigEndian.Uint32(screen[at:])) }
	pixel := screen[field(headerBytesAt)+field(coloursAt)*colourBytes+p.Y*field(lineBytesAt)+p.X*pixelBytes:]
	return int(pixel[2]), int(pixel[1]), int(pixel[0])
}

// awaitEditor returns the view's window, and its top left corner on the screen, once the organ is drawn there.
func (d *desktop) awaitEditor() (id string, corner image.Point) {
	d.t.Helper()
	id = d.awaitWindow("--classname", "^sideband$")
	d.await("the organ to be drawn", func() bool {
		corner = d.sizeOf(d.hostWindow).Sub(d.sizeOf(id)) // jalv has its menu above
		red, green, blue := d.colourAt(corner.Add(brownDrawbar))
		return red > green+20 && green > blue
	})
	return id, corner
}

// awaitFile returns a file's text once it has some.
func (d *desktop) awaitFile(path string) (text string) {
	d.t.Helper()
	d.await(path, func() bool {
		contents, _ := os.ReadFile(filepath.Join(d.Folder, path))
		text = string(contents)
		return text != ""
	})
	return text
}

// viewProcesses are the window's process and WebKit's own.
func (d *desktop) viewProcesses() []claphost.Process {
	for _, p := range d.jalv.Descendants() {
		if slices.Contains(p.Arguments(), window.Subcommand) {
			return append(p.Descendants(), p)
		}
	}
	return nil
}

func needWebKit(t *testing.T) {
	if libraries, _ := exec.Command("/sbin/ldconfig", "-p").Output(); !strings.Contains(string(libraries), "libwebkit2gtk-4.") {
		t.Skip("WebKitGTK is not installed; on Debian 12, make test-plugin installs it")
	}
}

func TestTheEditorWorksInAHostsWindowAndGoesWithIt(t *testing.T) {
	needWebKit(t)
	d := newDesktop(t)
	d.startJalv()
	view, corner := d.awaitEditor()

	empty, from := corner.Add(emptyTopBar), corner.Add(fourthDrawbar)
	d.xdotool("mousemove %d %d click 3", empty.X, empty.Y) // which must not swallow the drag
	d.xdotool("mousemove %d %d mousedown 1 mousemove_relative 0 40 mousemove_relative 0 200 mouseup 1", from.X, from.Y)
	// With the pointer elsewhere, keys reach the page only if the click has given it the focus.
	d.xdotool("mousemove 1270 890 key ctrl+s")
	d.await("the dialog to dim the page", func() bool {
		red, _, _ := d.colourAt(corner.Add(emptyTopBar))
		return red < 220
	})
	d.xdotool("type Typed")
	d.xdotool("key Return")
	if patch := d.awaitFile(".config/sideband/patches/Typed.toml"); !strings.Contains(strings.ReplaceAll(patch, " ", ""), "888800000") {
		t.Errorf("the fourth drawbar is not out in the patch that was saved:\n%s", patch)
	}

	// The host's own Save shows what it holds for the parameter.
	d.xdotool("windowfocus --sync %s mousemove 20 10 click 1 key Down key Return", d.hostWindow)
	d.xdotool("windowfocus --sync %s type state", d.awaitWindow("--name", "Save State"))
	isOut := regexp.MustCompile(`"drawbar4" ;\s+pset:value 8\.0`)
	d.await("the host to save the fourth drawbar at 8", func() bool {
		d.xdotool("key Return") // which the dialog ignores until it has checked the name
		state, _ := os.ReadFile(filepath.Join(d.Folder, "state", "state.ttl"))
		return isOut.Match(state)
	})

	d.xdotool("windowsize %s 900 %d", d.hostWindow, corner.Y+600)
	d.await("the view to take the window's size", func() bool { return d.sizeOf(view) == image.Pt(900, 600) })

	// Some hosts only hide a window that the user closes.
	processes := d.viewProcesses()
	if len(processes) < 2 {
		t.Fatalf("the view has the processes %v, and WebKit's are not among them", processes)
	}
	d.xdotool("windowunmap %s", d.hostWindow)
	d.await("the view's processes to go", func() bool { return !slices.ContainsFunc(processes, claphost.Process.Exists) })
	d.xdotool("windowsize %[1]s 1100 %[2]d windowmap %[1]s", d.hostWindow, corner.Y+700)
	d.awaitEditor()

	processes = d.jalv.Descendants()
	sendSignal(t, d.jalv, syscall.SIGKILL)
	awaitEnd(t, processes)
}

func TestWithoutWebKitTheBrowserHasTheEditorWhileTheWindowIsOpen(t *testing.T) {
	d := newDesktop(t)
	d.must(os.WriteFile(filepath.Join(d.Folder, "xdg-open"), []byte("#!/bin/sh\nprintf %s \"$1\" >\"$HOME/opened\"\n"), 0o700))
	d.Env = append(d.Env, window.LibraryVariable+"=libno-such-webkit.so", "PATH="+d.Folder+":"+os.Getenv("PATH"))
	d.startJalv()

	link, err := url.Parse(d.awaitFile("opened"))
	d.must(err)
	answer, err := http.Get(link.String())
	d.must(err)
	d.must(answer.Body.Close())
	if answer.StatusCode != http.StatusOK {
		t.Errorf("the browser's link gives %s", answer.Status)
	}

	d.xdotool("windowunmap %s", d.hostWindow)
	d.await("the editor's port to close", func() bool {
		connection, err := net.Dial("tcp", link.Host)
		if err == nil {
			connection.Close()
		}
		return err != nil
	})
}
