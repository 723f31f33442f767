package analyser

import (
	"bytes"
	"encoding/json"
	"io"
	"testing"

	"stubsmith/app/internal/design"
	"stubsmith/circuits/network"
)

// recording is a serial line that plays bytes back and is then disconnected.
type recording struct{ io.Reader }

func (recording) Write(p []byte) (int, error) { return len(p), nil }
func (recording) Close() error                { return nil }

func FuzzAnswers(f *testing.F) {
	f.Add([]byte("scan 1000000 2000000 2 3\r\n1000000 0.1 0.2\r\n2000000 0.3 0.4\r\nch> "))
	f.Add([]byte("scan 1000000 2000000 2 3\r\nch> scan 1000000 2000000 2\r\nch> frequencies\r\n1000000\r\n2000000\r\nch> data 0\r\n0 1\r\n1 0\r\nch> "))
	f.Add([]byte("OK\r\nOK\r\n1.000000,50,nan\r\n2.000000,-50,0\r\nOK\r\n"))
	f.Add(append(append(bytes.Repeat([]byte{1}, 24), make([]byte, 8)...), append(bytes.Repeat([]byte{1}, 25), make([]byte, 7)...)...))
	f.Fuzz(func(t *testing.T, answer []byte) {
		play := func() *port { return &port{line: recording{bytes.NewReader(answer)}} }
		for _, d := range []driver{&shell{port: play()}, v2{play()}, &rigExpert{port: play()}} {
			a := Analyser{Model: Model{scanPoints: 101}, driver: d}
			n, _, err := a.Measure(t.Context(), Sweep{Band: design.Band{LowHz: 1e6, HighHz: 2e6}, Points: 2}, nil)
			if err == nil && n.Validate() != nil {
				t.Errorf("%T gave %+v", d, n)
			}
		}
	})
}

func FuzzCalibration(f *testing.F) {
	reading := func(ohms complex128) *network.Network {
		return network.FromImpedances([]float64{1e6, 2e6}, []complex128{ohms, ohms}, 50)
	}
	c := Calibration{Instrument: "NanoVNA"}
	c.Open, c.Short, c.Load = reading(900), reading(2), reading(45)
	seed, err := json.Marshal(c)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(seed)
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := parseCalibration(data)
		if err != nil {
			return
		}
		if terms, err := c.Solve(); err == nil {
			if n, _, err := terms.Correct(reading(75)); err == nil && n.Validate() != nil {
				t.Errorf("%s gave %+v", c, n)
			}
		}
	})
}
