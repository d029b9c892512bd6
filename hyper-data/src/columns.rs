//! Which columns hold the deformation and the stress.

use hyper_lab::curve::Measure;

use crate::data::Layout;
use crate::error::{DataError, Result, excerpt};
use crate::header::Header;
use crate::meaning::{Meaning, Quantity};

/// One `MEANING=COLUMN` of `--columns`.
pub(crate) struct Choice {
    meaning: Meaning,
    column: String,
}

impl Choice {
    pub(crate) fn parse_all(text: &str, layout: Layout) -> Result<Vec<Self>> {
        let parse = |entry: &str| {
            let (meaning, column) = entry.split_once('=').unwrap_or((entry, ""));
            let choice = Self { meaning: Meaning::of(meaning), column: column.trim().to_owned() };
            let is_wanted = slots(layout).iter().any(|slot| slot.rank(&choice.meaning).is_some());
            if is_wanted && !choice.meaning.has_unknown_words && !choice.column.is_empty() {
                return Ok(choice);
            }
            let entry = excerpt(entry);
            Err(DataError::new(format!(
                "`{entry}` in --columns is not understood; {}",
                usage(layout)
            )))
        };
        text.split(',').map(parse).collect()
    }

    /// The unit in brackets may be left out. A number is always a place.
    pub(crate) fn is_named(&self, name: &str) -> bool {
        let bare = name.split(['(', '[']).next().unwrap_or(name);
        self.column.parse::<usize>().is_err()
            && [name, bare]
                .iter()
                .any(|name| name.trim().to_lowercase() == self.column.to_lowercase())
    }

    fn place(&self, header: &Header<'_>) -> Result<usize> {
        let places: Vec<usize> = match self.column.parse::<usize>() {
            Ok(number) => {
                number.checked_sub(1).filter(|&at| at < header.width()).into_iter().collect()
            }
            Err(_) => {
                (0..header.names.len()).filter(|&at| self.is_named(&header.names[at])).collect()
            }
        };
        let column = excerpt(&self.column);
        let problem = match places[..] {
            [at] => return Ok(at),
            [] => format!("--columns asks for column `{column}`, but there is none"),
            _ => format!("several columns are called `{column}`, so give --columns a number"),
        };
        Err(DataError::new(format!("{problem}; {}", inventory(header))))
    }
}

/// A column in use.
#[derive(Clone)]
pub(crate) struct Column {
    pub(crate) at: usize,
    pub(crate) meaning: Meaning,
    pub(crate) is_chosen: bool,
}

impl Column {
    pub(crate) fn title(&self, header: &Header<'_>) -> String {
        title(self.at, header)
    }
}

fn title(at: usize, header: &Header<'_>) -> String {
    match header.names.get(at).filter(|name| !name.is_empty()) {
        Some(name) => format!("column {} (`{}`)", at + 1, excerpt(name)),
        None => format!("column {}", at + 1),
    }
}

/// A quantity that a test needs.
struct Slot {
    name: &'static str,
    is_stress: bool,
    is_shear: bool,
    axis: Option<usize>,
}

/// The deformations, then the stresses.
fn slots(layout: Layout) -> Vec<Slot> {
    let slot =
        |name, is_stress, axis| Slot { name, is_stress, axis, is_shear: layout == Layout::Shear };
    match layout {
        Layout::Stretch => vec![slot("stretch or strain", false, None), slot("stress", true, None)],
        Layout::Shear => {
            vec![slot("amount of shear", false, None), slot("shear stress", true, None)]
        }
        Layout::Biaxial => vec![
            slot("first stretch or strain", false, Some(0)),
            slot("second stretch or strain", false, Some(1)),
            slot("first stress", true, Some(0)),
            slot("second stress", true, Some(1)),
        ],
    }
}

impl Slot {
    /// Lower is better: what needs no conversion, then what needs no assumption.
    fn rank(&self, meaning: &Meaning) -> Option<u8> {
        let quantity = meaning.usable().filter(|&q| (q == Quantity::Stress) == self.is_stress)?;
        if self.is_shear {
            let is_other = quantity == Quantity::Stretch || meaning.axis.is_some();
            return if meaning.is_shear { Some(0) } else { (!is_other).then_some(1) };
        }
        if meaning.is_shear || self.axis.is_some() && meaning.axis != self.axis {
            return None;
        }
        Some(match (quantity, meaning.measure) {
            (Quantity::Stretch, Some(Measure::True)) => return None,
            (Quantity::Stretch, _) => 0,
            (_, Some(Measure::Nominal)) => 1,
            (_, Some(Measure::True)) => 2,
            _ => 3,
        })
    }

    fn fill(
        &self,
        header: &Header<'_>,
        choices: &[Choice],
        taken: &[usize],
        layout: Layout,
    ) -> Result<Column> {
        let refuse = |problem: String| Err(DataError::new(format!("{problem}; {}", usage(layout))));
        let chosen: Vec<_> = choices.iter().filter(|c| self.rank(&c.meaning).is_some()).collect();
        match chosen[..] {
            [] => {}
            [choice] => {
                let at = choice.place(header)?;
                let meaning = completed(choice.meaning.clone(), header.meanings.get(at));
                return Ok(Column { at, meaning, is_chosen: true });
            }
            _ => return refuse(format!("--columns gives the {} twice", self.name)),
        }
        let free = header.meanings.iter().enumerate().filter(|(at, _)| !taken.contains(at));
        let ranked: Vec<_> = free.filter_map(|(at, m)| Some((self.rank(m)?, at))).collect();
        let best = ranked.iter().map(|&(rank, _)| rank).min();
        let places: Vec<_> = ranked.iter().filter(|r| Some(r.0) == best).map(|r| r.1).collect();
        match places[..] {
            [at] => Ok(Column { at, meaning: header.meanings[at].clone(), is_chosen: false }),
            [] => {
                let (inventory, hint) = (inventory(header), other_test(header, layout));
                refuse(format!("cannot tell which column is the {}: {inventory}{hint}", self.name))
            }
            [first, second, ..] => {
                let [first, second] = [first, second].map(|at| title(at, header));
                let hint = other_test(header, layout);
                refuse(format!("{first} and {second} could each be the {}{hint}", self.name))
            }
        }
    }
}

/// A choice, with what it leaves unsaid taken from the header.
fn completed(mut meaning: Meaning, header: Option<&Meaning>) -> Meaning {
    let Some(header) = header else { return meaning };
    if header.quantity == meaning.quantity {
        meaning.measure = meaning.measure.or(header.measure);
    }
    match meaning.quantity {
        Some(Quantity::Stress) => meaning.unit = meaning.unit.or(header.unit.clone()),
        Some(Quantity::Strain) => meaning.divisor = meaning.divisor.or(header.divisor),
        _ => {}
    }
    meaning
}

/// The columns of the deformations, then those of the stresses.
pub(crate) fn select(
    header: &Header<'_>,
    choices: &[Choice],
    layout: Layout,
) -> Result<Vec<Column>> {
    let taken = choices.iter().map(|choice| choice.place(header)).collect::<Result<Vec<_>>>()?;
    if let Some((_, &at)) = taken.iter().enumerate().find(|&(n, at)| taken[..n].contains(at)) {
        return Err(DataError::new(format!("--columns gives {} two meanings", title(at, header))));
    }
    let fill = |slot: &Slot| {
        let mut column = slot.fill(header, choices, &taken, layout)?;
        column.meaning.axis = slot.axis;
        Ok(column)
    };
    slots(layout).iter().map(fill).collect()
}

fn inventory(header: &Header<'_>) -> String {
    let Some(record) = &header.record else {
        return format!("the file has {} columns and no header", header.width());
    };
    let names = header.full.iter().take(12).map(|name| format!("`{}`", excerpt(name)));
    let more = if header.names.len() > 12 { ", …" } else { "" };
    format!("line {} names them {}{more}", record.line, names.collect::<Vec<_>>().join(", "))
}

/// Points to the kind of test that the names suit.
fn other_test(header: &Header<'_>, layout: Layout) -> &'static str {
    let suits = |other: Layout, worst: u8| {
        let is_filled =
            |slot: &Slot| header.meanings.iter().filter_map(|m| slot.rank(m)).any(|r| r <= worst);
        other != layout && slots(other).iter().all(is_filled)
    };
    if suits(Layout::Biaxial, 3) {
        " (the names suit --biaxial)"
    } else if suits(Layout::Shear, 0) {
        " (the names suit --simple-shear)"
    } else if suits(Layout::Stretch, 3) {
        " (the names suit --uniaxial, --equibiaxial or --pure-shear)"
    } else {
        ""
    }
}

pub(crate) fn usage(layout: Layout) -> String {
    let (example, meanings) = match layout {
        Layout::Stretch => ("stretch=1,nominal-stress=2", true),
        Layout::Shear => ("shear=1,shear-stress=2", false),
        Layout::Biaxial => ("stretch1=1,stretch2=2,nominal-stress1=3,nominal-stress2=4", true),
    };
    let others = " (or engineering-strain, engineering-strain-percent, true-strain, true-stress)";
    format!(
        "after the file, say which is which, as in `--columns {example}`{}",
        if meanings { others } else { "" }
    )
}
