package filedialog

import (
	"context"
	"crypto/rand"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/godbus/dbus/v5"
)

// The names of the XDG Desktop Portal's FileChooser and Request interfaces.
const (
	portalService    = "org.freedesktop.portal.Desktop"
	portalPath       = "/org/freedesktop/portal/desktop"
	chooserInterface = "org.freedesktop.portal.FileChooser"
	requestInterface = "org.freedesktop.portal.Request"
)

// portalFilter has the D-Bus signature (sa(us)).
type portalFilter struct {
	Label string
	Rules []portalRule
}

type portalRule struct {
	IsMIMEType uint32
	Pattern    string
}

// Ask shows the dialog and waits for its answer.
func Ask(ctx context.Context, request Request) (Answer, error) {
	answer, err := askPortal(ctx, request)
	if err != nil && ctx.Err() == nil {
		return Answer{}, fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	return answer, ctx.Err()
}

func askPortal(ctx context.Context, request Request) (Answer, error) {
	bus, err := dbus.SessionBusPrivateNoAutoStartup(dbus.WithContext(ctx))
	if err != nil {
		return Answer{}, err
	}
	defer func() { _ = bus.Close() }() // This also closes a dialog that is still open.
	if err := bus.Auth(nil); err != nil {
		return Answer{}, err
	}
	if err := bus.Hello(); err != nil {
		return Answer{}, err
	}
	// Listen first, since the answer may come before the call returns; and for the portal's end, which sends none.
	signals := make(chan *dbus.Signal, 8)
	bus.Signal(signals)
	for _, match := range [][]dbus.MatchOption{
		{dbus.WithMatchInterface(requestInterface), dbus.WithMatchMember("Response")},
		{dbus.WithMatchMember("NameOwnerChanged"), dbus.WithMatchArg(0, portalService), dbus.WithMatchArg(2, "")},
	} {
		if err := bus.AddMatchSignal(match...); err != nil {
			return Answer{}, err
		}
	}
	method, parent := ".OpenFile", ""
	if request.Save {
		method = ".SaveFile"
	}
	if request.Owner != 0 {
		parent = fmt.Sprintf("x11:%x", request.Owner)
	}
	starting, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	var handle dbus.ObjectPath
	call := bus.Object(portalService, portalPath).CallWithContext(starting, chooserInterface+method, 0, parent, request.Title, portalOptions(request))
	if err := call.Store(&handle); err != nil {
		return Answer{}, err
	}
	for signal := range signals {
		if signal.Path == handle {
			return portalAnswer(request, signal)
		}
		if strings.HasSuffix(signal.Name, ".NameOwnerChanged") {
			break
		}
	}
	return Answer{}, dbus.ErrClosed
}

func portalOptions(request Request) map[string]dbus.Variant {
	options := map[string]dbus.Variant{"handle_token": dbus.MakeVariant("stubsmith" + rand.Text())}
	if request.Folder != "" {
		options["current_folder"] = dbus.MakeVariant([]byte(request.Folder + "\x00"))
	}
	if request.Save {
		options["current_name"] = dbus.MakeVariant(request.Name)
	}
	var filters []portalFilter
	for _, f := range request.Filters {
		filter := portalFilter{Label: f.Label}
		for _, extension := range f.Extensions {
			filter.Rules = append(filter.Rules, portalRule{Pattern: "*" + eitherCase(extension)})
		}
		if len(f.Extensions) == 0 {
			filter.Rules = []portalRule{{Pattern: "*"}}
		}
		filters = append(filters, filter)
	}
	if len(filters) > 0 {
		options["filters"], options["current_filter"] = dbus.MakeVariant(filters), dbus.MakeVariant(filters[request.Filter])
	}
	return options
}

// eitherCase writes ".s2p" as ".[sS]2[pP]": the portal's patterns tell the cases apart.
func eitherCase(text string) string {
	var pattern strings.Builder
	for _, r := range text {
		if unicode.IsLetter(r) {
			fmt.Fprintf(&pattern, "[%c%c]", unicode.ToLower(r), unicode.ToUpper(r))
		} else {
			pattern.WriteRune(r)
		}
	}
	return pattern.String()
}

func portalAnswer(request Request, response *dbus.Signal) (Answer, error) {
	var status uint32
	var results map[string]dbus.Variant
	// Any status but 0 means that the dialog was closed, by Cancel or otherwise.
	if err := dbus.Store(response.Body, &status, &results); err != nil || status != 0 {
		return Answer{}, err
	}
	uris, _ := results["uris"].Value().([]string)
	if len(uris) == 0 {
		return Answer{}, nil
	}
	chosen, err := url.Parse(uris[0])
	if err != nil || chosen.Scheme != "file" {
		return Answer{}, fmt.Errorf("%q is not a local file", uris[0])
	}
	answer := Answer{Path: chosen.Path, Filter: request.Filter}
	var filter portalFilter
	if current, told := results["current_filter"]; told && current.Store(&filter) == nil {
		if i := slices.IndexFunc(request.Filters, func(f Filter) bool { return f.Label == filter.Label }); i >= 0 {
			answer.Filter = i
		}
	}
	return answer, nil
}
