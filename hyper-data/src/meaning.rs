//! What a column's name says about it.

use std::fmt;

use hyper_lab::curve::Measure;

use crate::error::excerpt;
use crate::number::plain;
use crate::unit;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quantity {
    Stretch,
    Strain,
    Stress,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Meaning {
    pub(crate) quantity: Option<Quantity>,
    /// A nominal strain is an engineering strain.
    pub(crate) measure: Option<Measure>,
    /// From 0.
    pub(crate) axis: Option<usize>,
    pub(crate) is_shear: bool,
    pub(crate) is_compressive: bool,
    /// How many of the column's units make a strain of one.
    pub(crate) divisor: Option<f64>,
    pub(crate) unit: Option<String>,
    /// A rate, a deviation, a force or the like, whatever else the name says.
    pub(crate) is_foreign: bool,
    pub(crate) has_unknown_words: bool,
}

const FOREIGN: &str = "rate std stdev sd dev deviation err error sem variance uncertainty lateral \
    transverse transversal max maximum min minimum peak break yield modulus energy green lagrange \
    lagrangian almansi second 2nd pk2 reduced plastic volumetric force angle";
const FILLERS: &str = "tensile tension axial uniaxial equibiaxial biaxial planar principal ratio \
    measured mean average avg exp experimental amount of in first 1st";

impl Meaning {
    /// Reads a name such as `nominal_stress1_mpa` or `Eng. strain (%)`.
    pub(crate) fn of(name: &str) -> Self {
        let name: String = name.chars().map(plain).collect();
        let (title, notes) = name.split_at(name.find(['(', '[', '{']).unwrap_or(name.len()));
        // A unit may also follow a comma or a slash, unless the slash is its own.
        let (title, tail) = match title.split_once([',', '/']) {
            Some((before, after)) if !Self::titled(title).has_whole_unit() => (before, after),
            _ => (title, ""),
        };
        let mut meaning = Self::titled(title);
        for note in notes.split(['(', ')', '[', ']', '{', '}']).chain([tail]).map(str::trim) {
            meaning.annotate(note);
        }
        if meaning.quantity.is_none() && !meaning.has_unknown_words {
            if meaning.unit.as_deref().and_then(unit::stress).is_some() {
                meaning.quantity = Some(Quantity::Stress);
            } else if meaning.is_shear {
                meaning.quantity = Some(Quantity::Strain);
            }
        }
        meaning
    }

    fn has_whole_unit(&self) -> bool {
        (self.unit.is_some() || self.divisor.is_some()) && !self.has_unknown_words
    }

    fn titled(title: &str) -> Self {
        let mut meaning = Self::default();
        let words = words(title);
        let (mut rest, mut symbol) = (&words[..], None);
        while let [word, ..] = rest {
            let is_unit = |&length: &usize| {
                let text = rest[..length].concat();
                text != "1" && meaning.take_unit(&text)
            };
            let length = (1..=rest.len().min(3)).rev().find(is_unit);
            if length.is_none() {
                let word = word.to_lowercase();
                if let Some(found) = Self::symbol(&word) {
                    symbol = Some(found);
                } else if !meaning.take_word(&word) {
                    meaning.has_unknown_words = true;
                    // A factor, as in `stress x 1000`, changes the unit.
                    meaning.is_foreign |= unit::is_foreign(&word) || word.starts_with("10");
                }
            }
            rest = &rest[length.unwrap_or(1)..];
        }
        let has = |wanted: &str| words.iter().any(|word| word.eq_ignore_ascii_case(wanted));
        if has("ratio") && (has("extension") || has("elongation") || has("draw")) {
            meaning.quantity = Some(Quantity::Stretch);
        }
        meaning.is_shear &= !has("pure");
        meaning.is_foreign |= has("kirchhoff") && !has("piola");
        // One letter means little among unknown words.
        if let Some((quantity, measure, is_shear)) = symbol
            && meaning.quantity.map_or(!meaning.has_unknown_words, |named| named == quantity)
        {
            meaning.quantity = Some(quantity);
            meaning.measure = meaning.measure.or(measure);
            meaning.is_shear |= is_shear;
        }
        meaning
    }

    fn symbol(word: &str) -> Option<(Quantity, Option<Measure>, bool)> {
        Some(match word {
            "lambda" | "lam" | "λ" => (Quantity::Stretch, None, false),
            "epsilon" | "eps" | "ε" | "elongation" => (Quantity::Strain, None, false),
            "gamma" | "γ" => (Quantity::Strain, None, true),
            "sigma" | "sig" | "σ" => (Quantity::Stress, None, false),
            "tau" | "τ" => (Quantity::Stress, None, true),
            "p" | "pk" | "pk1" | "piola" => (Quantity::Stress, Some(Measure::Nominal), false),
            "cauchy" => (Quantity::Stress, Some(Measure::True), false),
            _ => return None,
        })
    }

    fn take_word(&mut self, word: &str) -> bool {
        let is_among = |list: &str| list.split(' ').any(|known| known == word);
        let mut quantity = |quantity| {
            self.is_foreign |= self.quantity.replace(quantity).is_some_and(|old| old != quantity);
        };
        match word {
            "stretch" | "stretches" | "streckung" => quantity(Quantity::Stretch),
            "strain" | "strains" | "dehnung" => quantity(Quantity::Strain),
            "stress" | "stresses" | "spannung" | "contrainte" => quantity(Quantity::Stress),
            _ if is_among("nominal nom engineering eng engg technische nominale") => {
                self.measure = Some(Measure::Nominal);
            }
            _ if is_among("true log ln logarithmic hencky natural wahre vraie") => {
                self.measure = Some(Measure::True);
            }
            "1" | "11" | "x" | "xx" => self.axis = Some(0),
            "2" | "22" | "y" | "yy" => self.axis = Some(1),
            "3" | "33" | "z" | "zz" => self.axis = Some(2),
            "shear" | "12" | "21" | "xy" => self.is_shear = true,
            "compressive" | "compression" => self.is_compressive = true,
            _ if is_among(FOREIGN) => self.is_foreign = true,
            _ => return is_among(FILLERS) || is_among("pure simple kirchhoff extension"),
        }
        true
    }

    fn take_unit(&mut self, text: &str) -> bool {
        if let Some((name, _)) = unit::stress(text) {
            self.unit = Some(name.to_owned());
        } else if let Some(divisor) = unit::strain(text) {
            self.divisor = Some(divisor);
        } else if text == "mPa" {
            self.unit = Some(text.to_owned());
        } else {
            return false;
        }
        true
    }

    /// Takes in what stands in brackets, or in a row of units.
    fn annotate(&mut self, note: &str) {
        if note.is_empty() || self.take_unit(note) {
            return;
        }
        let inner = Self::titled(note);
        let is_unit = unit::is_foreign(note) || note.contains('/') || note.ends_with("Pa");
        if is_unit || inner.unit.is_some() && (inner.has_unknown_words || inner.is_foreign) {
            self.is_foreign |= unit::is_foreign(note) || note.ends_with("/s");
            self.unit.get_or_insert_with(|| excerpt(note));
            return;
        }
        self.is_foreign |= inner.is_foreign;
        self.is_compressive |= inner.is_compressive;
        self.measure = self.measure.or(inner.measure);
        self.divisor = self.divisor.or(inner.divisor);
        self.unit = self.unit.take().or(inner.unit);
        if !inner.has_unknown_words {
            self.axis = self.axis.or(inner.axis);
        }
    }

    /// The quantity, if the column is one that a test could use.
    pub(crate) fn usable(&self) -> Option<Quantity> {
        let has_wrong_unit = match self.quantity? {
            Quantity::Stress => self.divisor.is_some_and(|divisor| divisor != 1.0),
            Quantity::Strain => self.unit.is_some(),
            // 150% may be a stretch of 1.5 or of 2.5.
            Quantity::Stretch => self.unit.is_some() || self.divisor.is_some_and(|d| d != 1.0),
        };
        self.quantity.filter(|_| !self.is_foreign && !has_wrong_unit)
    }
}

/// Cuts at punctuation, between letters and digits, and in camel case.
fn words(title: &str) -> Vec<String> {
    let title = title.replace('₁', "1").replace(['₂', '²'], "2").replace('%', " % ");
    let mut words = vec![String::new()];
    let mut last = ' ';
    for (at, c) in title.char_indices() {
        let word = words.last().map_or("", String::as_str);
        let is_prefix = word.chars().count() == 1 && title[at..].starts_with("Pa");
        let is_piola = word.eq_ignore_ascii_case("pk") && c.is_ascii_digit();
        let is_ordinal = ["1s", "2n"].contains(&format!("{word}{c}").as_str());
        let is_cut = last.is_lowercase() && c.is_uppercase() || last.is_numeric() != c.is_numeric();
        let is_letter = c.is_alphanumeric() || c == '%';
        if !is_letter || is_cut && !(is_prefix || is_piola || is_ordinal) {
            words.push(String::new());
        }
        if let Some(word) = words.last_mut().filter(|word| is_letter && word.len() < 64) {
            word.push(c);
        }
        last = c;
    }
    words.retain(|word| !word.is_empty());
    words
}

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_true = self.measure == Some(Measure::True);
        let name = match self.quantity {
            Some(Quantity::Stress) if self.is_shear => "shear stress",
            Some(Quantity::Stress) if is_true => "true stress",
            Some(Quantity::Stress) => "nominal stress",
            Some(Quantity::Strain) if self.is_shear => "shear",
            Some(Quantity::Strain) if is_true => "true strain",
            Some(Quantity::Strain) => "engineering strain",
            _ => "stretch",
        };
        f.write_str(name)?;
        if let Some(axis) = self.axis {
            write!(f, " {}", axis + 1)?;
        }
        match self.divisor.filter(|_| self.quantity == Some(Quantity::Strain)) {
            Some(100.0) => f.write_str(" in percent")?,
            Some(divisor) if divisor != 1.0 => write!(f, " in units of {:e}", 1.0 / divisor)?,
            _ => {}
        }
        f.write_str(if self.is_compressive { ", positive in compression" } else { "" })
    }
}
