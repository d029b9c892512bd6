//! The stretch at which each criterion first fails, under each load.

use super::criteria::{drucker, ellipticity};
use super::moduli::{Character, NOISE};
use super::{Limit, Load, Stability};
use crate::curve::LoadCase;
use crate::path::{Path, RESOLUTION, Station};
use crate::response::{Probe, Response};
use crate::rig::{Freedom, Rig};

/// Tests run to this stretch, or its inverse.
const GREATEST_STRETCH: f64 = 10.0;

/// Only the planar load tells the last three from the first three.
const ORIENTATIONS: [[usize; 3]; 6] =
    [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [1, 0, 2], [2, 1, 0]];

pub(crate) fn limits(probe: Probe<'_>, character: Character) -> Vec<Stability> {
    let gauge = |f: &_| probe(f).map(|at| (at.pk1, at.pk1_tangent));
    let under = |load: Load, tension: bool| {
        let count = match load {
            _ if character.isotropic => 1,
            Load::Planar => 6,
            _ => 3,
        };
        let case = match load {
            Load::Uniaxial => LoadCase::Uniaxial,
            Load::Equibiaxial => LoadCase::Equibiaxial,
            Load::Planar => LoadCase::PureShear,
        };
        let end = if tension { 1.0 } else { -1.0 } * GREATEST_STRETCH.ln();
        let (mut druckers, mut ellipticities) = (Vec::new(), Vec::new());
        for &axes in &ORIENTATIONS[..count] {
            let rig = Rig::new(case, character.incompressible, Freedom::Stretches).permuted(axes);
            let path = Path::new(&gauge, &rig);
            let mut stations = Vec::from_iter(path.rest().or_else(|_| path.undeformed()));
            if let Some(rest) = stations.first().cloned() {
                // Where the path stops short, so does the search.
                let _ = path.follow(rest, [end, 0.0], |station| stations.push(station.clone()));
            }
            let limit = |(lost, load): (bool, f64)| {
                let stretch = match load {
                    _ if load != end => load.exp(),
                    _ if tension => GREATEST_STRETCH,
                    _ => GREATEST_STRETCH.recip(),
                };
                Limit { lost, stretch, axes: (!character.isotropic).then_some(axes) }
            };
            let mut weakest = [1.0, 0.7, 0.4];
            druckers.push(limit(first_loss(probe, &path, &stations, |at, margin| {
                drucker(at, character.incompressible, margin)
            })));
            ellipticities.push(limit(first_loss(probe, &path, &stations, |at, margin| {
                ellipticity(at, character, margin, &mut weakest)
            })));
        }
        Stability {
            load,
            tension,
            drucker: earliest(druckers),
            ellipticity: earliest(ellipticities),
        }
    };
    let loads = [Load::Uniaxial, Load::Equibiaxial, Load::Planar];
    loads.into_iter().flat_map(|load| [under(load, true), under(load, false)]).collect()
}

/// The loss nearest to rest or, with none, the shortest search.
fn earliest(limits: Vec<Limit>) -> Limit {
    let key = |limit: &Limit| (!limit.lost, limit.stretch.ln().abs());
    limits
        .iter()
        .fold(limits[0], |first, limit| if key(limit) < key(&first) { *limit } else { first })
}

/// Whether the criterion is lost, and the load at which it is or at which the search ended.
fn first_loss(
    probe: Probe<'_>,
    path: &Path<'_>,
    stations: &[Station],
    mut criterion: impl FnMut(&Response, f64) -> bool,
) -> (bool, f64) {
    let mut holds = |at: &Station, margin| probe(&at.f()).is_ok_and(|at| criterion(&at, margin));
    let Some(doubtful) = stations.iter().position(|station| !holds(station, NOISE)) else {
        return (false, stations.last().map_or(0.0, |last| last.load[0]));
    };
    if doubtful == 0 {
        return (true, 0.0);
    }
    // Where one stiffness drowns the others in rounding, only a clear failure counts.
    let Some(after) = stations[doubtful..].iter().position(|at| !holds(at, -NOISE)) else {
        return (false, stations[doubtful - 1].load[0]);
    };
    // Knowing the weak direction, a search may find that it was weak a little earlier.
    let mut failed = doubtful + after;
    while failed > 1 && !holds(&stations[failed - 1], -NOISE) {
        failed -= 1;
    }
    let (mut stable, mut unstable) = (stations[failed - 1].clone(), stations[failed].load[0]);
    while (unstable - stable.load[0]).abs() > RESOLUTION {
        let middle = (stable.load[0] + unstable) / 2.0;
        match path.advance(&stable, [middle, 0.0]) {
            Ok(station) if holds(&station, -NOISE) => stable = station,
            _ => unstable = middle,
        }
    }
    (true, unstable)
}
