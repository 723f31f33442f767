package analyser

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
)

// The NanoVNA V2's commands. Values are little-endian.
const (
	v2Reset    = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00" // no-operations enough to end the longest command
	v2Greeting = "2"

	readByte   = 0x10
	readFIFO   = 0x18
	writeByte  = 0x20
	writeWord  = 0x21
	writeEight = 0x23
)

// Its registers.
const (
	startRegister    = 0x00
	stepRegister     = 0x10
	pointsRegister   = 0x20
	repeatsRegister  = 0x22
	modeRegister     = 0x26
	fifoRegister     = 0x30
	firmwareRegister = 0xf3

	leaveUSBMode    = 2
	bootloaderMajor = 0xff
)

// v2Record is one entry of the FIFO: three waves as real and imaginary parts, and the point's place in the scan.
type v2Record struct {
	Forward, Reflected, Transmitted [2]int32
	Index                           uint16
	_                               [6]byte
}

const v2RecordBytes = 32

// v2 drives the NanoVNA V2 (S-A-A-2) and the LiteVNA.
type v2 struct{ port *port }

func openV2(ctx context.Context, p *port) (driver, Model, error) {
	if err := p.write(v2Reset + string([]byte{readByte, firmwareRegister})); err != nil {
		return nil, Model{}, err
	}
	major, err := p.readBurst(ctx, greetingTimeout)
	if err != nil {
		return nil, Model{}, err
	}
	if len(major) == 1 && major[0] == bootloaderMajor {
		return nil, Model{}, fmt.Errorf("the analyser on %s is waiting for a firmware update (DFU mode); switch it off and on", p.name)
	}
	return v2{p}, Model{Name: "NanoVNA V2 or LiteVNA", Transmission: true, scanPoints: 1024}, nil
}

// frequencies rounds the step up to whole hertz, so that the sweep covers the band.
func (v2) frequencies(s Sweep) []float64 {
	start := math.Floor(s.Band.LowHz)
	step := math.Ceil((s.Band.HighHz - start) / float64(s.Points-1))
	hz := make([]float64, s.Points)
	for i := range hz {
		hz[i] = start + float64(i)*step
	}
	return hz
}

func (v v2) scan(ctx context.Context, hz []float64, _ Sweep) ([]reading, error) {
	order := binary.LittleEndian
	setUp := order.AppendUint64([]byte{writeEight, startRegister}, uint64(hz[0]))
	setUp = order.AppendUint64(append(setUp, writeEight, stepRegister), uint64(hz[1]-hz[0]))
	setUp = order.AppendUint16(append(setUp, writeWord, pointsRegister), uint16(len(hz)))
	setUp = order.AppendUint16(append(setUp, writeWord, repeatsRegister), 1)
	if err := v.port.write(string(append(setUp, writeByte, fifoRegister, 0))); err != nil {
		return nil, err
	}
	// The instrument sweeps without end, so records start at any point, and one that overflows the FIFO comes round again.
	readings, missing := make([]reading, len(hz)), len(hz)
	for allowance := 4 * len(hz); missing > 0; {
		if allowance <= 0 {
			return nil, fmt.Errorf("the analyser on %s never sent %d of a scan's %d points", v.port.name, missing, len(hz))
		}
		count := min(len(hz), 255)
		if allowance > 3*len(hz) {
			count = min(count, missing)
		}
		allowance -= count
		if err := v.port.write(string([]byte{readFIFO, fifoRegister, byte(count)})); err != nil {
			return nil, err
		}
		for range count {
			i, r, err := v.readRecord(ctx, len(hz))
			if err != nil {
				return nil, err
			}
			if readings[i].hz == 0 {
				missing--
			}
			r.hz = hz[i]
			readings[i] = r
		}
	}
	return readings, nil
}

func (v v2) readRecord(ctx context.Context, points int) (index int, r reading, err error) {
	data, err := v.port.readBytes(ctx, v2RecordBytes)
	if err != nil {
		return 0, r, err
	}
	var record v2Record
	if _, err := binary.Decode(data, binary.LittleEndian, &record); err != nil || int(record.Index) >= points || record.Forward == [2]int32{} {
		return 0, r, v.port.garbled(data)
	}
	wave := func(parts [2]int32) complex128 { return complex(float64(parts[0]), float64(parts[1])) }
	return int(record.Index), reading{s11: wave(record.Reflected) / wave(record.Forward), s21: wave(record.Transmitted) / wave(record.Forward)}, nil
}

// release gives the instrument its screen back. The wait takes in the rest of a scan that was given up.
func (v v2) release(ctx context.Context) error {
	if err := v.port.write(string([]byte{writeByte, modeRegister, leaveUSBMode})); err != nil {
		return err
	}
	_, err := v.port.readBurst(ctx, pause)
	return err
}
