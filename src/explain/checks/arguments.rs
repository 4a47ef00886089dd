//! Calls whose arguments are enough to show the mistake.

use cgmath::{InnerSpace, Vector3};

use crate::base::Site;
use crate::base::math::{self, matrix};
use crate::commands::Command;
use crate::explain::words::{Figure, Tuple};
use crate::explain::{Event, Observer, Report, Topic, View, WarningKind};
use crate::state::{MatrixOp, State};

const WHENCE: &str = "Look for a division by 0, a normalised zero vector, or sqrt or acos out of range.";

pub(super) struct Arguments;

impl Observer for Arguments {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Command, Topic::List, Topic::Transform]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(&Command::Vertex(position), site) => check_vertex(position, site, out),
            Event::After(Command::Element(vertex), site) => check_vertex(vertex.position, site, out),
            Event::After(Command::Draw(mesh), site) => {
                mesh.not_finite.into_iter().for_each(|position| check_vertex(position, site, out))
            }
            Event::After(Command::Matrix(op), site) => check_transform(op, view.state, site, out),
            _ => {}
        }
    }
}

#[inline]
fn are_finite(numbers: &[f32]) -> bool {
    numbers.iter().all(|number| number.is_finite())
}

#[inline]
fn check_vertex(position: [f32; 4], site: Site, out: &mut Report) {
    if !are_finite(&position) {
        out.warn(WarningKind::NotANumber, site, || {
            let position = Tuple(&position[..if position[3] == 1.0 { 3 } else { 4 }]);
            format!("A vertex here is {position}, so what it is part of cannot be drawn.\n{WHENCE}")
        });
    }
}

fn check_transform(op: &MatrixOp, state: &State, site: Site, out: &mut Report) {
    let mut check_numbers = |numbers: &[f32]| {
        if !are_finite(numbers) {
            out.warn(WarningKind::NotANumber, site, || {
                let (call, mode, numbers) = (op.name(), state.matrices.mode, Tuple(numbers));
                format!(
                    "{call} was given {numbers}, which spoils the {mode} matrix until it is popped or \
                     loaded.\n\
                     {WHENCE}"
                )
            });
        }
        are_finite(numbers)
    };
    match *op {
        MatrixOp::Mode(_) | MatrixOp::Push | MatrixOp::Pop | MatrixOp::LoadIdentity => {}
        MatrixOp::Load(matrix) | MatrixOp::Mult(matrix) => {
            _ = check_numbers(AsRef::<[f32; 16]>::as_ref(&matrix))
        }
        MatrixOp::Translate(numbers) | MatrixOp::Scale(numbers) => _ = check_numbers(&numbers),
        MatrixOp::Rotate(degrees, [x, y, z]) => _ = check_numbers(&[degrees, x, y, z]),
        MatrixOp::Ortho(volume) | MatrixOp::Frustum(volume) => _ = check_numbers(&volume),
        MatrixOp::Perspective(arguments) => {
            if check_numbers(&arguments.map(|number| number as f32)) {
                check_perspective(arguments, site, out);
            }
        }
        MatrixOp::LookAt(view @ math::View { eye, forward, up }) => {
            let center = [0, 1, 2].map(|i| eye[i] + forward[i]);
            if check_numbers([eye, center, up].as_flattened()) {
                check_view(view, site, out);
            }
        }
    }
}

fn check_perspective(arguments @ [_, _, near, far]: [f64; 4], site: Site, out: &mut Report) {
    if let Err(why) = matrix::perspective(arguments) {
        out.warn(WarningKind::BadPerspective, site, || {
            let arguments = arguments.map(|number| number as f32);
            format!(
                "perspective{} did nothing, since {why}{}\n\
                 It takes degrees, width / height as floats, near and far.",
                Tuple(&arguments),
                if why.ends_with('?') { "" } else { "." }
            )
        });
    } else if near <= 0.0 || far <= 0.0 {
        out.warn(WarningKind::BadPerspective, site, || {
            let [near_text, far_text] = [near, far].map(|distance| Figure(distance as f32));
            let problem = match near == 0.0 {
                true => "The near plane is at 0, so everything gets the same depth, and the depth test \
                         cannot work."
                    .into(),
                false => format!(
                    "near is {near_text} and far is {far_text}, but both are distances in front of the \
                     eye."
                ),
            };
            format!(
                "{problem}\n\
                 Make both greater than 0, and near as large as the scene allows, such as 0.1."
            )
        });
    }
}

fn check_view(math::View { eye, forward, up }: math::View, site: Site, out: &mut Report) {
    let [ahead, above] = [forward, up].map(|vector| Vector3::from(vector).map(f64::from));
    if ahead.cross(above).magnitude2() > 0.0 {
        return;
    }
    out.warn(WarningKind::BadLookAt, site, || match (ahead.magnitude2(), above.magnitude2()) {
        (0.0, _) => format!(
            "The eye and the point that it looks at are both {}, so there is no way to look.\n\
             Move the eye, which is the first three numbers, back from that point.",
            Tuple(&eye)
        ),
        (_, 0.0) => "The up vector, which is the last three numbers, is (0, 0, 0), so the view collapses.\n\
                     (0, 1, 0) is usual."
            .into(),
        _ => format!(
            "The up vector {} lies along the line of sight, so it cannot say which way is up, and the \
             view collapses.\n\
             Choose one across the line of sight, such as {}.",
            Tuple(&up),
            if up[1] == 0.0 {
                "(0, 1, 0)"
            } else if up[2] == 0.0 {
                "(0, 0, -1)"
            } else {
                "(1, 0, 0)"
            }
        ),
    });
}
