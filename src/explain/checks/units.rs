//! Angles in radians, matrices written by rows, and steps of a grid that was never set.

use cgmath::{Matrix, Matrix4, SquareMatrix, Vector3, Zero};

use super::tally::Tally;
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::words::{Figure, Tuple};
use crate::explain::{Event, HintKind, Observer, Report, Topic, View, WarningKind};
use crate::state::{Grid, MatrixOp, Setting, State};

const BY_COLUMNS: &str =
    "OpenGL reads a matrix column by column, so transpose it: each four numbers are a column.";

#[derive(Default)]
pub(super) struct Units {
    /// An animated angle passes through π / 2 too, so a line counts only if all its angles are suspect.
    angles: Tally<(&'static str, f32)>,
}

impl Observer for Units {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Frame]
    }

    fn examined_topics(&self) -> &'static [Topic] {
        &[Topic::Transform, Topic::Setting, Topic::Command]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Matrix(op), site) => match *op {
                MatrixOp::Rotate(0.0, _) => {}
                MatrixOp::Rotate(angle, _) => {
                    self.angles.add(site, is_in_radians(angle).then_some(("rotate", angle)))
                }
                MatrixOp::Perspective([fovy, ..]) => {
                    self.angles.add(site, is_in_radians(fovy as f32).then_some(("perspective", fovy as f32)))
                }
                MatrixOp::Load(ref matrix) | MatrixOp::Mult(ref matrix) => {
                    check_order(matrix, view.state, site, out)
                }
                _ => {}
            },
Event::After(&Command::Set(Setting::Light(_, GL_SPOT_CUTOFF, value)), site) => {
self.angles.add(site, is_in_radians(value.numbers[0]).then_some(("GL_SPOT_CUTOFF", value.numbers[0])))
}
Event::After(&Command::EvalMesh(dimensions, _, [[_, last], _]), site) if last > 1 && view.state.grid == Grid::INITIAL => {
out.hint(HintKind::NotSetUp, "map_grid", site, || format!("The grid still has one step, so step {last} is far past the end of the map.\nCall map_grid{dimensions} first."))
}
            Event::Frame(edge) if view.ends_picture(edge) => {
                for (site, &(call, angle)) in self.angles.suspects(1) {
                    out.warn(WarningKind::Radians, site, || {
                        format!(
                            "{call} takes degrees, and was given {}, which looks like {}° in radians.\n\
             Give the angle in degrees, or convert it with to_degrees().",
                            Figure(angle),
                            angle.to_degrees().round()
                        )
                    });
                }
            }
            _ => {}
        }
    }
}

/// Whether this is a whole number of degrees converted, or a simple share of π as people type it.
fn is_in_radians(angle: f32) -> bool {
    let (size, degrees) = (f64::from(angle).abs(), f64::from(angle).abs().to_degrees());
    let misses = |step: f64| (degrees - (degrees / step).round() * step).abs() / degrees;
    let is_round = (size * 20.0 - (size * 20.0).round()).abs() < 1e-4;
    (4.9..=720.1).contains(&degrees)
        && !is_round
        && (misses(1.0) < 4e-7 || (misses(45.0).min(misses(60.0)) < 6e-4 && degrees < 361.0))
}

fn check_order(matrix: &Matrix4<f32>, state: &State, site: Site, out: &mut Report) {
    let (last_row, last_column) = (matrix.row(3), matrix.w);
    let (row, column) = (last_row.truncate(), last_column.truncate());
    // The texture stack takes projections of every sort.
    if state.matrices.mode == GL_TEXTURE {
        return;
    }
    if last_row.is_zero() && !column.is_zero() {
        out.warn(WarningKind::RowMajor, site, || {
            format!(
                "This matrix makes every w 0, as a shadow matrix does that is written by rows.\n{BY_COLUMNS}"
            )
        });
    } else if column == -Vector3::unit_z() && last_row.w == 0.0 && row.z != 0.0 && row.z.abs() != 1.0 {
        out.warn(WarningKind::RowMajor, site, || {
            format!("This is a perspective matrix written by rows.\n{BY_COLUMNS}")
        });
    } else if column.is_zero() && !row.is_zero() && last_row.w == 1.0 && matrix.determinant() != 0.0 {
        let message = || {
            format!(
                "This matrix has {} at places 3, 7 and 11, where it bends the picture like a perspective. A \
             translation belongs at 12, 13 and 14.\n{BY_COLUMNS}",
                Tuple(&[row.x, row.y, row.z])
            )
        };
        // A lab on vanishing points makes just such a matrix, with small numbers, for a parallel projection.
        let is_parallel = state.matrices.mode == GL_PROJECTION || state.matrices.projection().w.w != 0.0;
        match is_parallel && row.z != 0.0 && [row.x, row.y, row.z].iter().all(|number| number.abs() <= 1.0) {
            true => out.hint(HintKind::OtherUnit, BY_COLUMNS, site, message),
            false => out.warn(WarningKind::RowMajor, site, message),
        }
    }
}
