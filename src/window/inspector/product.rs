//! A matrix in the details: as a product of calls, and as numbers.

use cgmath::{Matrix4, SquareMatrix};

use super::calls::color_of;
use super::field::short;
use super::font::Face;
use super::sheet::*;
use crate::explain::inspect::{Call, Frame};

/// Writes a matrix as the calls that made it, on at most so many lines. The earliest give way.
pub(super) fn show_product(
    sheet: &mut Sheet,
    area: &mut Rect,
    frame: &Frame,
    name: &str,
    head: Option<usize>,
    lines: f32,
) {
    // The camera is that of whatever was drawn next.
    let next = head.filter(|_| name == "modelview").and_then(|head| {
        frame.scene.items[frame.calls[head].items_before..].iter().find_map(|item| item.place.camera)
    });
    let view = next.map_or(Matrix4::identity(), |camera| frame.scene.cameras[camera].view);
    let factors_of = |call: &Call| {
        call.issued().filter(|issued| !issued.is_off).map_or(Vec::new(), |issued| issued.op.factors(&view))
    };
    let mut room = lines * area.width * if lines > 1.0 { 0.78 } else { 1.0 } - Face::Plain.width(name) - 24.0;
    let all = frame
        .product(head)
        .take(1000)
        .map(|place| &frame.calls[place])
        .flat_map(|call| factors_of(call).into_iter().rev().map(move |text| (call, text)));
    let mut factors: Vec<_> = Vec::new();
    let mut is_cut = false;
    for (call, text) in all {
        room -= Face::Plain.width(&text) + 12.0;
        is_cut |= room < 0.0 && !factors.is_empty();
        factors.extend((!is_cut).then_some((call, text)));
    }
    let mut line = area.cut_top(ROW);
    let start = if is_cut {
        "… · "
    } else if factors.is_empty() && head.is_some() {
        "I"
    } else {
        ""
    };
    sheet.write(&mut line, Face::Plain, SOFT, &format!("{name} = {start}"));
    for (i, (call, text)) in factors.iter().enumerate().rev() {
        if Face::Plain.width(text) + 12.0 > line.width && lines > 1.0 {
            line = area.cut_top(ROW);
            line.cut_left(12.0);
        }
        let taken = sheet.write(&mut line, Face::Plain, color_of(call), text);
        sheet.zone(taken, Control::Choose(call.id));
        sheet.write(&mut line, Face::Plain, FAINT, if i > 0 { " · " } else { "" });
    }
}

pub(super) fn show_matrix(sheet: &mut Sheet, mut area: Rect, matrix: &Matrix4<f32>) {
    area.cut_top(6.0);
    let mut grid = area.cut_top(80.0);
    sheet.fill(grid, 6.0, SUNK);
    grid = grid.inset(8.0, 4.0);
    for row in 0..4 {
        let mut line = grid.cut_top(18.0);
        for column in (0..4).rev() {
            let number = f64::from(matrix[column][row]);
            let text = short(if number.abs() < 1e-6 { 0.0 } else { number });
            sheet.write_right(
                &mut line.cut_right((grid.width / 4.0).floor()),
                Face::Code,
                if text == "0" { FAINT } else { INK },
                &text,
            );
        }
    }
}
