//! The rows of the benchmark, as text or as JSON.

use hyperstrain::SimdLevel;
use serde_json::json;

use crate::timing::Case;

/// One line of a table in the manual.
pub struct Row<'a> {
    pub table: &'static str,
    pub work: String,
    pub goal: Option<f64>,
    pub best: Case<'a>,
    /// The same work on AVX2, if it uses lanes and the processor has them.
    pub avx2: Option<Case<'a>>,
    /// The goal is this multiple of the time of the row with that `work`.
    pub goal_from: Option<(f64, String)>,
}

/// Prints every time as a multiple of the first row's.
pub fn print(rows: &[Row<'_>], as_json: bool) {
    let unit = rows[0].best.fastest;
    let units = |case: &Case<'_>| case.fastest / unit;
    let goal = |row: &Row<'_>| {
        let (factor, work) = row.goal_from.as_ref()?;
        rows.iter().find(|other| other.work == *work).map(|other| factor * units(&other.best))
    };
    let figures =
        rows.iter().map(|row| (row, row.goal.or(goal(row)), row.avx2.as_ref().map(units)));
    let level = SimdLevel::best().to_string();
    if as_json {
        let rows = figures.map(|(row, goal, avx2)| {
            let Row { table, work, best, .. } = row;
            json!({ "table": table, "work": work, "goal": goal, "best": units(best), "avx2": avx2 })
        });
        let rows: Vec<_> = rows.collect();
        return println!("{}", json!({ "unit_ns": unit, "level": level, "rows": rows }));
    }
    println!("{:<68} {:>7} {level:>8} {:>7}", format!("In units of {unit:.1} ns"), "goal", "AVX2");
    let cell = |figure: Option<f64>| figure.map_or(String::new(), |units| format!("{units:.3}"));
    for (row, goal, avx2) in figures {
        println!("{:<68} {:>7} {:>8.3} {:>7}", row.work, cell(goal), units(&row.best), cell(avx2));
    }
}
