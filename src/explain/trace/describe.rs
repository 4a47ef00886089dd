//! Commands, written out as the calls that issued them.

use super::text::one_line;
use crate::base::math::matrix::widened;
use crate::base::notation::{counted, flags, listed, number, numbers};
use crate::commands::Command;
use crate::explain::history::{MatrixHistory, notation};
use crate::render::batch::{Class, Compiled};
use crate::state::MatrixOp;

/// What a step is, as far as the page's colours and the tree's shape go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The start or the end of the trace.
    Edge,
    Push,
    Pop,
    Transform,
    Draw,
    /// A `begin` and its vertices that were all one call of the user's, such as `rect`.
    Geometry,
    Begin,
    Vertex,
    State,
    List,
    Label,
    Canvas,
    /// Stands for steps that were left out.
    Gap,
}

#[derive(Clone)]
pub(super) struct Call {
    pub kind: Kind,
    pub text: String,
    /// What the arguments do not say.
    pub detail: String,
    /// Where a vertex is, in local coordinates.
    pub point: Option<[f32; 4]>,
}

impl Call {
    pub fn new(kind: Kind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into(), detail: String::new(), point: None }
    }

    pub fn shape(name: &str, arguments: &[f32]) -> Self {
        // A few shapes are cached under other numbers than their calls take.
        let arguments = match (name, arguments) {
            ("solid_cube" | "wire_cube", [half]) => vec![2.0 * half],
            ("disk", [own @ .., _start, _sweep]) => own.to_vec(),
            _ if name.ends_with("hedron") => Vec::new(),
            _ => arguments.to_vec(),
        };
        Self::new(Kind::Draw, format!("{name}({})", numbers(arguments)))
    }

    pub fn of(command: &Command, matrices: &MatrixHistory) -> Self {
        let call = |kind, arguments: String| Self::new(kind, format!("{}({arguments})", command.name()));
        let vertex =
            |position| Self { point: Some(position), ..call(Kind::Vertex, less_last(position, 1.0)) };
        match command {
            Command::Begin(primitive) => call(Kind::Begin, primitive.to_string()),
            Command::End => call(Kind::Draw, String::new()),
            Command::Vertex(position) => vertex(*position),
            Command::Element(element) => vertex(element.position),
            Command::Color(color) => call(Kind::State, less_last(*color, 1.0)),
            Command::Normal(normal) => call(Kind::State, numbers(*normal)),
            Command::TexCoord([s, t, 0.0, 1.0]) => call(Kind::State, numbers([*s, *t])),
            Command::TexCoord(all) => call(Kind::State, less_last(*all, 1.0)),
            Command::EdgeFlag(flag) => call(Kind::State, flag.to_string()),
            Command::Draw(mesh) => {
                Self { detail: "compiled".to_owned(), ..Self::new(Kind::Draw, contents(mesh)) }
            }
            Command::EmptyDraw => Self::new(Kind::Draw, "an empty primitive".to_owned()),
            Command::EvalCoord(count, at) => call(Kind::Vertex, numbers(at[..*count].iter().copied())),
            Command::EvalPoint(count, at) => call(Kind::Vertex, listed(&at[..*count])),
            Command::EvalMesh(count, mode, ranges) => {
                call(Kind::Draw, format!("{mode}, {}", listed(ranges[..*count].as_flattened())))
            }

            Command::Matrix(MatrixOp::Load(matrix) | MatrixOp::Mult(matrix)) => {
                let symbol = matrices.symbol(matrix);
                let detail = match notation::decomposed(widened(matrix)) {
                    Some(factors) if factors.is_empty() => format!("{symbol} = I"),
                    Some(factors) => format!("{symbol} = {}", factors.join(" · ")),
                    None => String::new(),
                };
                Self { detail, ..call(Kind::Transform, symbol.to_string()) }
            }
            Command::Matrix(MatrixOp::Push) => call(Kind::Push, String::new()),
            Command::Matrix(MatrixOp::Pop) => call(Kind::Pop, String::new()),
            Command::Matrix(MatrixOp::Mode(mode)) => call(Kind::State, mode.to_string()),
            Command::Matrix(op) => call(Kind::Transform, transform_arguments(op)),
            Command::Set(setting) => call(Kind::State, setting.as_call().1),

            Command::CallList(name) => call(Kind::List, name.to_string()),
            Command::CallLists(offsets) => call(Kind::List, format!("{}, …", offsets.len())),
            Command::Replay(_) => call(Kind::List, "…".to_owned()),
            Command::Label(label) => Self::new(Kind::Label, one_line(label.as_deref().unwrap_or(""))),

            Command::Refused(..) => call(Kind::State, "…".to_owned()),
            Command::BeginQuery(name) => call(Kind::State, format!("GL_SAMPLES_PASSED, {name}")),
            Command::EndQuery => call(Kind::State, "GL_SAMPLES_PASSED".to_owned()),
            Command::Clear(mask) => call(Kind::Draw, flags(*mask)),
            Command::Accum(op, value) => call(Kind::Draw, format!("{op}, {}", number(*value))),
            Command::RasterPos(position) => Self { kind: Kind::State, ..vertex(*position) },
            Command::WindowPos(position) => call(Kind::State, numbers(*position)),
            Command::Bitmap(_) => call(Kind::Geometry, "…".to_owned()),
            Command::DrawPixels(image) => call(Kind::Draw, format!("{}, …", listed(&image.size()))),
            Command::CopyPixels(rectangle, _) => call(Kind::Draw, format!("{}, …", listed(rectangle))),
            Command::Texture(target, ..) => call(Kind::State, format!("{target}, …")),

            Command::UseProgram(program) => {
                call(Kind::State, if program.is_some() { "…" } else { "None" }.to_owned())
            }
            Command::Uniform(_, uniform) | Command::UniformTexture(_, uniform, _) => {
                call(Kind::State, format!("…, \"{}\", …", one_line(&uniform.name)))
            }
        }
    }
}

/// Leaves out a fourth number that the call would have supplied by itself.
fn less_last(all: [f32; 4], usual: f32) -> String {
    numbers(all.into_iter().take(if all[3] == usual { 3 } else { 4 }))
}

fn contents(mesh: &Compiled) -> String {
    let indices = mesh.indices.len() as u64;
    match mesh.class {
        Class::Points => counted(indices, "point", "points"),
        Class::Lines => counted(indices / 2, "line", "lines"),
        _ => counted(indices / 3, "triangle", "triangles"),
    }
}

fn transform_arguments(op: &MatrixOp) -> String {
    match *op {
        MatrixOp::Translate(each) | MatrixOp::Scale(each) => numbers(each),
        MatrixOp::Rotate(degrees, [x, y, z]) => numbers([degrees, x, y, z]),
        MatrixOp::Ortho(volume) | MatrixOp::Frustum(volume) => numbers(volume),
        MatrixOp::Perspective(arguments) => numbers(arguments),
        MatrixOp::LookAt(view) => {
            numbers([view.eye, [0, 1, 2].map(|i| view.eye[i] + view.forward[i]), view.up].concat())
        }
        _ => String::new(),
    }
}
