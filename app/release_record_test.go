package app

import (
	"encoding/json"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	releaseProgram = flag.String("release-program", "", "record the command line of this build")
	releaseCommit  = flag.String("release-commit", "", "the commit that -release-program was built from")
)

// TestMain records a release, in place of the tests, when given its program.
func TestMain(m *testing.M) {
	flag.Parse()
	if *releaseProgram == "" {
		os.Exit(m.Run())
	}
	if err := recordRelease(*releaseProgram, *releaseCommit); err != nil {
		_, _ = os.Stderr.WriteString(err.Error() + "\n")
		os.Exit(1)
	}
}

// recorder asks a released program what it offers. It keeps the first error.
type recorder struct {
	release
	program program
	folder  string
	err     error
}

func recordRelease(executable, commit string) error {
	folder, err := os.MkdirTemp("", "release")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	r := recorder{folder: folder, program: func(args ...string) ([]byte, error) { return exec.Command(executable, args...).Output() }}
	r.recordCommands()
	r.recordDesigns()
	r.recordListedCalls()
	if r.err != nil {
		return r.err
	}
	data, err := json.Marshal(r.release)
	if err != nil {
		return err
	}
	// One record a line keeps the file short and its changes legible.
	text := strings.NewReplacer(`{"args"`, "\n"+`{"args"`, `{"design"`, "\n"+`{"design"`).Replace(string(data))
	return os.WriteFile(filepath.Join("testdata", "releases", commit+".json"), []byte(text+"\n"), 0o600)
}

func (r *recorder) check(err error) {
	if r.err == nil {
		r.err = err
	}
}

// ask decodes the JSON answer to a command line.
func ask[T any](r *recorder, args ...string) (answer T) {
	out, err := r.program(append(args, "--json")...)
	r.check(err)
	r.check(json.Unmarshal(out, &answer))
	return answer
}

// try records a command line if the release accepts it.
func (r *recorder) try(args ...string) error {
	keys, err := r.program.keys(args, r.folder)
	if err == nil {
		r.Calls = append(r.Calls, call{args, keys})
	}
	return err
}

type named struct{ Name string }

func (r *recorder) recordCommands() {
	r.Flags = map[string][]string{}
	for _, command := range ask[struct{ Commands []named }](r, "help").Commands {
		flags, err := r.program.flags(command.Name)
		r.check(err)
		r.Flags[command.Name] = flags
	}
	for _, example := range ask[struct{ Examples []named }](r, "example").Examples {
		r.check(r.try("example", example.Name, "-o", scratch+"/"+example.Name+".rfproj"))
	}
}

// recordDesigns takes every design of the saved projects, and each sample of another program's file.
func (r *recorder) recordDesigns() {
	projects, err := filepath.Glob("testdata/projects/*/*.rfproj")
	r.check(err)
	for _, path := range projects {
		var p struct{ Designs []named }
		data, err := os.ReadFile(path)
		r.check(err)
		r.check(json.Unmarshal(data, &p))
		for _, d := range p.Designs {
			r.recordDesign(path, "--design", d.Name)
		}
	}
	files, err := filepath.Glob("testdata/files/*")
	r.check(err)
	for _, path := range files {
		r.recordDesign(path)
	}
}

var exportExtensions = strings.Fields(".csv .cut.csv .s1p .s2p .s3p .s4p .ts .cir .dxf .kicad_mod .gbr .zip .nec .maa")

func (r *recorder) recordDesign(design ...string) {
	command := func(name string, flags ...string) []string { return slices.Concat([]string{name}, design, flags) }
	if r.try(command("parameters")...) != nil {
		return // The release does not open this file.
	}
	r.check(r.try(command("analyze")...))
	for _, extension := range exportExtensions {
		_ = r.try(command("export", "-o", scratch+"/export"+extension)...) // A design has only some of the formats.
	}
	type parameter struct {
		Name, Text string
		Choices    []string
		Search     []float64
	}
	accepted := designSettings{Design: design}
	for _, p := range ask[struct{ Parameters []parameter }](r, command("parameters")...).Parameters {
		settings := []string{p.Name + "=" + p.Text}
		for _, choice := range missing(p.Choices, []string{p.Text}) {
			settings = append(settings, p.Name+"="+choice)
		}
		if p.Search != nil {
			settings = append(settings, p.Name+".lock=on")
		}
		for _, setting := range settings {
			if r.program.set(design, setting) == nil {
				accepted.Settings = append(accepted.Settings, setting)
			}
		}
	}
	r.Settings = append(r.Settings, accepted)
}

// recordListedCalls runs the command lines of calls.txt, which the release must all accept.
func (r *recorder) recordListedCalls() {
	data, err := os.ReadFile(filepath.Join("testdata", "releases", "calls.txt"))
	r.check(err)
	for line := range strings.Lines(string(data)) {
		if err := r.try(strings.Fields(line)...); err != nil {
			r.check(&exec.Error{Name: line, Err: err})
		}
	}
}
