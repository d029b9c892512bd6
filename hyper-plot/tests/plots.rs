//! Plots, read back as XML. All data are synthetic.

use hyperstrain::curve::{Curve, LoadCase, Loading};
use hyperstrain::fit::{Fit, Fitter, Test};
use hyperstrain::plot::Plot;
use hyperstrain::{Parameters, models};
use roxmltree::{Document, Node};

const BLUE: &str = "#0072B2";

fn curve(model: &str, values: &[(&str, f64)], loading: Loading) -> Curve {
    let values = values.iter().fold(Parameters::new(), |all, &(name, value)| all.with(name, value));
    loading.curve(&models::find(model).unwrap(), &values).unwrap()
}

fn uniaxial(from: f64, to: f64) -> Loading {
    Loading::new(LoadCase::Uniaxial).range(from, to)
}

fn neo_hookean(stretch: f64) -> f64 {
    stretch - stretch.powi(-2)
}

fn strip(rows: u32) -> Test {
    let loads: Vec<f64> =
        (0..rows).map(|n| 1.0 + 2.0 * f64::from(n) / f64::from(rows - 1)).collect();
    let noise = |n: usize| 0.3 * (n as f64).sin();
    let stresses = loads.iter().enumerate().map(|(n, &l)| neo_hookean(l) + noise(n)).collect();
    Test::new(LoadCase::Uniaxial, loads, stresses).unwrap()
}

fn fit(model: &str, tests: &[Test]) -> Fit {
    Fitter::new(tests.to_vec()).starts(1).fit(&models::find(model).unwrap()).unwrap()
}

/// A plot of one panel, with the scales that its tick labels show.
struct Picture<'s>(Document<'s>);

impl<'s> Picture<'s> {
    fn new(svg: &'s str) -> Self {
        assert!(!svg.contains("NaN"));
        Self(Document::parse(svg).unwrap())
    }

    fn all(&self, tag: &'static str) -> impl Iterator<Item = Node<'_, 's>> {
        self.0.descendants().filter(move |node| node.has_tag_name(tag))
    }

    fn words(&self) -> String {
        self.all("text").map(|node| node.text().unwrap().trim()).collect::<Vec<_>>().join(" ")
    }

    /// The value at a coordinate along x or y.
    fn value(&self, axis: &str, coordinate: f64) -> f64 {
        let anchor = if axis == "x" { "middle" } else { "end" };
        let labels = self.all("text").filter(|node| node.attribute("text-anchor") == Some(anchor));
        let ticks: Vec<(f64, f64)> = labels
            .filter_map(|node| {
                Some((number(node, axis), node.text()?.trim().replace('−', "-").parse().ok()?))
            })
            .collect();
        let [(a, low), (b, high)] = [ticks[0], ticks[ticks.len() - 1]];
        low + (high - low) * (coordinate - a) / (b - a)
    }

    /// The points of the longest line in this colour.
    fn line(&self, colour: &str) -> Vec<[f64; 2]> {
        let lines = self.all("polyline").filter(|node| node.attribute("stroke") == Some(colour));
        let points = lines.map(|node| node.attribute("points").unwrap()).max_by_key(|p| p.len());
        let point = |pair: &str| {
            let (x, y) = pair.split_once(',').unwrap();
            [self.value("x", x.parse().unwrap()), self.value("y", y.parse().unwrap())]
        };
        points.unwrap().split_whitespace().map(point).collect()
    }
}

fn number(node: Node<'_, '_>, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

#[test]
fn lines_read_off_the_axes_are_the_stresses() {
    let curve = curve("NeoHookean", &[("mu", 1.0)], uniaxial(0.5, 3.0));
    let svg = Plot::curve("Rubber", &curve).unit("kPa").svg().unwrap();
    let picture = Picture::new(&svg);
    for (colour, power) in [(BLUE, 0), ("#D55E00", 1)] {
        let line = picture.line(colour);
        assert!(line.len() > 100);
        assert!(line.iter().all(|[x, y]| (y - neo_hookean(*x) * x.powi(power)).abs() < 0.03));
    }
    for words in ["Rubber: uniaxial", "stretch λ", "stress (kPa)", "nominal stress", "true stress"]
    {
        assert!(picture.words().contains(words), "{words}");
    }
    assert!(!picture.words().contains("unstable"));
}

#[test]
fn the_mooney_plot_is_a_line_and_the_unstable_range_is_shaded() {
    // Drucker stability fails beyond λ = √(−c10 / c01) = 3.
    let curve = curve("MooneyRivlin", &[("c10", 0.9), ("c01", -0.1)], uniaxial(1.0, 4.0));
    for (is_mooney, range) in [(false, [3.0, 4.0]), (true, [0.25, 1.0 / 3.0])] {
        let svg = Plot::curve("", &curve).mooney(is_mooney).svg().unwrap();
        let picture = Picture::new(&svg);
        let shade = picture.all("rect").nth(1).unwrap();
        let edges =
            [0.0, number(shade, "width")].map(|d| picture.value("x", number(shade, "x") + d));
        assert!((0..2).all(|n| (edges[n] - range[n]).abs() < 0.005), "{edges:?}");
        let is_straight = picture.line(BLUE).iter().all(|[x, y]| (y - 0.9 + 0.1 * x).abs() < 2e-4);
        assert_eq!(is_straight, is_mooney);
    }
}

#[test]
fn a_pole_at_the_end_is_named_and_does_not_flatten_the_rest() {
    let curve = curve("Gent", &[("mu", 1.0), ("jm", 10.0)], uniaxial(1.0, 5.0));
    let svg = Plot::curve("Gent", &curve).svg().unwrap();
    let picture = Picture::new(&svg);
    assert!(
        picture.words().contains("ends at 3.52") && picture.words().contains("chains are locked")
    );
    assert!(curve.points.last().unwrap().true_stress > 1e3 && picture.value("y", 0.0) < 400.0);
}

#[test]
fn any_size_of_stress_and_any_number_of_points_can_be_drawn() {
    for (mu, loading, words) in [
        (1e6, uniaxial(0.5, 3.0), "stress / 10⁶"),
        (1e-200, uniaxial(0.5, 3.0), "stress / 10⁻²⁰¹"),
        (1e300, uniaxial(0.5, 3.0), "stress / 10³⁰⁰"),
        (1.0, uniaxial(1.0, 1.0), "stretch λ"),
        (1.0, uniaxial(1.0, 1.0 + 1e-13), "stretch λ"),
        (1.0, uniaxial(0.5, 3.0).points(10_000), "stretch λ"),
    ] {
        let svg = Plot::curve("", &curve("NeoHookean", &[("mu", mu)], loading)).svg().unwrap();
        assert!(Picture::new(&svg).words().contains(words) && svg.len() < 40_000, "{svg}");
    }
}

#[test]
fn every_row_has_its_marker_and_every_model_its_line() {
    let tests = [strip(9)];
    let fits = [fit("MooneyRivlin", &tests), fit("NeoHookean", &tests)];
    let svg = Plot::fits(&fits).svg().unwrap();
    let picture = Picture::new(&svg);
    // The last circle is the legend's.
    assert_eq!(picture.all("circle").count(), 10);
    for (circle, stress) in picture.all("circle").zip(tests[0].stresses()) {
        assert!((picture.value("y", number(circle, "cy")) - stress).abs() < 0.01);
    }
    let mu = fits[1].estimates[0].value.unwrap();
    assert!(picture.line("#D55E00").iter().all(|[x, y]| (y - mu * neo_hookean(*x)).abs() < 0.01));
    assert!(
        picture.words().contains("MooneyRivlin, RMS")
            && picture.words().contains("NeoHookean, RMS")
    );
}

#[test]
fn a_biaxial_test_has_two_panels_and_a_line_for_each_held_stretch() {
    let rows = [1.2, 1.6, 2.0].into_iter().flat_map(|a| [1.0, 1.1, 1.2, 1.3].map(|b| (a, b)));
    let (first, second): (Vec<f64>, Vec<f64>) = rows.unzip();
    let stresses = |own: &[f64], other: &[f64]| -> Vec<f64> {
        own.iter().zip(other).map(|(a, b)| a - (a * b).powi(-2) / a).collect()
    };
    let [p1, p2] = [stresses(&first, &second), stresses(&second, &first)];
    let fit = fit("NeoHookean", &[Test::biaxial([first, second], p1, Some(p2)).unwrap()]);
    let svg = Plot::fit(&fit).svg().unwrap();
    let picture = Picture::new(&svg);
    assert!(["P₁₁", "P₂₂", "stretch λ₂"].iter().all(|words| picture.words().contains(words)));
    let lines = picture
        .all("polyline")
        .filter(|line| line.attribute("points").unwrap().matches(',').count() > 3);
    assert_eq!(lines.count(), 6);
    assert!(Plot::fit(&fit).mooney(true).svg().is_err() && Plot::fits(&[]).svg().is_err());
}

#[test]
fn many_rows_make_a_small_file_that_keeps_an_outlier() {
    let test = strip(30_000);
    let mut stresses = test.stresses().to_vec();
    stresses[12_345] = 4.0;
    let fit = fit(
        "NeoHookean",
        &[Test::new(LoadCase::Uniaxial, test.loads().to_vec(), stresses).unwrap()],
    );
    let svg = Plot::fit(&fit).svg().unwrap();
    let picture = Picture::new(&svg);
    let highest = picture.all("circle").map(|circle| number(circle, "cy")).fold(f64::MAX, f64::min);
    assert!(picture.words().contains("thinned from 30000 rows"));
    assert!(svg.len() < 150_000 && (picture.value("y", highest) - 4.0).abs() < 0.01);
}

#[test]
fn noise_at_rest_does_not_set_the_scale_of_a_mooney_plot() {
    let loads = vec![1.000_001, 1.5, 2.0, 3.0];
    let stresses = loads.iter().map(|&load| neo_hookean(load) + 0.01).collect();
    let fit = fit("NeoHookean", &[Test::new(LoadCase::Uniaxial, loads, stresses).unwrap()]);
    let svg = Plot::fit(&fit).mooney(true).svg().unwrap();
    let picture = Picture::new(&svg);
    assert!(picture.all("circle").count() == 4 && (picture.value("y", 0.0) - 0.5).abs() < 0.01);
}

#[test]
fn text_from_files_stays_text() {
    let fit = fit("NeoHookean", &[strip(5).named("</text><script>&\"x\"\u{1}\u{ffff}\n.csv")]);
    let svg = Plot::fit(&fit).unit("<b>\0Pa").svg().unwrap();
    let picture = Picture::new(&svg);
    assert!(
        picture.words().contains("</text><script>&\"x\"") && picture.words().contains("(<b>Pa)")
    );
    assert_eq!(picture.all("script").count() + picture.all("b").count(), 0);
}
