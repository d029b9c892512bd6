//! A figure as SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::figure::{Colour, Figure, INK, Mark, Panel};
use crate::frame::{Frame, MOST_MARKERS};
use crate::{PlotError, text};

/// The library rounds to whole units, which would make curves jagged if a unit were a pixel.
const ZOOM: i32 = 8;
/// Lengths in pixels.
const HEADING: i32 = 44;
const CHART_HEIGHT: i32 = 380;
const LEFT: i32 = 76;
const LINE_HEIGHT: i32 = 19;
/// A generous mean width of a character of the legend; no font is at hand to measure.
const CHARACTER: f64 = 7.0;
const TICKS: usize = 9;
const SHADE: RGBColor = RGBColor(250, 224, 218);

type Area<'s> = DrawingArea<SVGBackend<'s>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

/// What stands before a line of the legend.
#[derive(Clone, Copy)]
enum Key {
    Series(Mark, Colour),
    Shade,
    End,
    None,
}

pub(crate) fn svg(figure: &Figure) -> Result<String, PlotError> {
    let (columns, width) = match figure.panels.len() {
        1 => (1, 680),
        2 | 4 => (2, 500),
        _ => (3, 440),
    };
    let rows: Vec<(&[Panel], i32)> = (figure.panels.chunks(columns))
        .map(|row| {
            let lines = row.iter().map(|panel| legend(panel, width).len()).max().unwrap_or(0);
            (row, CHART_HEIGHT + LINE_HEIGHT * (lines as i32 + 1))
        })
        .collect();
    let size = (width * columns as i32, HEADING + rows.iter().map(|row| row.1).sum::<i32>());
    let zoomed = ((size.0 * ZOOM) as u32, (size.1 * ZOOM) as u32);
    let mut svg = String::new();
    let draw = |root: Area<'_>| -> Drawn {
        root.fill(&WHITE)?;
        let title = text::cut(&figure.title, size.0 as usize / 9);
        root.draw_text(&title, &font(17, HPos::Center), at(size.0 / 2, HEADING / 2 + 2))?;
        let mut top = HEADING;
        for (row, height) in rows {
            for (left, panel) in (0..).step_by(width as usize).zip(row) {
                let area = root.clone().shrink(at(left, top), at(width, height));
                draw_chart(&area.clone().shrink((0, 0), at(width, CHART_HEIGHT)), panel)?;
                draw_legend(&area, &legend(panel, width))?;
            }
            top += height;
        }
        root.present()
    };
    draw(SVGBackend::with_string(&mut svg, zoomed).into_drawing_area())
        .map_err(|error| PlotError(format!("cannot draw the plot: {error}")))?;
    // The view box keeps the zoomed units.
    let [inner, outer] = [[zoomed.0, zoomed.1], [size.0 as u32, size.1 as u32]]
        .map(|[width, height]| format!("<svg width=\"{width}\" height=\"{height}\""));
    Ok(svg.replacen(&inner, &format!("{outer} stroke-linejoin=\"round\""), 1))
}

fn at(x: i32, y: i32) -> (i32, i32) {
    (x * ZOOM, y * ZOOM)
}

fn pen([red, green, blue]: Colour, pixels: f64) -> ShapeStyle {
    RGBColor(red, green, blue).stroke_width((pixels * f64::from(ZOOM)) as u32)
}

fn font(pixels: i32, side: HPos) -> TextStyle<'static> {
    // The library's sizes are heights of lines, 1.24 times the font's.
    let font = ("sans-serif", 1.24 * f64::from(pixels * ZOOM)).into_font();
    font.color(&RGBColor(INK[0], INK[1], INK[2])).pos(Pos::new(side, VPos::Center))
}

fn draw_chart(area: &Area<'_>, panel: &Panel) -> Drawn {
    let frame = Frame::of(panel);
    let Frame([x, y]) = &frame;
    let mut chart = ChartBuilder::on(area)
        .margin_top(if panel.title.is_empty() { 2 } else { 24 } * ZOOM)
        .margin_right(20 * ZOOM)
        .x_label_area_size(48 * ZOOM)
        .y_label_area_size(LEFT * ZOOM)
        .build_cartesian_2d(x.range(), y.range())?;
    let (across, down) = chart.plotting_area().get_pixel_range();
    let origin = area.get_base_pixel();
    let middle =
        ((across.start + across.end) / 2 - origin.0, (down.start + down.end) / 2 - origin.1);
    area.draw_text(&panel.title, &font(14, HPos::Center), (middle.0, 10 * ZOOM))?;
    let upright = font(13, HPos::Center).transform(FontTransform::Rotate270);
    let ticks = chart.as_coord_spec().y_spec().key_points(TICKS);
    let widest = ticks.into_iter().map(|tick| y.tick(tick).chars().count()).max().unwrap_or(0);
    let beside = ((LEFT - 26 - (widest as f64 * CHARACTER) as i32).max(8) * ZOOM, middle.1);
    area.draw_text(&y.label(&panel.labels[1]), &upright, beside)?;
    let below = (middle.0, (CHART_HEIGHT - 12) * ZOOM);
    area.draw_text(&x.label(&panel.labels[0]), &font(13, HPos::Center), below)?;

    let (bottom, top) = (y.range().start, y.range().end);
    let inside = |value: f64| x.scaled(value).clamp(x.range().start, x.range().end);
    let shade = |&[from, to]: &[f64; 2]| {
        Rectangle::new([(inside(from), top), (inside(to), bottom)], SHADE.filled())
    };
    chart.draw_series(panel.unstable.0.iter().map(shade))?;
    (chart.configure_mesh())
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1).stroke_width(ZOOM as u32))
        .axis_style(pen(INK, 1.0))
        .set_all_tick_mark_size(4 * ZOOM)
        .label_style(font(12, HPos::Left))
        .x_labels(if x.range().end - x.range().start < 0.01 * x.range().end { 5 } else { TICKS })
        .y_labels(TICKS)
        .x_label_formatter(&|&value| x.tick(value))
        .y_label_formatter(&|&value| y.tick(value))
        .draw()?;

    let place = |[x, y]: [f64; 2]| {
        let (x, y) = chart.backend_coord(&(x, y));
        (x - origin.0, y - origin.1)
    };
    for end in panel.ends.iter().map(|end| x.scaled(end.0)).filter(|end| x.range().contains(end)) {
        draw_dashes(area, place([end, top]), place([end, bottom]))?;
    }
    let marked = panel.series.iter().filter(|series| series.mark != Mark::Line).count();
    // Lines lie over dense data, and the first model over the others.
    for series in panel.series.iter().filter(|series| series.mark != Mark::Line) {
        for point in series.runs.iter().flat_map(|run| frame.markers(run, MOST_MARKERS / marked)) {
            draw_marker(area, place(point), series.mark, series.colour)?;
        }
    }
    for series in panel.series.iter().rev().filter(|series| series.mark == Mark::Line) {
        let width = if series.runs.len() > 6 { 1.0 } else { 1.75 };
        for line in series.runs.iter().flat_map(|run| frame.lines(run)) {
            let line: Vec<_> = line.into_iter().map(place).collect();
            if line.iter().all(|&point| point == line[0]) {
                area.draw(&Circle::new(line[0], 2 * ZOOM, pen(series.colour, 0.0).filled()))?;
            } else {
                area.draw(&PathElement::new(line, pen(series.colour, width)))?;
            }
        }
    }
    Ok(())
}

fn draw_dashes(area: &Area<'_>, (x, top): (i32, i32), (_, bottom): (i32, i32)) -> Drawn {
    (top..bottom).step_by(9 * ZOOM as usize).try_for_each(|y| {
        area.draw(&PathElement::new([(x, y), (x, bottom.min(y + 5 * ZOOM))], pen(INK, 1.25)))
    })
}

fn draw_marker(area: &Area<'_>, (x, y): (i32, i32), mark: Mark, colour: Colour) -> Drawn {
    let (r, pen) = (3 * ZOOM, pen(colour, 1.125));
    let outline: &[(i32, i32)] = match mark {
        Mark::Line => &[(-3, 0), (3, 0)],
        Mark::Marker(n) if n % 4 == 0 => return area.draw(&Circle::new((x, y), r, pen)),
        Mark::Marker(n) if n % 4 == 1 => &[(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)],
        Mark::Marker(n) if n % 4 == 2 => &[(0, -1), (1, 1), (-1, 1), (0, -1)],
        Mark::Marker(_) => &[(-1, -1), (1, 1), (0, 0), (1, -1), (-1, 1)],
    };
    let outline: Vec<_> = outline.iter().map(|(dx, dy)| (x + r * dx, y + r * dy)).collect();
    let pen = if mark == Mark::Line { self::pen(colour, 1.75) } else { pen };
    area.draw(&PathElement::new(outline, pen))
}

/// It stands below the chart, where it can hide nothing.
fn legend(panel: &Panel, width: i32) -> Vec<(Key, String)> {
    let room = (f64::from(width - LEFT - 36) / CHARACTER) as usize;
    let labelled = panel.series.iter().filter(|series| !series.label.is_empty());
    let mut lines: Vec<_> = labelled
        .map(|series| (Key::Series(series.mark, series.colour), text::cut(&series.label, room)))
        .collect();
    let (ranges, label) = &panel.unstable;
    let shade = (!ranges.is_empty()).then_some((Key::Shade, label));
    for (key, note) in shade.into_iter().chain(panel.ends.iter().map(|end| (Key::End, &end.1))) {
        let keys = std::iter::once(key).chain(std::iter::repeat(Key::None));
        lines.extend(keys.zip(text::wrap(note, room)));
    }
    lines
}

fn draw_legend(area: &Area<'_>, lines: &[(Key, String)]) -> Drawn {
    for (y, (key, label)) in (CHART_HEIGHT + 12..).step_by(LINE_HEIGHT as usize).zip(lines) {
        let x = LEFT + 9;
        match *key {
            Key::Series(mark, colour) => draw_marker(area, at(x, y), mark, colour)?,
            Key::Shade => {
                area.draw(&Rectangle::new([at(x - 9, y - 6), at(x + 9, y + 6)], SHADE.filled()))?
            }
            Key::End => draw_dashes(area, at(x, y - 7), at(x, y + 7))?,
            Key::None => {}
        }
        area.draw_text(label, &font(12, HPos::Left), at(x + 17, y))?;
    }
    Ok(())
}
