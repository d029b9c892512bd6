//! From a minimum to a [`Fit`].

use nalgebra::{DMatrix, DVector, Matrix3};

use super::problem::{Problem, Trial, length};
use super::search::Found;
use super::setup::Setup;
use super::specimen::Specimen;
use super::statistics::Analysis;
use super::{Combination, Estimate, Fit, FitError, Status, TestFit, file, text};
use crate::check::criteria::drucker;
use crate::check::moduli::{Character, NOISE};
use crate::check::{Stability, stability};
use crate::curve::{LoadCase, Loading};
use crate::number::rounded;
use crate::response::{probe, samples};

/// Errors below this share of the data are rounding, and earn a model no better rank.
const EXACT: f64 = 1e-12;

pub(super) fn conclude(setup: &Setup<'_>, found: Found<'_>) -> Result<Fit, FitError> {
    let Found { problem, minimum, bad_guess } = found;
    let (at, idle) = problem.tidied(minimum.at);
    let slopes = problem.slopes(&at).ok_or_else(|| FitError::NoFit {
        message: "at the best parameters found, a derivative of the stress in them is not finite"
            .into(),
    })?;
    let (values, count) =
        (setup.parameters(&at.values), problem.weights.iter().filter(|&&x| x > 0.0).count());
    let mut notes = Vec::new();
    let (estimates, combinations, rank) =
        estimate(&problem, &at, &slopes, &idle, count, &mut notes);
    let mut warnings = text::caveats(&estimates, &combinations);
    warnings.append(&mut notes);
    warnings.extend(bad_guess.map(|reason| format!("The guess could not be used: {reason}.")));
    warnings.extend(edge(&problem, &at, &slopes).map(|reason| {
        format!("The fit stops at the edge of what the model allows. Beyond it, {reason}.")
    }));
    if !minimum.is_settled {
        warnings.push("The search was still improving slowly when it stopped: a parameter may have no finite best value.".into());
    }
    if count < at.errors.len() {
        let skipped = at.errors.len() - count;
        warnings
            .push(format!("Stresses too near zero for a relative error were left out: {skipped}."));
    }

    let predictions = at.predictions.iter().map(|prediction| &prediction.stresses);
    let compared = problem.specimens.iter().zip(predictions).enumerate();
    let tests: Vec<TestFit> = compared
        .map(|(n, (specimen, stresses))| {
            compare(setup, n, specimen, stresses, &values, &mut warnings)
        })
        .collect::<Result<_, _>>()?;
    let lengths = tests
        .iter()
        .zip(&at.predictions)
        .map(|(x, all)| x.rms * (all.stresses.len() as f64).sqrt());
    let rms = length(&lengths.collect::<Vec<_>>()) / (at.errors.len() as f64).sqrt();
    let deviation = at.cost().max(EXACT) * problem.scale / (count as f64).sqrt();
    let mut fit = Fit {
        model: setup.model.name().to_owned(),
        terms: setup.model.definition().length.as_ref().map(|_| setup.length),
        incompressible: setup.laws[0].incompressible,
        relative: setup.fitter.relative,
        parameters: file::parameters(setup, &estimates),
        estimates,
        combinations,
        rms,
        aic: 2.0 * (count as f64 * deviation.ln() + rank as f64),
        tests,
        stability: limits(setup, &values),
        warnings,
        file: String::new(),
    };
    fit.file = file::toml(setup, &fit);
    Ok(fit)
}

/// What a small step downhill runs into, other than a bound.
fn edge(problem: &Problem<'_>, at: &Trial, slopes: &DMatrix<f64>) -> Option<String> {
    problem.setup.unknowns.iter().enumerate().find_map(|(n, unknown)| {
        let uphill = slopes.column(n).dot(&at.errors) / length(slopes.column(n).as_slice());
        let mut values = at.values.clone();
        values[n] -= 1e-5 * uphill.signum() * values[n].abs();
        let is_pulled =
            uphill.abs() > 1e-3 * at.cost() + EXACT && unknown.clamp(values[n]) == values[n];
        is_pulled.then(|| problem.obstacle(&values))?
    })
}

/// The estimates, the combinations, and how many numbers `count` stresses determine.
fn estimate(
    problem: &Problem<'_>,
    at: &Trial,
    slopes: &DMatrix<f64>,
    idle: &[usize],
    count: usize,
    notes: &mut Vec<String>,
) -> (Vec<Estimate>, Vec<Combination>, usize) {
    let (setup, unknowns) = (problem.setup, &problem.setup.unknowns);
    let mut scales: Vec<f64> = slopes.column_iter().map(|x| length(x.as_slice())).collect();
    let mut constraints = Vec::new();
    for start in setup.directions() {
        let common = length(&scales[start..start + 3]);
        scales[start..start + 3].fill(common);
        let along = |n, _| if (start..start + 3).contains(&n) { at.values[n] } else { 0.0 };
        constraints.push(DVector::from_fn(scales.len(), along));
    }
    for wall in &setup.walls {
        if let Some((margin, slopes, reach)) = problem.margin(wall, &at.values)
            && margin < 1e-6 * reach
        {
            constraints.push(slopes.row(0).transpose());
        }
    }
    let is_at_bound = |n: usize| unknowns[n].bounds.contains(&at.values[n]);
    let columns: Vec<usize> =
        (0..scales.len()).filter(|&n| scales[n] > 0.0 && !is_at_bound(n)).collect();
    let analysis = Analysis::new(
        slopes.select_columns(&columns),
        &constraints.iter().map(|row| row.select_rows(&columns)).collect::<Vec<_>>(),
        columns.iter().map(|&n| scales[n]).collect(),
    );
    let spare = count.saturating_sub(analysis.rank);
    if spare == 0 {
        notes.push("There are no more stresses than unknowns, so no standard errors.".to_owned());
    }
    let error = |terms: &[(usize, f64)]| {
        Some(analysis.spread(terms) * at.cost() / (spare as f64).sqrt()).filter(|x| x.is_finite())
    };

    let given = setup.names().iter().zip(setup.parameters(&at.values)).zip(&setup.statuses);
    let mut estimates: Vec<Estimate> = given
        .map(|((name, value), &status)| {
            let value = (status != Status::LeftOut).then_some(value + 0.0);
            Estimate { name: name.clone(), value, standard_error: None, status }
        })
        .collect();
    for (n, unknown) in unknowns.iter().enumerate() {
        let estimate = &mut estimates[unknown.index];
        match columns.binary_search(&n) {
            Ok(k) if analysis.is_identifiable(k) => estimate.standard_error = error(&[(k, 1.0)]),
            Err(_) if idle.contains(&n) && scales[n] == 0.0 => estimate.status = Status::NoEffect,
            Err(_) if is_at_bound(n) => estimate.status = Status::AtBound,
            _ => estimate.status = Status::Unidentifiable,
        }
        if estimate.status == Status::AtBound {
            let (name, value) = (&estimate.name, rounded(at.values[n]));
            notes.push(if unknown.range.contains(&at.values[n]) {
        format!("A bound holds {name} at {value}.")
    } else {
        format!("The best {name} is infinite, or as good as that: the search stopped it at {value}.")
    });
        }
    }
    let combination = |terms: Vec<(usize, f64)>| Combination {
        terms: terms
            .iter()
            .map(|&(k, x)| (estimates[unknowns[columns[k]].index].name.clone(), x))
            .collect(),
        value: terms.iter().map(|&(k, x)| x * at.values[columns[k]]).sum(),
        standard_error: error(&terms),
    };
    let combinations = analysis.combinations().into_iter().map(combination).collect();
    (estimates, combinations, analysis.rank)
}

fn compare(
    setup: &Setup<'_>,
    index: usize,
    specimen: &Specimen<'_>,
    stresses: &[f64],
    values: &[f64],
    warnings: &mut Vec<String>,
) -> Result<TestFit, FitError> {
    let (test, law) = (specimen.test, setup.law_of(index));
    let (case, name) = (test.case(), test.name());
    let material = test.axes.cut(law.energy.material(values)?);
    let probe = probe(&material);
    let (mut curve, mut is_stable) = (None, true);
    if case == LoadCase::Biaxial {
        let inspected = Specimen::new(setup, index, 500, false).and_then(|sample| {
            sample.inspect(values, |at| {
                is_stable &=
                    probe(&at.f()).is_ok_and(|at| drucker(&at, law.incompressible, -NOISE));
            })
        });
        warnings.extend(inspected.err().map(|reason| format!("The fitted model fails: {reason}.")));
        if !is_stable {
            warnings.push(format!("The fitted model is unstable within the data of {name}."));
        }
    } else {
        let [low, high] =
            [f64::min, f64::max].map(|end| test.loads().iter().copied().fold(case.rest(), end));
        let loading = Loading::new(case).range(low, high).points(201);
        match loading.trace(&probe, law.incompressible, law.energy.is_isotropic()) {
            Ok(found) => curve = Some(found),
            Err(error) => {
                warnings.push(format!("The fitted model has no curve for {name}: {error}."))
            }
        }
    }
    if let Some(curve) = &curve {
        is_stable = curve.unstable.is_empty();
        warnings.extend(curve.ends.iter().map(|end| format!("Within the data of {name}, {end}.")));
        let span = |&[from, to]: &[f64; 2]| format!("from {} to {}", rounded(from), rounded(to));
        let spans = text::listed(curve.unstable.iter().map(span).collect());
        warnings.extend(spans.map(|spans| {
            format!("The fitted model is unstable within the data of {name}, {spans}.")
        }));
    }
    let errors: Vec<f64> = specimen.measured().zip(stresses).map(|(a, b)| a - b).collect();
    let column = |n: usize| stresses.iter().skip(n).step_by(specimen.columns()).copied().collect();
    Ok(TestFit {
        test: test.clone(),
        rms: length(&errors) / (errors.len() as f64).sqrt(),
        predicted: column(0),
        second_predicted: test.second_stresses().map(|_| column(1)),
        curve,
        stable: is_stable,
    })
}

/// Empty if the model cannot be evaluated near rest.
fn limits(setup: &Setup<'_>, values: &[f64]) -> Vec<Stability> {
    let law = &setup.laws[0];
    let found = law.energy.material(values).ok().and_then(|material| {
        let probe = probe(&material);
        let rest = probe(&Matrix3::identity()).ok()?;
        let mut character = Character::of(&probe, &rest, &samples(&probe, false).ok()?);
        character.incompressible |= law.incompressible;
        Some(stability::limits(&probe, character))
    });
    found.unwrap_or_default()
}
