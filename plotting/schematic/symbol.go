package schematic

// Symbol names the drawing of a part. An unknown one is drawn as a TwoPort.
type Symbol string

// The symbols. In the R-L and R-C branches the two components are in series
// with each other; in SeriesParallelRC and SeriesParallelRL they are side by side.
const (
	SeriesR             Symbol = "series-r"
	SeriesL             Symbol = "series-l"
	SeriesC             Symbol = "series-c"
	ShuntR              Symbol = "shunt-r"
	ShuntL              Symbol = "shunt-l"
	ShuntC              Symbol = "shunt-c"
	SeriesRL            Symbol = "series-rl"
	SeriesRC            Symbol = "series-rc"
	ShuntRL             Symbol = "shunt-rl"
	ShuntRC             Symbol = "shunt-rc"
	SeriesParallelRL    Symbol = "series-parallel-rl"
	SeriesParallelRC    Symbol = "series-parallel-rc"
	Line                Symbol = "line"
	OpenStub            Symbol = "open-stub"
	ShortStub           Symbol = "short-stub"
	MicrostripLine      Symbol = "microstrip-line"
	MicrostripOpenStub  Symbol = "microstrip-open-stub"
	MicrostripShortStub Symbol = "microstrip-short-stub"
	Transformer         Symbol = "transformer"
	TwoPort             Symbol = "two-port"
	ShuntTwoPort        Symbol = "shunt-two-port"
	Feed                Symbol = "feed"
	Transistor          Symbol = "transistor"
)
