//! The rows of the benchmark, timed in turn and printed as text or as JSON.

use hyperstrain::SimdLevel;
use serde_json::json;

use crate::timing::Case;

/// The most that a row should take.
pub enum Goal {
    None,
    Units(f64),
    /// A multiple of another row's time, if that row was kept.
    Times(f64, Option<usize>),
}

struct Row<'a> {
    table: &'static str,
    work: String,
    goal: Goal,
    best: Case<'a>,
    /// The same work on AVX2, if it uses lanes and the processor has them.
    avx2: Option<Case<'a>>,
}

/// The first row is the unit.
pub struct Rows<'a> {
    /// The table of the manual that new rows belong to.
    pub table: &'static str,
    words: Vec<String>,
    rows: Vec<Row<'a>>,
    timed: usize,
}

impl<'a> Rows<'a> {
    /// Keeps the unit, and the rows that contain all of `words`.
    pub fn new(words: Vec<String>) -> Self {
        Self { table: "", words, rows: Vec::new(), timed: 0 }
    }

    /// Returns the row's index, if it is kept.
    pub fn scalar(
        &mut self,
        work: &str,
        goal: Goal,
        case: impl FnOnce() -> Case<'a>,
    ) -> Option<usize> {
        (self.rows.is_empty() || self.words.iter().all(|word| work.contains(word))).then(|| {
            self.rows.push(Row {
                table: self.table,
                work: work.to_owned(),
                goal,
                best: case(),
                avx2: None,
            });
            self.rows.len() - 1
        })
    }

    /// Likewise, at the best level and on AVX2.
    pub fn lanes(
        &mut self,
        work: &str,
        goal: Goal,
        case: impl Fn(SimdLevel) -> Case<'a>,
    ) -> Option<usize> {
        let row = self.scalar(work, goal, || case(SimdLevel::best()))?;
        self.rows[row].avx2 =
            SimdLevel::available().find(|level| level.to_string() == "AVX2").map(case);
        Some(row)
    }

    /// Times the rows added since the last call.
    pub fn time(&mut self, rounds: usize) {
        for _ in 0..rounds {
            for row in &mut self.rows[self.timed..] {
                row.best.turn();
                row.avx2.iter_mut().for_each(Case::turn);
            }
        }
        self.timed = self.rows.len();
    }

    pub fn print(&self, as_json: bool) {
        let (unit, level) = (self.rows[0].best.fastest, SimdLevel::best().to_string());
        let units = |case: &Case<'_>| case.fastest / unit;
        let figures = self.rows.iter().map(|row| {
            let goal = match row.goal {
                Goal::None => None,
                Goal::Units(goal) => Some(goal),
                Goal::Times(factor, other) => {
                    other.map(|other| factor * units(&self.rows[other].best))
                }
            };
            (row, goal, units(&row.best), row.avx2.as_ref().map(units))
        });
        if as_json {
            let rows: Vec<_> = figures
                .map(|(Row { table, work, .. }, goal, best, avx2)| {
                    json!({ "table": table, "work": work, "goal": goal, "best": best, "avx2": avx2 })
                })
                .collect();
            return println!("{}", json!({ "unit_ns": unit, "level": level, "rows": rows }));
        }
        let cell =
            |figure: Option<f64>| figure.map_or(String::new(), |units| format!("{units:.3}"));
        println!(
            "{:<60} {:>7} {level:>8} {:>7}",
            format!("In units of {unit:.1} ns"),
            "goal",
            "AVX2"
        );
        for (row, goal, best, avx2) in figures {
            println!("{:<60} {:>7} {best:>8.3} {:>7}", row.work, cell(goal), cell(avx2));
        }
    }
}
