package document

// A Figure is one chart, two side by side, or a drawing. The renderer numbers
// it. In the workbook a chart is a native one; a drawing is left out.
type Figure struct {
	Name    string // for its SVG file; the renderer makes it safe and unique
	Caption string
	Label   string // "Figure 3.", set by Edition
	Charts  []Chart
	Drawing *Drawing
	Only    Medium
	// Beside are paragraphs and tables with no caption, set to the right of one chart.
	Beside []Block
}

// A Chart plots series against a numeric axis, or against categories.
type Chart struct {
	Title string
	X, Y  Axis
	// Categories, if set, label the X axis: each series then has one Y for each,
	// NaN for none, and no X.
	Categories []string
	Horizontal bool // categories run down the side, for long names
	Series     []Series
	Marks      []Mark
	// Corners name the quadrants: upper left, upper right, lower left, lower right.
	Corners [4]string
}

// An Axis has a label that names its unit.
type Axis struct {
	Label    string
	Log      bool
	Min, Max *float64 // chosen from the data if nil
	Percent  bool     // values are probabilities, labelled as percentages
	Whole    bool     // ticks only at whole numbers
	Ticks    []Tick   // chosen from the range if nil
}

// A Tick is a labelled place on an axis.
type Tick struct {
	At    float64
	Label string
}

// A Series is one set of points. Those that are not finite, or do not fit a
// logarithmic axis, are left out.
type Series struct {
	Name  string // "" keeps it out of the legend
	Shape Shape
	X, Y  []float64
	Upper []float64 // a Band's upper edge; Y is its lower
	// Colour is an index in the palette. It also picks the dash and the marker,
	// so that series differ in grey print.
	Colour int
}

// Shape is how a series is drawn.
type Shape uint8

// The shapes.
const (
	Line  Shape = iota
	Steps       // each Y holds from its X to the next
	Points
	Band
	Bars      // side by side within each category
	Histogram // X has the classes' edges, one more than Y
)

// A Mark is a labelled point, with guide lines to the axes unless it is Plain.
type Mark struct {
	X, Y  float64
	Label string
	Plain bool
}

// A Drawing is a diagram already laid out, in points from its top left corner.
// One larger than the page is scaled down.
type Drawing struct {
	Width, Height float64
	Paths         []Path // drawn first
	Boxes         []Box
	Labels        []Label // drawn last
}

// A Point is a place in a drawing.
type Point struct{ X, Y float64 }

// A Path is a line through points.
type Path struct {
	Points []Point
	Arrow  bool // at its end
	Dashed bool
}

// A Box is a rectangle.
type Box struct {
	At            Point // its top left corner
	Width, Height float64
	Radius        float64
	Fill          Fill
	Dashed        bool
}

// Fill is the tint of a box.
type Fill uint8

// The tints.
const (
	Clear Fill = iota
	Neutral
	Good
	Caution
	Bad
)

// A Label is text centred on a point. It may have several lines.
type Label struct {
	At     Point
	Text   string
	Size   float64
	Bold   bool
	Opaque bool // on white, to stand over a line
}
