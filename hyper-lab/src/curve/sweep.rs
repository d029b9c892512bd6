//! A curve, traced outward from rest on either side.

use nalgebra::Matrix3;

use super::{Curve, CurveError, End, LoadCase, Loading, Point};
use crate::check::criteria::drucker;
use crate::check::moduli::NOISE;
use crate::number::rounded;
use crate::path::{Path, RESOLUTION, STEP, Station, Stop};
use crate::response::Probe;
use crate::rig::{Rig, dot, volume};

/// The last point stands back this far from an end, at which the stress is often infinite.
const MARGIN: f64 = 1e-3;
/// A J below this is worth a word in the reason for an end.
const COLLAPSED: f64 = 0.01;

pub(super) struct Sweep<'m> {
    pub(super) loading: &'m Loading,
    pub(super) probe: Probe<'m>,
    pub(super) rig: &'m Rig,
    pub(super) incompressible: bool,
}

#[derive(Clone)]
struct Place {
    station: Station,
    point: Point,
}

/// One side of a curve, in order of distance from its start.
#[derive(Default)]
struct Side {
    points: Vec<Point>,
    /// The loads at which stability is lost or regained.
    changes: Vec<f64>,
    end: Option<End>,
}

fn end(edge: &Place, stop: &Stop) -> End {
    let (mut reason, j) = (stop.to_string(), volume(&edge.station.strains));
    if matches!(stop, Stop::NoEquilibrium) && j < COLLAPSED {
        reason = format!("the specimen collapses, to J = {j:.0e}, and {reason}");
    }
    End { load: edge.point.load, reason }
}

impl Sweep<'_> {
    pub(super) fn curve(&self, loads: &[f64]) -> Result<Curve, CurveError> {
        let gauge = |f: &_| (self.probe)(f).map(|at| (at.pk1, at.pk1_tangent));
        let (mut path, case) = (Path::new(&gauge, self.rig), self.loading.case);
        // Where a free stretch runs to zero, each step covers little of what is left.
        path.resolution = RESOLUTION / 100.0;
        let unreachable = |message| CurveError::Unreachable { message };
        let rest = path.rest().map_err(|stop| unreachable(format!("at rest, {stop}")))?;
        let nearest = case.rest().clamp(loads[0], loads[loads.len() - 1]);
        let start = self.place(&path, &rest, nearest).map_err(|stop| {
            unreachable(format!("the range starts out of reach, at {}: {stop}", rounded(nearest)))
        })?;
        let (below, above) = loads.split_at(loads.partition_point(|&load| load < nearest));
        let down = self.side(&path, &start, below.iter().rev().copied());
        let up = self.side(&path, &start, above.iter().copied());

        let mut points: Vec<Point> = down.points.into_iter().rev().chain(up.points).collect();
        if points.is_empty() {
            points.push(start.point);
        }
        let low = down.end.as_ref().map_or(loads[0], |end| end.load);
        let high = up.end.as_ref().map_or(loads[loads.len() - 1], |end| end.load);
        let starts_stable = start.point.stable == down.changes.len().is_multiple_of(2);
        let changes = down.changes.into_iter().rev().chain(up.changes);
        let edges: Vec<f64> = [low].into_iter().chain(changes).chain([high]).collect();
        Ok(Curve {
            case,
            incompressible: self.incompressible,
            points,
            unstable: edges[usize::from(starts_stable)..].as_chunks().0.to_vec(),
            ends: down.end.into_iter().chain(up.end).collect(),
        })
    }

    fn side(&self, path: &Path<'_>, start: &Place, loads: impl Iterator<Item = f64>) -> Side {
        let (mut side, mut last) = (Side::default(), start.clone());
        let mut kept = last.clone();
        for load in loads {
            // Short steps, so that what is found does not depend on the number of points.
            while last.point.load != load && side.end.is_none() {
                let (from, step) = (last.point.load, STEP * self.size(last.point.load));
                let toward = load.clamp(from - step, from + step);
                let next = self.place(path, &last.station, toward).unwrap_or_else(|stop| {
                    let edge = self.bisect(path, &last, toward, |_| true);
                    side.end = Some(end(&edge, &stop));
                    let back = MARGIN * self.size(edge.point.load) * (toward - from).signum();
                    let closing = edge.point.load - back;
                    let is_new = (closing - kept.point.load) * back > 0.0;
                    let found = is_new.then(|| self.place(path, &kept.station, closing).ok());
                    let found = found.flatten();
                    side.points.extend(found.as_ref().map(|place| place.point));
                    // Stability is not judged nearer to the end, where rounding takes over.
                    found.filter(|_| (closing - from) * back > 0.0).unwrap_or_else(|| last.clone())
                });
                let was = last.point.stable;
                if next.point.stable != was {
                    let edge = self.bisect(path, &last, next.point.load, |at| at.stable == was);
                    side.changes.push(edge.point.load);
                }
                last = next;
            }
            if side.end.is_some() {
                break;
            }
            side.points.push(last.point);
            kept = last.clone();
        }
        side
    }

    /// What steps in the load are measured against.
    fn size(&self, load: f64) -> f64 {
        if self.loading.case == LoadCase::SimpleShear { load.abs().max(1.0) } else { load }
    }

    /// The furthest place toward the load `bad` that can be reached and is `good`.
    fn bisect(
        &self,
        path: &Path<'_>,
        from: &Place,
        mut bad: f64,
        good: impl Fn(&Point) -> bool,
    ) -> Place {
        let mut last = from.clone();
        while (bad - last.point.load).abs() > RESOLUTION / 10.0 * self.size(bad) {
            let middle = last.point.load.midpoint(bad);
            match self.place(path, &last.station, middle) {
                Ok(place) if good(&place.point) => last = place,
                _ => bad = middle,
            }
        }
        last
    }

    fn place(&self, path: &Path<'_>, from: &Station, load: f64) -> Result<Place, Stop> {
        let station = path.reach(from, self.loading.drive(load))?;
        let (f, j) = (station.f(), volume(&station.strains));
        let at = (self.probe)(&f).map_err(Stop::Material)?;
        let pressure = if self.incompressible { at.kirchhoff[(2, 2)] } else { 0.0 };
        let kirchhoff = at.kirchhoff - Matrix3::from_diagonal_element(pressure);
        let inverse = f.solve_upper_triangular_unchecked(&Matrix3::identity());
        let read = dot(&self.rig.read[0], &station.forces);
        let point = Point {
            load,
            nominal: read / self.loading.case.lever(load),
            true_stress: read / j,
            stable: drucker(&at, self.incompressible, -NOISE),
            f,
            pk1: at.pk1 - inverse.transpose() * pressure,
            cauchy: kirchhoff / j,
        };
        Ok(Place { station, point })
    }
}
