#![doc = include_str!("../docs/curves.md")]

pub use hyper_lab::curve::{
    Axes, Curve, CurveError, End, LoadCase, Loading, Measure, Point, Volume,
};
