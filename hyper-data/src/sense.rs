//! From columns to stretches and stresses, with a check that they make physical sense.

use hyper_lab::curve::Measure;

use crate::columns::{Column, usage};
use crate::data::Layout;
use crate::error::{DataError, Result};
use crate::header::Header;
use crate::meaning::{Meaning, Quantity};

/// Few specimens reach this strain, but most reach this many percent.
const GREATEST_STRAIN: f64 = 20.0;

/// Whether the stress vanishes at a value of 1, and has the sign of the value less 1.
pub(crate) fn is_stretch(values: &[f64], stresses: &[f64]) -> bool {
    let rows = || values.iter().copied().zip(stresses.iter().copied());
    let least = |a: &(f64, f64), b: &(f64, f64)| a.1.abs().total_cmp(&b.1.abs());
    let Some((x0, y0)) = rows().min_by(least) else { return false };
    let greatest = stresses.iter().fold(0.0, |most: f64, y| most.max(y.abs()));
    // The second point of the secant stands clear of the noise.
    let clear = rows().filter(|&(x, y)| x != x0 && (y - y0).abs() > 0.02 * greatest);
    let Some((x1, y1)) = clear.min_by(least) else { return false };
    let rest = x0 - y0 * (x1 - x0) / (y1 - y0);
    let reach = values.iter().fold(0.0, |most: f64, x| most.max((x - 1.0).abs()));
    (rest - 1.0).abs() <= 0.1 * reach.min(1.0)
        && rows().all(|(x, y)| x > 0.0 && ((x - 1.0) * y >= 0.0 || y.abs() < 0.05 * greatest))
}

/// The columns in use and their numbers: the deformations, then the stresses.
pub(crate) struct Table<'a, 't> {
    pub(crate) header: &'a Header<'t>,
    pub(crate) layout: Layout,
    pub(crate) columns: Vec<Column>,
    pub(crate) values: Vec<Vec<f64>>,
    pub(crate) lines: Vec<usize>,
    pub(crate) warnings: Vec<String>,
}

impl Table<'_, '_> {
    /// Finds the stretch among two nameless columns. Strain and stress both start at zero, so
    /// nothing tells those apart.
    pub(crate) fn infer(&mut self) -> bool {
        let [first, second] = &self.values[..] else { return false };
        match [is_stretch(first, second), is_stretch(second, first)] {
            [true, false] => {}
            [false, true] => {
                self.columns.swap(0, 1);
                self.values.swap(0, 1);
            }
            _ => return false,
        }
        self.columns[0].meaning = Meaning::of("stretch");
        let unit = self.header.meanings.get(self.columns[1].at).and_then(|m| m.unit.clone());
        self.columns[1].meaning = Meaning { unit, ..Meaning::of("nominal stress") };
        let [stretch, stress] = [0, 1].map(|n| self.columns[n].at + 1);
        self.warnings.push(format!(
            "no names tell the columns apart: column {stretch} is taken as stretch, since it is 1 \
             where column {stress} is 0, and column {stress} as nominal stress; confirm or change \
             this with `--columns stretch={stretch},nominal-stress={stress}` after the file"
        ));
        true
    }

    /// Turns each deformation into a stretch or a shear, and makes tension positive.
    pub(crate) fn convert(&mut self) -> Result<()> {
        let axes = self.columns.len() / 2;
        if self.columns[axes..].windows(2).any(|w| is_true(&w[0]) != is_true(&w[1])) {
            return Err(self.refuse("one stress is true and the other is not".to_owned()));
        }
        (0..2 * axes).for_each(|n| self.orient(n));
        for axis in 0..axes {
            self.settle(axis, axes + axis)?;
            self.stretch(axis)?;
        }
        self.check_signs(axes)
    }

    fn refuse(&self, problem: String) -> DataError {
        DataError::new(format!("{problem}; {}", usage(self.layout)))
    }

    /// Test machines count compression as positive, but not every "compression" column is theirs.
    fn orient(&mut self, n: usize) {
        let Column { meaning, is_chosen, .. } = &mut self.columns[n];
        meaning.is_compressive &= meaning.quantity != Some(Quantity::Stretch)
            && (*is_chosen || self.values[n].iter().sum::<f64>() > 0.0);
        if meaning.is_compressive {
            self.values[n].iter_mut().for_each(|value| *value = -*value);
        }
    }

    /// Decides what a bare "strain" or "stress" is, where the file gives no cause for doubt.
    fn settle(&mut self, strain: usize, stress: usize) -> Result<()> {
        if self.layout == Layout::Shear {
            let column = &self.columns[strain];
            if !column.meaning.is_shear {
                self.assume(strain, "the amount of shear", "shear", "");
            }
            [strain, stress].into_iter().for_each(|n| self.columns[n].meaning.is_shear = true);
            return Ok(());
        }
        let Column { meaning, is_chosen, .. } = &self.columns[strain];
        let title = self.columns[strain].title(self.header);
        if meaning.quantity == Some(Quantity::Strain) && meaning.divisor.is_none_or(|d| d == 1.0) {
            let doubt = if is_stretch(&self.values[strain], &self.values[stress]) {
                Some(format!("{title} is 1 where the stress is 0, as a stretch would be"))
            } else if self.values[strain].iter().any(|value| value.abs() > GREATEST_STRAIN) {
                Some(format!("{title} goes beyond {GREATEST_STRAIN}, so it may be in percent"))
            } else {
                None
            };
            match doubt {
                Some(doubt) if *is_chosen => self.warnings.push(doubt),
                Some(doubt) => return Err(self.refuse(doubt)),
                None => {}
            }
        }
        let pairs =
            [(strain, stress, "engineering", "strain"), (stress, strain, "nominal", "stress")];
        for (n, partner, usual, quantity) in pairs {
            let meaning = &self.columns[n].meaning;
            if meaning.measure.is_some() || meaning.quantity == Some(Quantity::Stretch) {
                continue;
            }
            if is_true(&self.columns[partner]) {
                let title = self.columns[n].title(self.header);
                return Err(self.refuse(format!("{title} may be {usual} or true {quantity}")));
            }
            let [name, flag] = [' ', '-'].map(|between| format!("{usual}{between}{quantity}"));
            self.assume(n, &name, &flag, &format!(", or change it with `true-{quantity}`"));
        }
        Ok(())
    }

    fn assume(&mut self, n: usize, name: &str, flag: &str, other: &str) {
        let column = &self.columns[n];
        let axis = column.meaning.axis.map(|axis| (axis + 1).to_string()).unwrap_or_default();
        self.warnings.push(format!(
            "{} is taken as {name}; confirm this with `--columns {flag}{axis}={}` after the file{other}",
            column.title(self.header),
            column.at + 1,
        ));
    }

    fn stretch(&mut self, n: usize) -> Result<()> {
        let column = &self.columns[n];
        let divisor = column.meaning.divisor.unwrap_or(1.0);
        for (value, &line) in self.values[n].iter_mut().zip(&self.lines) {
            let read = *value;
            *value = match column.meaning.quantity {
                _ if self.layout == Layout::Shear => read / divisor,
                Some(Quantity::Strain) if is_true(column) => (read / divisor).exp(),
                Some(Quantity::Strain) => 1.0 + read / divisor,
                _ => read,
            };
            if self.layout != Layout::Shear && !(value.is_finite() && *value > 0.0) {
                let (title, meaning) = (column.title(self.header), &column.meaning);
                let problem = format!("{read} in {title} is impossible as {meaning}");
                return Err(DataError { line: Some(line), ..self.refuse(problem) });
            }
        }
        Ok(())
    }

    /// Strains labelled as stretches, or one sign convention in two, show as negative work.
    fn check_signs(&mut self, axes: usize) -> Result<()> {
        let rest = if self.layout == Layout::Shear { 0.0 } else { 1.0 };
        let work = |row: usize| -> f64 {
            (0..axes).map(|n| (self.values[n][row] - rest) * self.values[axes + n][row]).sum()
        };
        let opposed = (0..self.lines.len()).filter(|&row| work(row) < 0.0).count();
        if 2 * opposed > self.lines.len() {
            let Column { meaning, .. } = &self.columns[0];
            let title = self.columns[0].title(self.header);
            let doubt = format!(
                "with {title} as {meaning}, the stress opposes the deformation in most rows"
            );
            if !self.columns[0].is_chosen {
                return Err(self.refuse(doubt));
            }
            self.warnings.push(doubt);
        }
        Ok(())
    }
}

pub(crate) fn is_true(column: &Column) -> bool {
    column.meaning.measure == Some(Measure::True) && !column.meaning.is_shear
}
