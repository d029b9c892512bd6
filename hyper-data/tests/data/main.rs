//! Synthetic look-alikes of the files that laboratories save.

mod forms;
mod meanings;
mod mistakes;

use hyper_data::{Data, DataError, Reader};
use hyper_lab::curve::{LoadCase, Measure};

const PLAIN: &str = "stretch,nominal_stress_mpa\n0.8,-0.45\n1,0\n1.25,0.375\n2,1.05\n";
const STRETCHES: [f64; 4] = [0.8, 1.0, 1.25, 2.0];
const STRESSES: [f64; 4] = [-0.45, 0.0, 0.375, 1.05];

fn uniaxial() -> Reader {
    Reader::new(LoadCase::Uniaxial)
}

fn shear() -> Reader {
    Reader::new(LoadCase::SimpleShear)
}

fn biaxial() -> Reader {
    Reader::new(LoadCase::Biaxial)
}

#[track_caller]
fn read_with(reader: Reader, file: impl AsRef<[u8]>) -> Data {
    let text = String::from_utf8_lossy(file.as_ref());
    reader.parse("lab.csv", file.as_ref()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> Data {
    read_with(uniaxial(), file)
}

/// Reads a file that holds the numbers of [`PLAIN`].
#[track_caller]
fn same(file: impl AsRef<[u8]>) -> Data {
    let data = read(&file);
    let text = String::from_utf8_lossy(file.as_ref());
    assert_eq!(data.deformations, [STRETCHES], "{text}");
    assert_eq!(data.stresses, [STRESSES], "{text}");
    data
}

#[track_caller]
fn refused(reader: Reader, file: impl AsRef<[u8]>, words: &str) -> DataError {
    let text = String::from_utf8_lossy(file.as_ref());
    let error = reader.parse("lab.csv", file.as_ref()).expect_err(&text);
    assert!(error.to_string().contains(words), "{error}\n{text}");
    error
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-14 * b.abs());
    assert!(is_close && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

/// The rows of [`PLAIN`] under another header.
fn headed(header: &str) -> String {
    PLAIN.replacen("stretch,nominal_stress_mpa", header, 1)
}

fn each_line(text: &str, change: impl Fn(usize, &str) -> String) -> String {
    text.lines().enumerate().map(|(n, line)| change(n, line) + "\n").collect()
}
