package datafile

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"stubsmith/circuits/network"
	"stubsmith/circuits/touchstone"
	"stubsmith/internal/filetype"
)

// Analysers and simulators save their tables under all of these.
var tableExtensions = []string{".csv", ".txt", ".tsv", ".dat", ".prn", ".nwl"}

func isTable(name string) bool {
	return slices.Contains(tableExtensions, strings.ToLower(filepath.Ext(name)))
}

// HasExtension reports whether a file is named like one that Read takes.
func HasExtension(name string) bool {
	format, _ := filetype.Of(name, nil)
	return isTable(name) || slices.Contains([]string{filetype.Touchstone, filetype.CITIfile, filetype.MDIF}, format.Extension)
}

// Read gives the network in a Touchstone file, a CITIfile, an MDIF file or a table of a load, whichever the content shows it to be.
// Of several networks it takes the first, with a warning.
func Read(name string, data []byte) (*network.Network, []string, error) {
	format, known := filetype.Of(name, data)
	switch {
	case format.Extension == filetype.CITIfile:
		return first(ParseCITI(name, data))
	case format.Extension == filetype.MDIF:
		return first(ParseMDIF(name, data))
	case known && format.Extension != filetype.Touchstone:
		return nil, nil, fmt.Errorf("%s: %s", name, filetype.Refusal(name, data))
	}
	parse, other := touchstone.Parse, touchstone.ParseCSV
	if !known && isTable(name) {
		parse, other = other, nil
	}
	n, warnings, err := parse(name, data)
	if _, detected := filetype.Detect(data); err != nil && other != nil && !detected {
		if n, warnings, tableErr := other(name, data); tableErr == nil {
			return n, warnings, nil
		}
	}
	return n, warnings, err
}

func first(blocks []Block, err error) (*network.Network, []string, error) {
	if err != nil {
		return nil, nil, err
	}
	b := blocks[0]
	if len(blocks) > 1 {
		b.Warnings = append(b.Warnings, fmt.Sprintf("the file holds %d networks, and only the first (%s) was used", len(blocks), cmp.Or(b.Label(), "unnamed")))
	}
	return b.Network, b.Warnings, nil
}
