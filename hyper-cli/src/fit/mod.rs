//! `hyperstrain fit`.

mod arguments;
mod files;
mod json;
mod progress;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use arguments::Arguments;
use hyperstrain::RuntimeModel;
use hyperstrain::curve::{Measure, Volume};
use hyperstrain::data::{Data, unify_units};
use hyperstrain::fit::{Fit, FitError, Fitter, Status};
use hyperstrain::plot::Plot;

use crate::failure::{Failure, warn};
use crate::{model, output, parameters};

pub fn run(arguments: &Arguments, out: &mut Vec<u8>) -> Result<(), Failure> {
    let Arguments { plot, output, .. } = arguments;
    output::check(&[("-o", output.as_deref()), ("--plot", plot.as_deref())], arguments.inputs())?;
    let models = open(&arguments.models)?;
    let files = arguments.files.0.iter().map(|file| file.reader.read(&file.path));
    let mut files = files.collect::<Result<Vec<_>, _>>()?;
    let unit = unify_units(&mut files, arguments.to_unit.as_deref())?;
    for file in &files {
        file.warnings.iter().for_each(|warning| warn(&format!("{}: {warning}", file.name)));
    }
    let Outcome { fits, failures, table } = outcome(arguments, &models, &files)?;

    if arguments.json {
        writeln!(out, "{:#}", json::report(&fits, &failures, &files))?;
    } else {
        write_text(&files, &table, &fits, out)?;
    }
    let best = fits.first().ok_or_else(|| Failure::verdict("no model could be fitted"))?;
    let saved = output.iter().try_for_each(|path| {
        output::write(path, &parameter_file(path, best, unit.as_deref()))?;
        let place = models.iter().position(|model| model.name() == best.model).unwrap_or(0);
        advise(path, best, &arguments.models[place], arguments.json, out)
    });
    let drawn = plot.iter().try_for_each(|path| {
        let plot = unit.iter().fold(Plot::fits(&fits).mooney(arguments.mooney), Plot::unit);
        output::write(path, &plot.svg()?)
    });
    Failure::both(saved, drawn)
}

fn open(names: &[PathBuf]) -> Result<Vec<RuntimeModel>, Failure> {
    let is_data = |ending: &_| ["csv", "tsv", "dat", "txt"].iter().any(|known| ending == *known);
    let mut models: Vec<RuntimeModel> = Vec::new();
    for name in names {
        let model = model::open(name).map_err(|failure| match name.extension() {
            Some(ending) if is_data(ending) => Failure::input(format!(
                "`{0}` is not a model; a data file needs its own flag, as in `--uniaxial {0}`",
                name.display()
            )),
            _ => failure,
        })?;
        if models.iter().any(|other| other.name() == model.name()) {
            let name = model.name();
            return Err(Failure::input(format!("two models are called {name}; rename one struct")));
        }
        models.push(model);
    }
    Ok(models)
}

struct Outcome {
    /// The best first.
    fits: Vec<Fit>,
    failures: Vec<(String, FitError)>,
    /// The ranking, if there are several models.
    table: String,
}

/// True stress is fitted as nominal stress, which can be had from it only at constant volume.
fn outcome(
    arguments: &Arguments,
    models: &[RuntimeModel],
    files: &[Data],
) -> Result<Outcome, Failure> {
    if files.iter().any(|file| file.measure == Measure::True)
        && arguments.compressibility.volume() != Volume::Compressible
    {
        let mut nominal = files.to_vec();
        nominal.iter_mut().for_each(Data::make_nominal);
        let outcome = fit_each(arguments, models, &nominal)?;
        if outcome.fits.iter().all(|fit| fit.incompressible) {
            return Ok(outcome);
        }
    }
    fit_each(arguments, models, files)
}

fn fit_each(
    arguments: &Arguments,
    models: &[RuntimeModel],
    files: &[Data],
) -> Result<Outcome, Failure> {
    let explain = |error| match (error, models) {
        (FitError::Model(error), [model]) => {
            model::explain(&arguments.models[0], model.source(), error)
        }
        (error @ FitError::NoFit { .. }, _) => Failure::verdict(error.to_string()),
        (error, _) => Failure::input(error.to_string()),
    };
    let tests = files.iter().zip(&arguments.files.0).map(|(data, file)| {
        let test = data.test().map_err(|error| Failure::input(format!("{}: {error}", data.name)));
        Ok(test?.weighted(file.weight).on_axes(file.axes))
    });
    let fitter = arguments.fitter(tests.collect::<Result<_, Failure>>()?)?;
    let work = |fitter: &Fitter| match models {
        [model] => fitter.fit(model).map(|fit| Outcome {
            fits: vec![fit],
            failures: Vec::new(),
            table: String::new(),
        }),
        _ => fitter.rank(models).map(|ranking| Outcome {
            table: ranking.to_string(),
            fits: ranking.fits,
            failures: ranking.failures,
        }),
    };
    progress::shown(fitter, work).map_err(explain)
}

fn write_text(files: &[Data], table: &str, fits: &[Fit], out: &mut Vec<u8>) -> io::Result<()> {
    for (n, file) in files.iter().enumerate() {
        writeln!(out, "{}, {}", file.name, file.case)?;
        file.reading.to_string().lines().try_for_each(|line| writeln!(out, "  {line}"))?;
        if fits.first().is_some_and(|fit| fit.tests[n].test.measure() != file.measure) {
            writeln!(out, "  fitted as nominal stress: true stress over stretch")?;
        }
    }
    if let Some(unit) = files.first().and_then(|file| file.unit.as_ref()) {
        writeln!(out, "Stresses and moduli below are in {unit}.")?;
    }
    let parts = [table.to_owned()].into_iter().chain(fits.iter().map(Fit::to_string));
    parts
        .filter(|part| !part.is_empty())
        .try_for_each(|part| writeln!(out, "\n{}", part.trim_end()))
}

fn parameter_file(path: &Path, fit: &Fit, unit: Option<&str>) -> String {
    if parameters::is_named_json(path) {
        return format!("{:#}\n", parameters::to_json(&fit.parameters));
    }
    let unit = unit.map(|unit| format!("# Stresses and moduli are in {unit}.\n"));
    unit.unwrap_or_default() + &fit.parameter_file()
}

/// Says how the file just written becomes an input deck.
fn advise(
    path: &Path,
    fit: &Fit,
    model: &Path,
    json: bool,
    out: &mut Vec<u8>,
) -> Result<(), Failure> {
    let left_out = fit.estimates.iter().filter(|estimate| estimate.status == Status::LeftOut);
    let mut names: Vec<_> =
        left_out.filter_map(|estimate| estimate.name.split('[').next()).collect();
    names.dedup();
    let values: String = names.iter().map(|name| format!(" -p {name}=VALUE")).collect();
    let (path, model) = (path.display(), model.display());
    let command = format!("hyperstrain export {model} --params {path}{values} --to umat");
    let lack = format!(
        "{path} has no {}, which an incompressible fit cannot find.\n\
         Add `{}` to this fit to have it saved, or give it on use:\n  {command}",
        names.join(" or "),
        values.trim_start()
    );
    match (json, names.is_empty()) {
        (true, true) => {}
        (true, false) => warn(&lack),
        (false, true) => writeln!(out, "\nWrote {path}. For input-deck lines:\n  {command}")?,
        (false, false) => writeln!(out, "\n{lack}")?,
    }
    Ok(())
}
