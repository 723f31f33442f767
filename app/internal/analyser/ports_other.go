//go:build !linux

package analyser

import "go.bug.st/serial/enumerator"

func listPorts() []Port {
	details, _ := enumerator.GetDetailedPortsList() // Where the list fails, a port can still be named.
	ports := make([]Port, len(details))
	for i, d := range details {
		ports[i] = describePort(d.Name, d.VID, d.PID, d.Product)
	}
	return ports
}

// lockPort has nothing to add: the system lets only one program open a port.
func lockPort(string) (unlock func(), err error) { return func() {}, nil }
