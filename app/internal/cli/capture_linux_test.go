package cli

import (
	"math/cmplx"
	"testing"

	"stubsmith/circuits/network"
	imitation "stubsmith/internal/analysertest"
)

func TestCaptureWithAKeptCalibration(t *testing.T) {
	b := newShell(t)
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	antenna := imitation.SeriesRLC(36, 14e6)
	instrument := imitation.Start(t, imitation.V2, antenna)
	capture := "capture --port " + instrument.Port + " --band 13:15MHz --points 21 "
	resonance := func() complex128 {
		s := b.json("analyze a.s1p --freq 14MHz").S[0][0]
		return network.Impedance(complex(s[0], s[1]), 50)
	}

	b.contains(b.json(capture + "-o a.s1p").Warnings[0], "uncalibrated")
	b.contains(b.read("a.s1p"), "with no calibration", "Warning: these readings are uncalibrated")
	b.fails(capture+"--calibrate short", exitFailed, "start with --calibrate open")
	measure := func(standard string, reflection complex128) string {
		instrument.Connect(imitation.Standard(reflection, 0))
		return b.text(capture + "--calibrate " + standard)
	}
	b.contains(measure("open", 1), "Put the short")
	b.contains(measure("short", -1), "Put the 50 Ω load")
	b.fails(capture+"--calibrate load", exitFailed, "read alike")
	b.contains(measure("load", 0), "Kept the calibration of", "13 MHz to 15 MHz")
	measure("open", 1) // A new calibration that is never finished leaves the old one in use.

	instrument.Connect(antenna)
	b.contains(b.text(capture+"-o a.s1p"), "21 points", "with the calibration of")
	if z := resonance(); cmplx.Abs(z-36) > 1e-3 {
		t.Errorf("the antenna reads %v at resonance", z)
	}
	b.contains(b.text(capture+"-o raw.s2p --calibration none"), "with no calibration")
	b.contains(b.read("raw.s2p"), "S12 and S22 were not measured")

	instrument.Spoil(imitation.Pulled)
	b.fails(capture+"-o a.s1p", exitFailed, "was disconnected")
	if z := resonance(); cmplx.Abs(z-36) > 1e-3 {
		t.Errorf("the failure changed the earlier file, which now gives %v", z)
	}
}

func TestCaptureChecksItsFlagsBeforeThePort(t *testing.T) {
	b := newShell(t)
	for flags, want := range map[string]string{
		"--band 1:2MHz -o a.s1p":                            "--port",
		"--port absent -o a.s1p":                            "--band",
		"--port absent --band 1:2MHz -o a.csv":              ".s1p or .s2p",
		"--port absent --band 14:15 -o a.s1p":               "a bare number is in hertz",
		"--port absent --band 1:2MHz -o a.s1p --points 1":   "2 to 10001 points",
		"--port absent --band 1:2MHz --calibrate isolation": "not one of open",
	} {
		b.fails("capture "+flags, exitUsage, want)
	}
	b.fails("capture --port absent --band 1:2MHz -o a.s1p", exitFailed, "there is no port absent")
}
