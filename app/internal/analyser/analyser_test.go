//go:build linux

package analyser

import (
	"context"
	"errors"
	"fmt"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"stubsmith/app/internal/design"
	"stubsmith/circuits/network"
	imitation "stubsmith/internal/analysertest"
)

var (
	antenna    = imitation.SeriesRLC(36, 14.2e6)
	shortWave  = Sweep{Band: design.Band{LowHz: 13e6, HighHz: 15e6}, Points: 51}
	measurable = map[string]imitation.Protocol{
		"shell": imitation.Shell, "no mask": imitation.ShellNoMask, "no scan": imitation.ShellNoScan, "V2": imitation.V2, "RigExpert": imitation.RigExpert,
	}
)

func TestMain(m *testing.M) {
	sweepSettling, pointTimeout = 0, 0
	os.Exit(m.Run())
}

// each runs cases side by side, since they spend their time waiting.
func each[T any](t *testing.T, cases map[string]T, test func(*testing.T, T)) {
	t.Helper()
	done := make(chan bool)
	for name, c := range cases {
		go func() { done <- t.Run(name, func(t *testing.T) { test(t, c) }) }()
	}
	for range cases {
		<-done
	}
}

func connect(t *testing.T, protocol imitation.Protocol) (*imitation.Instrument, *Analyser) {
	t.Helper()
	instrument := imitation.Start(t, protocol, antenna)
	a, err := Open(t.Context(), instrument.Port)
	if err != nil {
		t.Fatal(err)
	}
	return instrument, a
}

func calibrate(t *testing.T, instrument *imitation.Instrument, a *Analyser, sweep Sweep) *Calibration {
	t.Helper()
	var c Calibration
	for standard, device := range map[Standard]imitation.Device{
		OpenStandard: imitation.Standard(1, 0), ShortStandard: imitation.Standard(-1, 0),
		LoadStandard: imitation.Standard(0, 0), ThroughStandard: imitation.Standard(0, 1),
	} {
		instrument.Connect(device)
		var err error
		if c, err = c.With(t.Context(), a, standard, sweep, nil); err != nil {
			t.Fatal(err)
		}
	}
	instrument.Connect(antenna)
	return &c
}

func expectAntenna(t *testing.T, n *network.Network) {
	t.Helper()
	for i, hz := range n.Hz {
		if s11, s21 := antenna(hz); cmplx.Abs(n.S[i][0]-s11) > 1e-5 || n.Ports() == 2 && cmplx.Abs(n.S[i][2]-s21) > 1e-5 {
			t.Fatalf("at %g Hz S is %v; S11 should be %v and S21 %v", hz, n.S[i], s11, s21)
		}
	}
}

func expectReleased(t *testing.T, instrument *imitation.Instrument, a *Analyser) {
	t.Helper()
	if err := a.Close(); err != nil {
		t.Error(err)
	}
	for deadline := time.Now().Add(time.Minute); instrument.Occupied(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the instrument was not left running")
		}
	}
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || strings.ContainsAny(err.Error(), "\x1b\x00\n") {
		t.Errorf("error %q, want one line with %q", err, want)
	}
}

func TestMeasuresInSeveralScansAndLeavesTheInstrumentRunning(t *testing.T) {
	t.Parallel()
	each(t, measurable, func(t *testing.T, protocol imitation.Protocol) {
		instrument, a := connect(t, protocol)
		sweep := Sweep{Band: shortWave.Band, Points: 1111, Transmission: a.Transmission}
		var c *Calibration
		if !a.Calibrated {
			c = calibrate(t, instrument, a, sweep)
		}
		trace, err := a.Trace(t.Context(), sweep, c, nil)
		if err != nil {
			t.Fatal(err)
		}
		hz := trace.Network.Hz
		if len(hz) != 1111 || hz[0] != 13e6 || hz[1110] < 15e6 || hz[1110] > 15e6+1111 || len(trace.Warnings) > 0 || instrument.Scans() < 2 {
			t.Errorf("%d points from %f to %f in %d scans; warnings %q", len(hz), hz[0], hz[len(hz)-1], instrument.Scans(), trace.Warnings)
		}
		expectAntenna(t, trace.Network)
		if !instrument.Occupied() {
			t.Error("the imitation does not know that it is in use")
		}
		expectReleased(t, instrument, a)
	})
}

func TestFaultsEndInAPlainMessage(t *testing.T) {
	t.Parallel()
	type trial struct {
		protocol imitation.Protocol
		fault    imitation.Fault
		want     string
	}
	trials := map[string]trial{
		"shell with gaps": {imitation.Shell, imitation.Gaps, "sent 41 points of a scan of 51"},
		"V2 with gaps":    {imitation.V2, imitation.Gaps, "never sent 10 of"},
	}
	for name, protocol := range measurable {
		for fault, want := range map[imitation.Fault]string{
			imitation.Stalls: "stopped answering", imitation.Pulled: "was disconnected", imitation.Garbage: "makes no sense", imitation.Floods: "makes no sense",
		} {
			trials[fmt.Sprint(name, " ", fault)] = trial{protocol, fault, want}
		}
	}
	each(t, trials, func(t *testing.T, c trial) {
		instrument, a := connect(t, c.protocol)
		instrument.Spoil(c.fault)
		_, _, err := a.Measure(t.Context(), shortWave, nil)
		expectError(t, err, c.want)
		if c.fault == imitation.Stalls {
			expectReleased(t, instrument, a)
		} else {
			_ = a.Close() // It may well fail, but must return.
		}
	})
}

func TestStopEndsAScanAndReleases(t *testing.T) {
	t.Parallel()
	each(t, measurable, func(t *testing.T, protocol imitation.Protocol) {
		instrument, a := connect(t, protocol)
		ctx, stop := context.WithCancel(t.Context())
		instrument.Spoil(imitation.Stalls)
		instrument.Connect(func(hz float64) (complex128, complex128) {
			stop()
			return antenna(hz)
		})
		if _, _, err := a.Measure(ctx, shortWave, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("error %v", err)
		}
		expectReleased(t, instrument, a)
	})
}

func TestSaysWhatTheInstrumentCannotDo(t *testing.T) {
	t.Parallel()
	beyond := Sweep{Band: design.Band{LowHz: 1.4e9, HighHz: 2.5e9}, Points: 51}
	type trial struct {
		protocol imitation.Protocol
		sweep    Sweep
		want     string
	}
	each(t, map[string]trial{
		"refused":  {imitation.Shell, beyond, `refused the sweep: "frequency range is invalid"`},
		"clamped":  {imitation.ShellNoScan, beyond, "outside its range"},
		"ERROR":    {imitation.RigExpert, beyond, "outside its range"},
		"one port": {imitation.RigExpert, Sweep{Band: shortWave.Band, Points: 11, Transmission: true}, "RigExpert AA-55 ZOOM has one port"},
		"narrow":   {imitation.V2, Sweep{Band: design.Band{LowHz: 7e6, HighHz: 7e6}, Points: 11}, "too narrow"},
	}, func(t *testing.T, c trial) {
		instrument, a := connect(t, c.protocol)
		_, _, err := a.Measure(t.Context(), c.sweep, nil)
		expectError(t, err, c.want)
		expectReleased(t, instrument, a)
	})
}

func TestWarnsOfWhatChangesTheAnswer(t *testing.T) {
	t.Parallel()
	expect := func(a *Analyser, sweep Sweep, c *Calibration, points int, want ...string) {
		t.Helper()
		trace, err := a.Trace(t.Context(), sweep, c, nil)
		if err != nil || len(trace.Network.Hz) != points || !slices.EqualFunc(trace.Warnings, want, strings.Contains) {
			t.Fatalf("error %v, warnings %q; want %d points and %q", err, trace.Warnings, points, want)
		}
	}
	instrument, a := connect(t, imitation.RigExpert)
	instrument.Spoil(imitation.Gaps)
	expect(a, shortWave, nil, 41, "no value at 10 of the 51 points")
	expectReleased(t, instrument, a)

	instrument, a = connect(t, imitation.ShellNoScan)
	expect(a, shortWave, nil, 51)
	expect(a, Sweep{Band: shortWave.Band, Points: 40}, nil, 101, "fixed length")
	expectReleased(t, instrument, a)

	instrument, a = connect(t, imitation.V2)
	expect(a, shortWave, nil, 51, "uncalibrated")
	c := calibrate(t, instrument, a, shortWave)
	expect(a, Sweep{Band: design.Band{LowHz: 7e6, HighHz: 14e6}, Points: 11}, c, 11, "does not cover", "uncalibrated")
	c.Through = nil
	expect(a, Sweep{Band: shortWave.Band, Points: 11, Transmission: true}, c, 11, "no through")
	expectReleased(t, instrument, a)
}

func TestNamesWhatIsNoAnalyser(t *testing.T) {
	t.Parallel()
	each(t, map[string]imitation.Protocol{
		"tinySA": imitation.TinySA, "DFU mode": imitation.V2Bootloader, "is not a NanoVNA": imitation.Modem, "nothing answers": imitation.Mute,
	}, func(t *testing.T, protocol imitation.Protocol) {
		_, err := Open(t.Context(), imitation.Start(t, protocol, antenna).Port)
		_, want, _ := strings.Cut(strings.ReplaceAll(t.Name(), "_", " "), "/")
		expectError(t, err, want)
	})
}

func TestPortsThatCannotBeOpened(t *testing.T) {
	t.Parallel()
	instrument, a := connect(t, imitation.Shell)
	if a.Name != "NanoVNA-H4" {
		t.Errorf("the model is %q", a.Name)
	}
	plain := filepath.Join(t.TempDir(), "notes.txt")
	if err := os.WriteFile(plain, []byte("mine"), 0o600); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{instrument.Port: "is busy", plain: "not a serial port", plain + "x": "there is no port"} {
		_, err := Open(t.Context(), name)
		expectError(t, err, want)
	}
	if text, _ := os.ReadFile(plain); string(text) != "mine" {
		t.Errorf("the file now holds %q", text)
	}
	// Root may open anything, so this one is put to the wording alone.
	expectError(t, openError("/dev/ttyACM0", unix.EACCES), "dialout")
	expectReleased(t, instrument, a)
	again, err := Open(t.Context(), instrument.Port)
	if err != nil {
		t.Fatalf("the port was not freed: %v", err)
	}
	expectReleased(t, instrument, again)
}

func TestListsUSBPortsFromSysfs(t *testing.T) {
	root := t.TempDir()
	for _, d := range []struct{ name, under, vendor, product, title string }{
		{"ttyACM0", "a/interface", "04b4", "0008", "CDC-ACM Demo"},
		{"ttyACM1", "b/interface", "0483", "5740", "tinySA4"},
		{"ttyS0", "c/uart", "", "", ""},
		{"ttyUSB0", "d/interface/port", "0403", "6001", "RigExpert AA-54"},
	} {
		device := filepath.Join(root, d.under[:1])
		err := errors.Join(os.MkdirAll(filepath.Join(root, d.under), 0o700), os.MkdirAll(filepath.Join(root, "tty", d.name), 0o700),
			os.Symlink(filepath.Join(root, d.under), filepath.Join(root, "tty", d.name, "device")))
		for name, text := range map[string]string{"idVendor": d.vendor, "idProduct": d.product, "product": d.title} {
			err = errors.Join(err, os.WriteFile(filepath.Join(device, name), []byte(text+"\n"), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	want := []Port{{"/dev/ttyACM0", "NanoVNA V2 or LiteVNA", true}, {"/dev/ttyACM1", "tinySA4", false}, {"/dev/ttyUSB0", "RigExpert AA-54", true}}
	if got := listPortsUnder(filepath.Join(root, "tty")); !slices.Equal(got, want) {
		t.Errorf("ports %v", got)
	}
}
