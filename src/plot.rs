//! Curves, and data against fits, as SVG. It needs the feature `lab`.
//!
//! ```
//! use hyperstrain::curve::{LoadCase, Loading};
//! use hyperstrain::plot::Plot;
//! use hyperstrain::{Parameters, models};
//!
//! let gent = models::find("Gent").unwrap();
//! let values = Parameters::new().with("mu", 0.4).with("jm", 30.0);
//! let curve = Loading::new(LoadCase::Uniaxial).curve(&gent, &values)?;
//! let svg = Plot::curve("Gent", &curve).unit("MPa").svg()?;
//! assert!(svg.contains("stress (MPa)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Names and units are escaped and lose their control characters. A panel holds at most 1,200
//! markers: of rows that would overlap only one is drawn, so outliers stay.

pub use hyper_plot::{Plot, PlotError};
