//! No row is dropped or misread in silence.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use crate::*;

#[test]
fn a_bad_cell_is_reported_with_its_line_wherever_it_is() {
    let bad = [
        "n/a", "NaN", "-inf", "#DIV/0!", "about 2", "1.2.3", "2 MPa", "(2)", "2-", "x", "", "1e999",
    ];
    for (bad, line, column) in
        bad.into_iter().flat_map(|b| (2..=5).flat_map(move |l| [(b, l, 0), (b, l, 1)]))
    {
        let file = each_line(PLAIN, |n, text| {
            let mut cells: Vec<_> = text.split(',').collect();
            if n + 1 == line {
                cells[column] = bad;
            }
            cells.join(",")
        });
        let error = refused(uniaxial(), &file, &format!("column {}", column + 1));
        assert!(error.line == Some(line) && error.message.contains(bad), "{error}\n{file}");
    }
}

#[test]
fn a_bad_first_row_does_not_pass_for_a_header() {
    let reader = || uniaxial().columns("stretch=1,nominal-stress=2");
    for first in ["1.1,n/a", "n/a,0.1", "1.1x,0.1", "1.1"] {
        refused(reader(), format!("{first}\n1.5,1\n2,2\n"), "line 1");
    }
    assert!(read_with(reader(), "x,0.1\n1.5,1\n2,2\n").warnings[0].contains("skipped line 1"));
}

#[test]
fn shifted_cells_and_swallowed_rows_are_refused() {
    for (file, problem) in [
        ("stretch,pk1\n1,0\n1,5,0,3\n2,1\n", "line 3: the row has 4 cells"),
        ("stretch,pk1\n1,5,0,3\n2,5,1,5\n", "line 2: the row has 4 cells"),
        ("stretch pk1 time\n1 0 0\n1.5 1\n2 1 2\n", "line 3: the row has 2 cells of 3"),
        ("stretch\tpk1\ttime\n1\t0\t0\n1.5\t\t1\n2\t1\t2\n", "line 3: column 2 (`pk1`) is empty"),
        ("stretch,pk1,note\n1,0,\"slip\n1.5,1,\n2,2,\"\n3,3,\n", "line 2: a quote opens"),
        ("stretch,pk1\n1,0\n2,1\nSpecimen B\n1,0\n2,3\n", "line 4: `Specimen B`"),
        ("strain pk1 time\n% MPa\n0 0 0\n1 1 1\n", "line 2: the units do not line up"),
    ] {
        refused(uniaxial(), file, problem);
    }
}

#[test]
fn what_is_no_table_is_named() {
    for (file, problem) in [
        (&b""[..], "empty"),
        (b"stretch,stress\n", "no row has two numbers"),
        (b"1:0\n2:1\n", "--separator"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (&[1; 1000], "not text"),
        (&[b','; (1 << 20) + 1], "longer than 1 MiB"),
    ] {
        refused(uniaxial(), file, problem);
    }
    assert_eq!(read_with(uniaxial().separator(':'), PLAIN.replace(',', ":")).stresses, [STRESSES]);
    assert!(uniaxial().read("no/such.csv").unwrap_err().to_string().starts_with("no/such.csv: "));
}

#[test]
fn messages_hold_no_control_characters() {
    let error = refused(uniaxial(), "stretch,pk1\n1,0\n2,1\u{1b}[2J\u{7}x\n", "line 3");
    assert!(!error.to_string().contains(char::is_control));
}

#[test]
fn damaged_files_never_panic_and_every_line_is_accounted_for() {
    const PIECES: [&str; 20] = [
        ",", ";", "\t", " ", "\n", "\r", "\"", "#", "%", "-", ".", "e", "7", "λ", "(", "\0", "MPa",
        "strain", "Total", "\u{feff}",
    ];
    let mut random = StdRng::seed_from_u64(8);
    let mut accepted = 0;
    for _ in 0..3000 {
        let mut pieces: Vec<_> = PLAIN.split_inclusive(|_| true).collect();
        for _ in 0..random.random_range(1..6) {
            let at = random.random_range(0..pieces.len());
            let piece = PIECES[random.random_range(0..PIECES.len())];
            pieces.splice(at..at + random.random_range(0..2), [piece]);
        }
        let file = pieces.concat();
        let Ok(Data { reading, .. }) = uniaxial().parse("", file.as_bytes()) else { continue };
        accepted += 1;
        let text = file.replace("\r\n", "\n").replace('\r', "\n");
        for (line, text) in (1..).zip(text.lines()) {
            let is_listed = reading.lines.contains(&line)
                || reading.header == Some(line)
                || reading.skipped.iter().any(|s| (s.first..=s.last).contains(&line));
            assert!(is_listed || !text.contains(char::is_numeric), "line {line} of {file:?}");
        }
    }
    assert!(accepted > 300);
}
