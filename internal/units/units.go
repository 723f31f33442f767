// Package units reads and writes quantities as engineers type them. Values are
// in the unit's base form; prefixes exist only in text.
package units

// Unit is the symbol of a unit of measure.
type Unit string

// The units of typed and displayed quantities. Percent values stay in percent.
const (
	None            Unit = ""
	Hertz           Unit = "Hz"
	Ohm             Unit = "Ω"
	Henry           Unit = "H"
	Farad           Unit = "F"
	Metre           Unit = "m"
	Degree          Unit = "°"
	Decibel         Unit = "dB"
	DBi             Unit = "dBi"
	Percent         Unit = "%"
	Siemens         Unit = "S"
	SiemensPerMetre Unit = "S/m"
	Second          Unit = "s"
	Wavelength      Unit = "λ"
	Volt            Unit = "V"
	Ampere          Unit = "A"
	Watt            Unit = "W"
	Kelvin          Unit = "K"
)

// spelling describes how one unit is typed and shown.
type spelling struct {
	unit     Unit
	quantity string   // for messages: "a frequency"
	example  string   // for messages
	names    []string // lower case
	// lowest and highest bound the powers of ten that Format writes as a
	// prefix. Both are zero for a unit that takes none.
	lowest, highest int
}

// spellings is in the order in which a wrong unit is identified.
var spellings = []spelling{
	{Hertz, "a frequency", "145 MHz", []string{"hz", "hertz"}, 0, 12},
	{Ohm, "a resistance", "50 Ω", []string{"ω", "ohm", "ohms", "r"}, -6, 9},
	{Henry, "an inductance", "4.7 nH", []string{"h", "henry", "henries"}, -15, 0},
	{Farad, "a capacitance", "10 pF", []string{"f", "farad", "farads"}, -15, 0},
	{Metre, "a length", "1.6 mm", []string{"m", "metre", "metres", "meter", "meters"}, -9, 3},
	{Degree, "an angle", "90°", []string{"°", "º", "deg", "degree", "degrees"}, 0, 0},
	{Decibel, "a level in dB", "3 dB", []string{"db"}, 0, 0},
	{DBi, "a gain in dBi", "10 dBi", []string{"dbi", "db"}, 0, 0},
	{Percent, "a percentage", "5%", []string{"%", "percent"}, 0, 0},
	{Second, "a time", "2 ns", []string{"s", "sec"}, -15, 0},
	{Siemens, "a conductance", "20 mS", []string{"s", "siemens", "mho"}, -12, 3},
	{SiemensPerMetre, "a conductivity", "58 MS/m", []string{"s/m"}, -6, 9},
	{Wavelength, "a length in wavelengths", "0.25 λ", []string{"λ", "wl", "lambda", "wavelength", "wavelengths"}, 0, 0},
	{Volt, "a voltage", "1 V", []string{"v", "volt", "volts"}, -12, 6},
	{Ampere, "a current", "10 mA", []string{"a", "amp", "amps"}, -12, 3},
	{Watt, "a power", "100 W", []string{"w", "watt", "watts"}, -12, 6},
	{Kelvin, "a temperature", "290 K", []string{"k", "kelvin"}, 0, 0},
}

func spellingOf(u Unit) spelling {
	for _, s := range spellings {
		if s.unit == u {
			return s
		}
	}
	if u == None {
		return spelling{quantity: "a plain number", example: "2.5"}
	}
	return spelling{unit: u, quantity: "a value in " + string(u), example: "2.5", names: []string{lower(string(u))}}
}

func (s spelling) takesPrefix() bool { return s.lowest != s.highest }
