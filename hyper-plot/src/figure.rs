//! What a plot shows, in the units of the data.

pub(crate) type Point = [f64; 2];
pub(crate) type Colour = [u8; 3];

/// From the palette of Okabe and Ito, which readers with any colour vision can tell apart.
pub(crate) const COLOURS: [Colour; 6] =
    [[0, 114, 178], [213, 94, 0], [0, 158, 115], [204, 121, 167], [230, 159, 0], [86, 180, 233]];
pub(crate) const INK: Colour = [40, 40, 40];

pub(crate) struct Figure {
    pub(crate) title: String,
    pub(crate) panels: Vec<Panel>,
}

#[derive(Default)]
pub(crate) struct Panel {
    pub(crate) title: String,
    /// Of x, then of y.
    pub(crate) labels: [String; 2],
    pub(crate) series: Vec<Series>,
    /// The points that the axes must span. Lines are cut off beyond them.
    pub(crate) extent: Vec<Point>,
    /// Ranges of x to shade, and what the legend calls them.
    pub(crate) unstable: (Vec<[f64; 2]>, String),
    /// Where a curve ends, and why.
    pub(crate) ends: Vec<(f64, String)>,
}

pub(crate) struct Series {
    pub(crate) label: String,
    pub(crate) colour: Colour,
    pub(crate) mark: Mark,
    /// A line is broken between one run and the next.
    pub(crate) runs: Vec<Vec<Point>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Line,
    /// The number chooses the shape.
    Marker(usize),
}

/// The corners of the box around the finite points, if there are any.
pub(crate) fn corners(points: impl IntoIterator<Item = Point>) -> Option<[Point; 2]> {
    let points = points.into_iter().filter(|point| point.iter().all(|x| x.is_finite()));
    points.map(|point| [point, point]).reduce(|[low, high], [[x, y], _]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}
