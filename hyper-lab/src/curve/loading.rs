//! What to put a material through.

use hyper_core::Material;
use hyper_runtime::{Parameters, RuntimeModel, given_numbers, implied_length, refusal};

use super::sweep::Sweep;
use super::{Axes, Curve, CurveError, LoadCase, Volume};
use crate::check::moduli::{is_isochoric, is_isotropic};
use crate::energy::{Energy, fields, has_separate_volume, shows_separate_volume};
use crate::response::{Probe, Response, probe, samples};
use crate::rig::{Drive, Freedom, Rig};

const MOST_POINTS: usize = 1_000_000;

/// A [`LoadCase`] with its range and its options.
#[derive(Clone, Debug, PartialEq)]
#[must_use]
pub struct Loading {
    pub(super) case: LoadCase,
    ends: [Option<f64>; 2],
    points: usize,
    held: Option<f64>,
    ratio: Option<f64>,
    volume: Volume,
    axes: Axes,
}

impl Loading {
    /// 101 points at stretches from 0.5 to 3; from 0.9 to 1.1 in dilation; from 0 to 2 in simple
    /// shear.
    pub fn new(case: LoadCase) -> Self {
        let (volume, axes) = Default::default();
        Self { case, ends: [None; 2], points: 101, held: None, ratio: None, volume, axes }
    }

    /// The loads at the two ends, in either order.
    pub fn range(self, from: f64, to: f64) -> Self {
        self.from(from).to(to)
    }

    /// The load at one end.
    pub fn from(self, from: f64) -> Self {
        Self { ends: [Some(from), self.ends[1]], ..self }
    }

    /// The load at the other end.
    pub fn to(self, to: f64) -> Self {
        Self { ends: [self.ends[0], Some(to)], ..self }
    }

    /// How many evenly spaced loads to take, up to a million.
    pub fn points(self, count: usize) -> Self {
        Self { points: count, ..self }
    }

    /// For [`LoadCase::Biaxial`], in which λ₂ = `held` + `ratio` (λ₁ − 1). It is 1 unless set.
    pub fn held(self, stretch: f64) -> Self {
        Self { held: Some(stretch), ..self }
    }

    /// The ratio of the second strain to the first; see [`Loading::held`]. It is 0 unless set.
    pub fn ratio(self, ratio: f64) -> Self {
        Self { ratio: Some(ratio), ..self }
    }

    /// Whether to hold the volume.
    pub fn volume(self, volume: Volume) -> Self {
        Self { volume, ..self }
    }

    /// The directions of the load in an anisotropic material.
    pub fn axes(self, axes: Axes) -> Self {
        Self { axes, ..self }
    }

    /// The curve of a model. At J = 1, what only the volumetric term reads needs no value.
    ///
    /// # Errors
    /// If the loading or a parameter is wrong, or no load in the range can be reached. A curve
    /// that only stops short says so in [`Curve::ends`].
    // Inline, so that only a program that calls it compiles the mechanics of a run-time material.
    #[inline]
    pub fn curve(
        &self,
        model: &RuntimeModel,
        parameters: &Parameters,
    ) -> Result<Curve, CurveError> {
        let definition = model.definition();
        let length = implied_length(parameters, definition)?.unwrap_or(1);
        let whole = model.expand(length)?;
        let has_bulk = whole.coordinates.iter().any(|x| !x.is_isochoric());
        let incompressible = self.holds_volume(has_separate_volume(model, &whole), has_bulk)?;

        let fields = fields(definition, length);
        let (mut values, mut given) = (Vec::new(), Vec::new());
        let mut numbers = given_numbers(parameters, definition)?.into_iter();
        for (field, place) in &fields {
            let is_given = parameters.get(&field.name).is_some();
            values.extend(numbers.by_ref().take(if is_given { place.len() } else { 0 }));
            // No stress reads these ones, as is checked next.
            values.resize(place.end, 1.0);
            given.resize(place.end, is_given);
        }
        let energy = Energy::new(model, &whole, incompressible, &given)?;
        for (field, mut place) in fields {
            if place.any(|n| !given[n] && !energy.left_out[n]) {
                let problem = format!("parameter `{}` is missing", field.name);
                return Err(refusal(definition, &field.name, &problem).into());
            }
        }
        let material = self.axes.cut(energy.material(&values)?);
        self.trace(&probe(&material), incompressible, energy.is_isotropic())
    }

    /// The curve of any material.
    ///
    /// # Errors
    /// As [`Loading::curve`].
    pub fn curve_of(&self, material: &(impl Material + ?Sized)) -> Result<Curve, CurveError> {
        let material = self.axes.cut(material);
        let probe = probe(&material);
        let samples = samples(&probe, false).map_err(|error| CurveError::Unreachable {
            message: format!("however close to rest, {error}"),
        })?;
        let isochoric = is_isochoric(&samples);
        let is_separate = |at: &Response| {
            material.at(&at.f).is_ok_and(|state| shows_separate_volume(&state.derivatives()))
        };
        let incompressible =
            self.holds_volume(isochoric || samples.iter().all(is_separate), !isochoric)?;
        self.trace(&probe, incompressible, is_isotropic(&probe, &samples))
    }

    fn holds_volume(&self, is_separate: bool, has_bulk: bool) -> Result<bool, CurveError> {
        self.volume.holds(self.case, is_separate, has_bulk).map_err(CurveError::input)
    }

    pub(crate) fn trace(
        &self,
        probe: Probe<'_>,
        incompressible: bool,
        isotropic: bool,
    ) -> Result<Curve, CurveError> {
        let rig = Rig::new(self.case, incompressible, Freedom::of(isotropic));
        Sweep { loading: self, probe, rig: &rig, incompressible }.curve(&self.loads()?)
    }

    fn second_stretch(&self, load: f64) -> f64 {
        self.held.unwrap_or(1.0) + self.ratio.unwrap_or(0.0) * (load - 1.0)
    }

    pub(super) fn drive(&self, load: f64) -> Drive {
        [self.case.drive(load), self.second_stretch(load).ln()]
    }

    /// In rising order.
    fn loads(&self) -> Result<Vec<f64>, CurveError> {
        let (case, count) = (self.case, self.points);
        let usual = match case {
            LoadCase::SimpleShear => [0.0, 2.0],
            LoadCase::Dilation => [0.9, 1.1],
            _ => [0.5, 3.0],
        };
        // One end beyond the other's default runs to rest, rather than further out.
        let [from, to] = match self.ends {
            [Some(from), None] if from >= usual[1] => [from, case.rest()],
            [None, Some(to)] if to <= usual[0] => [case.rest(), to],
            [from, to] => [from.unwrap_or(usual[0]), to.unwrap_or(usual[1])],
        };
        let has_second = self.held.is_some() || self.ratio.is_some();
        let second_fault = |load: f64| {
            let fault = case.fault(self.second_stretch(load)).filter(|_| has_second)?;
            Some(format!("along the second axis, where the first stretch is {load}, {fault}"))
        };
        let fault = if case == LoadCase::Biaxial && !has_second {
            Some("a biaxial curve needs a held second stretch or a ratio of strains".to_owned())
        } else if case != LoadCase::Biaxial && has_second {
            Some(format!("a held stretch or a ratio is for the biaxial case, not for {case}"))
        } else if count == 0 || count > MOST_POINTS || (count == 1 && from != to) {
            Some(format!("a curve takes from 2 to {MOST_POINTS} points, not {count}"))
        } else {
            [from, to].into_iter().find_map(|load| case.fault(load).or_else(|| second_fault(load)))
        };
        if let Some(fault) = fault {
            return Err(CurveError::input(fault));
        }
        let (low, high) = (from.min(to), from.max(to));
        let inner = (1..count - 1).map(|n| {
            let share = n as f64 / (count - 1) as f64;
            // Rounding gives the loads that a person would write, rest among them.
            let load = low * (1.0 - share) + high * share;
            let round = (load * 1e9).round() / 1e9;
            if (round - load).abs() <= 1e-14 * (high - low) { round } else { load }
        });
        let mut loads: Vec<f64> = [low].into_iter().chain(inner).chain([high]).collect();
        loads.dedup();
        Ok(loads)
    }
}
