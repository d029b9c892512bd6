//! Fits and rankings as reports.

use std::fmt::{self, Display, Formatter};

use super::{Combination, Estimate, Fit, Ranking, Status};
use crate::check::text::write_stability;
use crate::number::{rounded, significant};

/// Longer lists end in a count.
const MOST_LISTED: usize = 8;

/// Such as `a, b and c`; `None` if there are none.
pub(super) fn listed(mut items: Vec<String>) -> Option<String> {
    if items.len() > MOST_LISTED {
        let more = items.drain(MOST_LISTED - 1..).count();
        items.push(format!("{more} more"));
    }
    let last = items.pop()?;
    Some(if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) })
}

pub(super) fn names_with(
    estimates: &[Estimate],
    test: impl Fn(&Estimate) -> bool,
) -> Option<String> {
    listed(estimates.iter().filter(|x| test(x)).map(|x| x.name.clone()).collect())
}

/// A sentence for each kind of parameter that the data did not simply determine.
pub(super) fn caveats(estimates: &[Estimate], combinations: &[Combination]) -> Vec<String> {
    let with = |status: Status| names_with(estimates, |x| x.status == status);
    let sums = listed(combinations.iter().map(|x| format!("{x} = {}", rounded(x.value))).collect());
    let only = sums.map(|sums| format!(", only {sums}")).unwrap_or_default();
    // A direction's component is often zero, and well known to be.
    let is_vague = |x: &Estimate| {
        !x.name.contains('.')
            && x.standard_error.zip(x.value).is_some_and(|(error, x)| error > x.abs())
    };
    [
        with(Status::LeftOut).map(|names| {
            format!("The tests are taken as incompressible, so the fit leaves out {names}.")
        }),
        with(Status::Unidentifiable).map(|names| {
            format!(
                "The data cannot identify {names}{only}. Add another kind of test, or fix some."
            )
        }),
        with(Status::NoEffect).map(|names| {
            format!(
                "These stresses do not depend on {names}. Any value shown is arbitrary, and so is \
                 its effect on stability."
            )
        }),
        names_with(estimates, is_vague)
            .map(|names| format!("The standard error exceeds the value of {names}.")),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Columns as wide as their widest cell; rows after the first are indented.
fn write_table(
    f: &mut Formatter<'_>,
    header: &[&str],
    rows: impl Iterator<Item = Vec<String>>,
) -> fmt::Result {
    let mut rows: Vec<Vec<String>> = rows.collect();
    rows.iter_mut().for_each(|row| row[0].insert_str(0, "  "));
    rows.insert(0, header.iter().map(ToString::to_string).collect());
    let width = |n: usize| rows.iter().map(|row| row[n].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    rows.iter().try_for_each(|row| {
        let pad = |(cell, width): (&String, &usize)| {
            cell.clone() + &" ".repeat(width + 3 - cell.chars().count())
        };
        writeln!(f, "{}", row.iter().zip(&widths).map(pad).collect::<String>().trim_end())
    })
}

impl Fit {
    fn title(&self) -> String {
        self.terms
            .map_or_else(|| self.model.clone(), |terms| format!("{} (N = {terms})", self.model))
    }
}

impl Display for Fit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let volume = if self.incompressible { "incompressible" } else { "compressible" };
        let errors = if self.relative { "relative" } else { "absolute" };
        writeln!(f, "{}, {volume}, by least squares on {errors} errors", self.title())?;
        writeln!(f, "RMS error {}, AIC {:.1}\n", rounded(self.rms), self.aic)?;

        let row = |name: String, value: Option<f64>, error: Option<f64>, note: String| {
            let error = error.map(|error| significant(error, 2));
            vec![name, value.map(rounded).unwrap_or_default(), error.unwrap_or_default(), note]
        };
        let estimates = self.estimates.iter().map(|x| {
            let note =
                if x.status == Status::Fitted { String::new() } else { x.status.to_string() };
            row(x.name.clone(), x.value, x.standard_error, note)
        });
        // A long sum would push the columns off the screen.
        let sums = self.combinations.iter().filter(|x| x.terms.len() <= 3);
        let sums = sums.map(|x| row(x.to_string(), Some(x.value), x.standard_error, String::new()));
        write_table(f, &["Parameter", "value", "standard error", ""], estimates.chain(sums))?;

        writeln!(f)?;
        let tests = self.tests.iter().map(|found| {
            let (test, rms) = (&found.test, rounded(found.rms));
            let (rows, weight) = (test.loads().len().to_string(), rounded(test.weight()));
            vec![test.name().to_owned(), test.measure().to_string(), rows, weight, rms]
        });
        write_table(f, &["Test", "measure", "rows", "weight", "RMS error"], tests)?;
        write_stability(f, &self.stability, self.incompressible)?;
        if !self.warnings.is_empty() {
            writeln!(f, "\nNotes")?;
        }
        self.warnings.iter().try_for_each(|warning| writeln!(f, "  {warning}"))
    }
}

impl Display for Ranking {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let row = |fit: &Fit| {
            let count = |status: &[Status]| {
                fit.estimates.iter().filter(|x| status.contains(&x.status)).count()
            };
            let fitted = count(&[Status::Fitted, Status::AtBound, Status::Unidentifiable]);
            let is_stable = fit.tests.iter().all(|test| test.stable);
            let notes = [
                (count(&[Status::Unidentifiable]) > 0, "not identifiable"),
                (count(&[Status::AtBound]) > 0, "at a bound"),
                (!is_stable, "unstable within the data"),
                (
                    is_stable && fit.stability.iter().any(|x| x.drucker.lost),
                    "unstable beyond the data",
                ),
            ];
            let notes: Vec<&str> = notes.iter().filter(|note| note.0).map(|note| note.1).collect();
            vec![
                fit.title(),
                fitted.to_string(),
                rounded(fit.rms),
                format!("{:.1}", fit.aic),
                notes.join(", "),
            ]
        };
        if !self.fits.is_empty() {
            write_table(
                f,
                &["Model", "fitted", "RMS error", "AIC", ""],
                self.fits.iter().map(row),
            )?;
        }
        if !self.failures.is_empty() {
            writeln!(f, "{}Not fitted", if self.fits.is_empty() { "" } else { "\n" })?;
        }
        self.failures.iter().try_for_each(|(name, error)| writeln!(f, "  {name}: {error}"))
    }
}

impl Display for Status {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Fitted => "fitted",
            Self::Fixed => "fixed",
            Self::AtBound => "at a bound",
            Self::Unidentifiable => "not identifiable",
            Self::NoEffect => "no effect",
            Self::LeftOut => "left out",
        })
    }
}

/// The sum alone, such as `c10 + c01`.
impl Display for Combination {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (n, (name, weight)) in self.terms.iter().enumerate() {
            let sign = [["", "-"], [" + ", " - "]][usize::from(n > 0)][usize::from(*weight < 0.0)];
            match rounded(weight.abs()).as_str() {
                "1" => write!(f, "{sign}{name}")?,
                size => write!(f, "{sign}{size} {name}")?,
            }
        }
        Ok(())
    }
}
