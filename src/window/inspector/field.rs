//! A number that can be dragged or typed.

use super::Inspector;
use super::font::Face;
use super::sheet::*;
use crate::base::enums::*;
use crate::explain::inspect::{CallId, Issued, Op};
use crate::state::MatrixOp;

const MAX_TYPED: usize = 24;

pub(super) struct Typing {
    pub call: CallId,
    pub place: usize,
    /// While it is empty the old number shows, selected.
    pub text: String,
}

impl Typing {
    pub fn add(&mut self, letter: char) {
        if !letter.is_control() && self.text.chars().count() < MAX_TYPED {
            self.text.push(letter);
        }
    }

    /// A comma will do for the point, as many keypads have one.
    pub fn number(&self) -> Result<f64, String> {
        let number = self.text.trim().replace(',', ".").parse().ok();
        number
            .filter(|number: &f64| number.abs() < 1e30)
            .ok_or_else(|| format!("“{}” is not a number that can be used.", self.text))
    }
}

/// About four digits, so that a row keeps still while its numbers move.
pub(super) fn short(number: f64) -> String {
    let decimals = 3 - number.abs().max(1.0).log10().floor().min(3.0) as i32;
    let scale = 10_f64.powi(decimals);
    crate::base::notation::number(if number.abs() < 1e-3 { number } else { (number * scale).round() / scale })
}

/// How much a drag of one pixel adds. `reach` is the size of the scene.
pub(super) fn rate(op: &Op, place: usize, reach: f64) -> f64 {
    let (arguments, name) = (op.arguments(), op.argument_names().get(place).copied());
    let largest = arguments.iter().fold(0.0, |most: f64, number| most.max(number.abs()));
    let size = match (op, name) {
        (_, Some("angle" | "fovy")) => return 0.5,
        (Op::Matrix(MatrixOp::Perspective(_)), _) | (_, Some("near" | "far")) | (_, None) => {
            arguments[place].abs()
        }
        (Op::Matrix(MatrixOp::LookAt(_)), _) if place >= 6 => 1.0,
        (Op::Matrix(MatrixOp::Translate(_) | MatrixOp::LookAt(_)) | Op::Light(_, GL_POSITION, _), _) => {
            largest.max(reach / 3.0)
        }
        (Op::Matrix(MatrixOp::Rotate(..)), _) => 1.0,
        _ => largest,
    };
    // The nearest of 1, 2 and 5 times a power of ten, so that the numbers stay round.
    let wanted = if size.is_normal() { size / 100.0 } else { 0.01 };
    let power = 10_f64.powf(wanted.log10().floor());
    power * [5.0, 2.0, 1.0].into_iter().find(|step| step * power <= wanted * 1.0001).unwrap_or(1.0)
}

impl Inspector {
    /// Writes an argument at the left of a line.
    pub(super) fn show_field(
        &self,
        sheet: &mut Sheet,
        line: &mut Rect,
        issued: &Issued,
        place: usize,
        number: f64,
    ) {
        let typing = self.typing.as_ref().filter(|typing| (typing.call, typing.place) == (issued.id, place));
        let typed = typing.map(|typing| &typing.text).filter(|text| !text.is_empty());
        let text = typed.map_or_else(|| short(number), |text| format!("{text}_"));
        let rect =
            line.cut_left(Face::Code.width(&text).round() + 6.0).inset(0.0, (line.height - 18.0) / 2.0);
        let is_changed = issued.changed_arguments().any(|changed| changed == place);
        let is_active = typing.is_some() || self.is_dragging(Control::Argument(issued.id, place));
        if is_active || sheet.is_hovered(rect) {
            sheet.boxed(
                rect,
                4.0,
                ACCENT,
                if typing.is_some() && typed.is_none() { 0x35508fff } else { SUNK },
            );
        } else {
            sheet.fill(
                rect,
                4.0,
                faded(if is_changed { WARNING } else { INK }, if is_changed { 0.18 } else { 0.07 }),
            );
        }
        let color = if issued.is_off {
            FAINT
        } else if is_changed {
            WARNING
        } else {
            INK
        };
        sheet.write(&mut rect.inset(2.5, 0.0), Face::Code, color, &text);
        sheet.zone(rect, Control::Argument(issued.id, place));
    }
}
