package plots

// The types of the last release, field by field. Most are now aliases of types
// in other packages, which apidiff takes for a change and does not look into;
// this compiles only while a program written against that release does.

var (
	_ = map[Value]map[Column]map[Size]map[Fact]map[Failure]map[TracePoint]bool{} // these were comparable

	_ = Value{Word: aString, Number: aFloat, Set: aBool}
	_ = []interface {
		Float() float64
		String() string
		MarshalJSON() ([]byte, error)
		UnmarshalJSON([]byte) error
	}{&Value{}}
	_ = Column{Name: aString, Label: aString, Unit: aString, Share: aBool, Follows: aString, Score: aBool, Text: aBool, Appended: aBool}
	_ = Row{Signal: aString, Rate: anInt, Parameters: []Value{}, Measures: []Value{}, TimeRate: aFloat, TFRate: aFloat,
		Asked: []Value{}, Repeat: aBool, Trace: []TracePoint{{Iteration: anInt, Seconds: aFloat, SDR: aFloat, Objective: aFloat}}}
	_ = Table{Name: aString, Parameters: []Column{}, Measures: []Column{}, Rows: []Row{}, Planned: anInt, Order: map[string][]Value{}}

	_ = Figure{Name: aString, Kind: aString, Metric: aString, X: aString, Y: aString, Series: Names([]string{}), Facets: Names{},
		Filter: Filter(map[string][]Value{}), NoIntervals: aBool, Title: aString, XLabel: aString, YLabel: aString, XScale: aString,
		YLimits: &[2]float64{}, NoNote: aBool, Size: Size{Width: aFloat, Height: aFloat}, Against: Baseline(map[string]Value{}), Style: Style{}}
	_ = Style{Labels: map[string]string{}, Order: []string{}, Colors: map[string]string{}, Palette: []string{}, Legend: aString, Font: aString,
		FontSize: aFloat, XLimits: &[2]float64{}, YScale: aString, Intervals: aString}
	_ = TableSpec{Name: aString, Kind: aString, Metric: aString, X: aString, Rows: Names{}, Columns: Names{}, Filter: Filter{},
		NoIntervals: aBool, Caption: aString, Digits: &anInt, CaptionTeX: aString, Against: Baseline{}, Bold: aString,
		Labels: map[string]string{}, Order: []string{}}
	_ = []interface{ Check(*Table) error }{Figure{}, TableSpec{}}

	_ func(string, *Table, []Figure, []TableSpec, bool) (Output, error) = Write
	_ func(string, ...*Table) *Table                                    = Join
	_ func(string, *Table, bool) (Output, error)                        = Request{Figures: []Figure{}, Tables: []TableSpec{}, Style: Style{}}.Write
	_ func(*Table) (Output, error)                                      = Request{}.Preview

	_ = Output{Figures: []Drawn{{Name: aString, Title: aString, SVG: []byte{}}}, Files: []string{}, Warnings: []string{}}
	_ = Report{Table: &Table{}, Figures: []Drawn{}, Config: aString, Provenance: []Fact{{Name: aString, Value: aString}},
		Failures: []Failure{{Case: aString, Reason: aString}}, Clips: []Clip{{Case: aString, Reference: []byte{}, Observed: []byte{}, Reconstructed: []byte{}}},
		Auditions: []Audition{{Case: aString, Players: []Player{{Name: aString, WAV: []byte{}}}}}, Tables: []Sheet{}, Style: Style{}}
	_ func(string) error = Report{}.Write

	_ = Inspection{Original: Spectrogram{}, ObservedTF: Spectrogram{}, Result: Spectrogram{
		Frames: anInt, Bins: anInt, Magnitude: func(_, _ int) float64 { return 0 }, SecondsPerFrame: aFloat, HertzPerBin: aFloat}}
)

// Typed values, which unlike constants fit one type only.
var (
	aString string
	aBool   bool
	anInt   int
	aFloat  float64
)
