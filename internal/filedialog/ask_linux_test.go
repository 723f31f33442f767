package filedialog

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/godbus/dbus/v5"
)

// startBus runs a message bus for this test alone, with no services on it.
func startBus(t *testing.T) *dbus.Conn {
	t.Helper()
	if _, err := exec.LookPath("dbus-daemon"); err != nil {
		t.Skip("dbus-daemon is not installed")
	}
	folder := t.TempDir()
	config := filepath.Join(folder, "bus.conf")
	err := os.WriteFile(config, []byte(`<busconfig><listen>unix:dir=`+folder+`</listen><policy context="default">
		<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>`), 0o600)
	daemon := exec.CommandContext(t.Context(), "dbus-daemon", "--nofork", "--print-address", "--config-file", config)
	output, piping := daemon.StdoutPipe()
	if err := errors.Join(err, piping, daemon.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = daemon.Wait() }) // It is killed, which is an error.
	address, err := bufio.NewReader(output).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("DBUS_SESSION_BUS_ADDRESS", strings.TrimSpace(address))
	bus, err := dbus.Connect(strings.TrimSpace(address))
	if err != nil {
		t.Fatal(err)
	}
	return bus
}

func TestAsksThePortal(t *testing.T) {
	bus := startBus(t)
	request := Request{
		Title: "Save the report", Folder: "/home/a", Save: true, Name: "Match.png", Owner: 0x2a,
		Filters: []Filter{{"PNG image", []string{".png"}}, {"PDF", []string{".pdf"}}},
	}
	if _, err := Ask(t.Context(), request); !errors.Is(err, ErrUnavailable) {
		t.Fatalf("with no portal: %v", err)
	}

	const handle = portalPath + "/request/1"
	responses := make(chan func(options map[string]dbus.Variant) error, 1)
	saveFile := func(parent, title string, options map[string]dbus.Variant) (dbus.ObjectPath, *dbus.Error) {
		if got := parent + title + options["current_name"].String() + options["current_filter"].String(); got != `x11:2aSave the report"Match.png"@av ["PNG image", [[0, "*.[pP][nN][gG]"]]]` {
			t.Errorf("the portal was sent %s", got)
		}
		if err := (<-responses)(options); err != nil {
			t.Error(err)
		}
		return handle, nil
	}
	_, err := bus.RequestName(portalService, 0)
	if err := errors.Join(err, bus.ExportMethodTable(map[string]any{"SaveFile": saveFile}, portalPath, chooserInterface)); err != nil {
		t.Fatal(err)
	}
	respond := func(status uint32) func(map[string]dbus.Variant) error {
		return func(map[string]dbus.Variant) error {
			return bus.Emit(handle, requestInterface+".Response", status, map[string]dbus.Variant{
				"uris":           dbus.MakeVariant([]string{"file:///home/a/25+j30%20%CE%A9.pdf"}),
				"current_filter": dbus.MakeVariant(portalFilter{Label: "PDF"}),
			})
		}
	}
	responses <- respond(0)
	if answer, err := Ask(t.Context(), request); err != nil || answer != (Answer{"/home/a/25+j30 Ω.pdf", 1}) {
		t.Errorf("answer %+v, error %v", answer, err)
	}
	responses <- respond(1)
	if answer, err := Ask(t.Context(), request); err != nil || answer.Path != "" {
		t.Errorf("after Cancel: answer %+v, error %v", answer, err)
	}
	responses <- func(map[string]dbus.Variant) error {
		_, err := bus.ReleaseName(portalService)
		return err
	}
	if _, err := Ask(t.Context(), request); !errors.Is(err, ErrUnavailable) {
		t.Errorf("when the portal goes away: %v", err)
	}
}
