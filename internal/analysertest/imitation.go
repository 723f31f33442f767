//go:build linux

// Package analysertest imitates analysers on pseudo-terminals, faults included.
package analysertest

import (
	"bufio"
	"io"
	"os"
	"sync"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// Protocol is what an imitation speaks.
type Protocol int

// The instruments.
const (
	Shell        Protocol = iota // a NanoVNA-H4 whose scan prints its readings
	ShellNoMask                  // older firmware, whose scan prints nothing
	ShellNoScan                  // the oldest, with only sweep and 101 points
	TinySA                       // shares the shell
	V2                           // reads through an error box, as the real one is uncalibrated
	V2Bootloader                 // a V2 in DFU mode
	RigExpert                    // an AA-55 ZOOM
	Modem                        // something else
	Mute                         // nothing at all
)

// Fault spoils an imitation's scans half-way.
type Fault int

// The faults.
const (
	Sound   Fault = iota
	Stalls        // falls silent until it is sent something
	Pulled        // its cable comes out
	Garbage       // sends a few wrong bytes
	Floods        // sends wrong bytes without end
	Gaps          // leaves out every fifth value
)

// HighestHz ends the range of the imitations that check it.
const HighestHz = 1.5e9

// Device gives the S11 and S21 of whatever is connected.
type Device func(hz float64) (s11, s21 complex128)

// Instrument is one imitation.
type Instrument struct {
	// Port is the name to open.
	Port string

	terminal *os.File
	input    *bufio.Reader
	mutex    sync.Mutex
	device   Device
	fault    Fault
	occupied bool
	scans    int
}

// Start runs an imitation until the test ends.
func Start(t testing.TB, protocol Protocol, device Device) *Instrument {
	t.Helper()
	controller, line, err := pty.Open()
	if err != nil {
		t.Skipf("there are no pseudo-terminals here: %v", err)
	}
	// A descriptor that does not block lets Close end a read.
	descriptor, err := unix.Dup(int(controller.Fd()))
	if err != nil || unix.SetNonblock(descriptor, true) != nil || controller.Close() != nil {
		t.Fatal("cannot set up the pseudo-terminal", err)
	}
	in := &Instrument{Port: line.Name(), terminal: os.NewFile(uintptr(descriptor), "controller"), device: device}
	in.input = bufio.NewReader(in.terminal)
	done := make(chan struct{})
	go func() {
		defer close(done)
		switch protocol {
		case V2, V2Bootloader:
			in.serveV2(protocol)
		case RigExpert:
			in.serveRigExpert()
		case Modem:
			in.serveLines(func(string) { in.send("\x1b[2J+CME ERROR: 3\r\n") })
		case Mute:
			in.serveLines(func(string) {})
		default:
			in.serveShell(protocol)
		}
	}()
	t.Cleanup(func() {
		_, _ = in.terminal.Close(), line.Close() // A pulled cable has closed the first already.
		<-done
	})
	return in
}

func (in *Instrument) locked(do func()) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	do()
}

// Connect puts another device on the ports.
func (in *Instrument) Connect(device Device) { in.locked(func() { in.device = device }) }

// Spoil sets the fault of the scans to come.
func (in *Instrument) Spoil(fault Fault) { in.locked(func() { in.fault = fault }) }

// Occupied reports whether the instrument is paused, in USB mode, has its RF board on, or has lost its own sweep.
func (in *Instrument) Occupied() (occupied bool) {
	in.locked(func() { occupied = in.occupied })
	return occupied
}

// Scans counts the scans begun.
func (in *Instrument) Scans() (n int) {
	in.locked(func() { n = in.scans })
	return n
}

func (in *Instrument) occupy(occupied bool) { in.locked(func() { in.occupied = occupied }) }

func (in *Instrument) beginScan() (device Device, fault Fault) {
	in.locked(func() { in.scans, device, fault = in.scans+1, in.device, in.fault })
	return device, fault
}

func (in *Instrument) send(text string) bool {
	_, err := io.WriteString(in.terminal, text)
	return err == nil
}

// fail acts a fault out, and reports whether it ends the scan.
func (in *Instrument) fail(fault Fault) bool {
	const noise = "\xff\xfe1 2,\x00\x9b\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff"
	switch fault {
	case Stalls:
		_, _ = in.input.Peek(1) // It also ends when the test does.
		return true
	case Pulled:
		return in.terminal.Close() == nil
	case Garbage:
		in.send(noise)
	case Floods:
		for in.send(noise) {
		}
		return true
	}
	return false
}

func (in *Instrument) serveLines(answer func(line string)) {
	for {
		line, err := in.input.ReadString('\r')
		if err != nil {
			return
		}
		answer(line[:len(line)-1])
	}
}
