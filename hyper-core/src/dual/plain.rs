//! Energies written in plain Rust.

use std::borrow::Cow;
use std::sync::Arc;

use hyper_base::{Coordinate, FibreOrder, Signature, Symmetry, stretch_symmetry};
use nalgebra::Matrix3;
use num_dual::{DualNum, HyperDual as Hyper};

use super::law::{Differentiated, DualEnergy};
use super::number::Scalar;
use crate::algebra::slot;
use crate::layout::Dynamic;
use crate::material::{Evaluate, Outcome};
use crate::mechanics::Setting;
use crate::{Direction, Error};

/// An argument of a [`StrainEnergy`], named as in the language. Indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Argument {
    /// tr C.
    I1,
    /// tr cof C.
    I2,
    /// det C.
    I3,
    /// det F.
    J,
    /// J^(-2/3) I1.
    I1b,
    /// J^(-4/3) I2.
    I2b,
    /// a·C b. Give one direction twice for a·C a.
    I4(Direction, Direction),
    /// a·C² b.
    I5(Direction, Direction),
    /// J^(-2/3) a·C b.
    I4b(Direction, Direction),
    /// J^(-4/3) a·C² b.
    I5b(Direction, Direction),
    /// A principal stretch. List all three, and treat them alike.
    Stretch(usize),
    /// A principal stretch times J^(-1/3), likewise.
    StretchB(usize),
    /// A tensor component of the Green strain.
    Strain(usize, usize),
    /// A tensor component of (J^(-2/3) C − I) / 2.
    StrainB(usize, usize),
}

/// A strain energy of `N` arguments, as a Rust function generic over num-dual's numbers.
/// [`PlainEnergy`] makes it a material.
pub trait StrainEnergy<const N: usize> {
    /// What the error says where [`StrainEnergy::admits`] is false.
    const DOMAIN: &'static str = "the energy does not admit it";

    /// What [`StrainEnergy::energy`] receives, in order.
    fn arguments(&self) -> [Argument; N];

    /// W.
    fn energy<D: DualNum<Primitive = f64> + Copy>(&self, arguments: [D; N]) -> D;

    /// Whether these arguments are in the energy's domain, as `require` says in the language.
    fn admits(&self, _arguments: [f64; N]) -> bool {
        true
    }
}

/// A [`StrainEnergy`] as a material, differentiated by hyper-dual numbers. Its batches go a point
/// at a time. In [`Derivatives`](crate::Derivatives), its directions are named `a1`, `a2`, … in
/// order of first use.
#[derive(Clone, Debug)]
pub struct PlainEnergy<E, const N: usize> {
    energy: E,
    directions: Vec<f64>,
    layout: Dynamic,
}

impl<E: StrainEnergy<N>, const N: usize> PlainEnergy<E, N> {
    /// Wraps an energy.
    ///
    /// # Errors
    /// If an argument is repeated or out of range, or the energy is not symmetric in the stretches.
    pub fn new(energy: E) -> Result<Self, Error> {
        let mut directions = Vec::new();
        let mut coordinates = Vec::new();
        for argument in energy.arguments() {
            let coordinate = coordinate(argument, &mut directions)?;
            if coordinates.contains(&coordinate) {
                return Err(Error::invalid(format!("the argument {argument:?} is listed twice")));
            }
            coordinates.push(coordinate);
        }
        if N == 0 {
            return Err(Error::invalid("an energy needs at least one argument"));
        }
        let spectral = check_stretches(&energy, &coordinates)?;
        let direction = |offset: usize| format!("a{}", offset / 3 + 1);
        let signature = Signature {
            names: coordinates
                .iter()
                .map(|coordinate| Cow::Owned(coordinate.name(direction)))
                .collect(),
            coupled: vec![true; N * (N + 1) / 2].into(),
            parameters: (0..3 * directions.len())
                .map(|offset| Cow::Owned(direction(offset)))
                .collect(),
            directions: (0..directions.len()).map(|index| 3 * index).collect(),
            requirements: vec![Cow::Borrowed(E::DOMAIN)].into(),
            fixed_requirements: 0,
            // Nothing is known of the formula, so allow for the worst.
            delicate: coordinates.iter().any(|coordinate| coordinate.is_distortion()),
            branching: true,
            quotients: false,
            spectral,
            coordinates: coordinates.into(),
        };
        let directions = directions.iter().flat_map(|a| <[f64; 3]>::from(a.vector())).collect();
        Ok(Self { energy, directions, layout: Dynamic::Shared(Arc::new(signature)) })
    }
}

fn coordinate(argument: Argument, directions: &mut Vec<Direction>) -> Result<Coordinate, Error> {
    use Argument::*;
    let isochoric = matches!(argument, I4b(..) | I5b(..) | StretchB(_) | StrainB(..));
    let mut offset = |direction: Direction| {
        if !directions.contains(&direction) {
            directions.push(direction);
        }
        3 * directions.iter().take_while(|&&known| known != direction).count()
    };
    Ok(match argument {
        I1 => Coordinate::I1,
        I2 => Coordinate::I2,
        I3 => Coordinate::I3,
        J => Coordinate::J,
        I1b => Coordinate::I1b,
        I2b => Coordinate::I2b,
        I4(a, b) | I4b(a, b) | I5(a, b) | I5b(a, b) => {
            let order =
                if matches!(argument, I4(..) | I4b(..)) { FibreOrder::I4 } else { FibreOrder::I5 };
            let (a, b) = (offset(a), offset(b));
            Coordinate::Fibre { isochoric, order, a: a.min(b), b: a.max(b) }
        }
        Stretch(axis) | StretchB(axis) if axis < 3 => Coordinate::Stretch { isochoric, axis },
        Strain(i, j) | StrainB(i, j) if i < 3 && j < 3 => {
            Coordinate::Strain { isochoric, component: slot(i, j) }
        }
        _ => {
            return Err(Error::invalid(format!("the argument {argument:?} has an index beyond 2")));
        }
    })
}

/// Whether the energy takes stretches, which it must treat alike.
fn check_stretches<E: StrainEnergy<N>, const N: usize>(
    energy: &E,
    coordinates: &[Coordinate],
) -> Result<bool, Error> {
    let listed = [false, true].map(|isochoric| {
        (0..3)
            .filter(|&axis| coordinates.contains(&Coordinate::Stretch { isochoric, axis }))
            .count()
    });
    if listed.iter().any(|count| count % 3 != 0) {
        return Err(Error::invalid("an energy of principal stretches must list all three"));
    }
    if listed == [0, 0] {
        return Ok(false);
    }
    let sampled = |_: usize, argument: &dyn Fn(Coordinate) -> f64| {
        let x: [f64; N] = std::array::from_fn(|k| argument(coordinates[k]));
        // The terms of W are at least as large as its changes when an argument moves.
        let nudged = |k: usize| {
            energy.energy(std::array::from_fn(|l| if l == k { 1.001 * x[l] } else { x[l] }))
        };
        let value: f64 = energy.energy(x);
        (value, value.abs() + (0..N).map(|k| 1e3 * (nudged(k) - value).abs()).sum::<f64>())
    };
    match stretch_symmetry(sampled, coordinates) {
        Symmetry::Symmetric => Ok(true),
        broken => Err(Error::invalid(format!("the energy {broken}"))),
    }
}

impl<E: StrainEnergy<N>, const N: usize> DualEnergy for &PlainEnergy<E, N> {
    type Layout = Dynamic;

    fn layout(&self) -> &Dynamic {
        &self.layout
    }

    fn parameters(&self) -> &[f64] {
        &self.directions
    }

    fn energy<S: Scalar>(&self, arguments: &[Hyper<S>]) -> Hyper<S> {
        self.energy.energy(std::array::from_fn(|k| arguments[k]))
    }

    fn violation(&self, arguments: &[f64]) -> f64 {
        f64::from(!self.energy.admits(std::array::from_fn(|k| arguments[k])))
    }
}

impl<E: StrainEnergy<N>, const N: usize> Evaluate for PlainEnergy<E, N> {
    type Layout = Dynamic;

    fn point<const H: bool>(
        &self,
        input: &Matrix3<f64>,
        setting: &Setting<f64>,
    ) -> Outcome<Dynamic> {
        crate::point::evaluate::<_, H>(input, setting, || Differentiated(self))
    }
}
