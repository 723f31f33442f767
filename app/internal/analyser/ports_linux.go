package analyser

import (
	"errors"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/sys/unix"
)

func listPorts() []Port { return listPortsUnder("/sys/class/tty") }

// listPortsUnder reads sysfs. The serial library's own list opens every /dev/ttyS* to see whether it is real, which
// raises its DTR and RTS lines, and in a radio shack those may key a transmitter.
func listPortsUnder(class string) []Port {
	var ports []Port
	entries, _ := os.ReadDir(class) // Without sysfs a port can still be named.
	for _, entry := range entries {
		folder, err := filepath.EvalSymlinks(filepath.Join(class, entry.Name(), "device"))
		if err != nil {
			continue
		}
		read := func(name string) string {
			text, _ := os.ReadFile(filepath.Join(folder, name)) // Each attribute is optional.
			return strings.TrimSpace(string(text))
		}
		// The USB device is the parent of a modem's interface, and the grandparent of a converter's port.
		for range 2 {
			folder = filepath.Dir(folder)
			if vendor := read("idVendor"); vendor != "" {
				ports = append(ports, describePort("/dev/"+entry.Name(), vendor, read("idProduct"), read("product")))
				break
			}
		}
	}
	return ports
}

// lockPort honours both ways in which programs claim a port: an advisory lock, and the terminal's exclusive mode,
// which the kernel does not enforce on root.
func lockPort(name string) (unlock func(), err error) {
	file, err := unix.Open(name, unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if errors.Is(err, unix.EBUSY) {
		return nil, errBusy
	}
	if err != nil {
		return nil, err
	}
	unlock = func() { _ = unix.Close(file) }               // Nothing was written through it.
	exclusive, _ := unix.IoctlGetInt(file, unix.TIOCGEXCL) // What is no terminal is refused when it is opened as one.
	if exclusive != 0 || errors.Is(unix.Flock(file, unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) {
		unlock()
		return nil, errBusy
	}
	return unlock, nil
}
