//! The Rust contestants: `peers ROUTE MODEL INPUT OUTPUT`, as `worker.py` describes, or
//! `peers export MODEL` to print our C.

#[rustfmt::skip]
#[path = "../../speed/baseline.rs"]
mod baseline;
mod by_fenris;
mod by_num_dual;
mod worker;

use std::hint::black_box;

use hyperstrain::export::{Export, Target};
use hyperstrain::models::{self, MooneyRivlin, NeoHookeanLog};
use hyperstrain::prelude::*;
use worker::{Outcome, Worker, flatten};

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["export", model] => {
            let model = models::find(model).ok_or("no such model")?;
            print!("{}", Export::new(&model, Target::C).name("law").generate()?);
            Ok(())
        }
        [route, model, input, output] => compete(route, model, &Worker::read(input, output)?),
        _ => Err("expected ROUTE MODEL INPUT OUTPUT, or export MODEL".into()),
    }
}

fn compete(route: &str, model: &str, worker: &Worker) -> Outcome {
    match (route, model, &worker.parameters[..]) {
        ("unit", "MooneyRivlin", &[c10, c01, kappa]) => worker.each(
            &worker.points,
            move |f| {
                let by_columns = black_box(f).as_slice().try_into().unwrap();
                baseline::mooney_rivlin([c10, c01, kappa], by_columns)
            },
            |results| results.to_vec(),
        ),
        ("fenris", "NeoHookeanLog", &[mu, lame]) => by_fenris::serve(worker, mu, lame),
        (_, "MooneyRivlin", &[c10, c01, kappa]) => {
            by_route(route, worker, MooneyRivlin { c10, c01, kappa })
        }
        (_, "NeoHookeanLog", &[mu, lame]) => by_route(route, worker, NeoHookeanLog { mu, lame }),
        _ => Err(format!("no model {model} with {} parameters", worker.parameters.len()).into()),
    }
}

fn by_route<M: Material + by_num_dual::Energy>(route: &str, worker: &Worker, law: M) -> Outcome {
    let ours = |p: &Matrix3<f64>, a: &Tensor4| flatten(|i, j| p[(i, j)], |ijkl| a[ijkl]);
    let points = &worker.points;
    match route {
        "at" => worker.each(
            points,
            move |f| {
                let state = law.at(black_box(f)).unwrap();
                (state.pk1(), state.pk1_tangent())
            },
            |(p, a)| ours(p, a),
        ),
        "batch" => worker.serve(
            (vec![Matrix3::zeros(); points.len()], vec![Tensor4::default(); points.len()]),
            |(p, a)| black_box(&law).pk1_batch(black_box(points), p, a).unwrap(),
            |(p, a)| p.iter().zip(a).flat_map(|(p, a)| ours(p, a)).collect(),
        ),
        "hessian" => by_num_dual::hessian(worker, law),
        "hyper-dual" => by_num_dual::hyper_duals(worker, law),
        _ => Err(format!("no route {route} for this model").into()),
    }
}
