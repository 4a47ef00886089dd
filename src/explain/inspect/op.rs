//! The calls whose arguments can be changed.

use cgmath::{Matrix4, SquareMatrix};

use crate::base::args::Value;
use crate::base::enums::*;
use crate::base::math::View;
use crate::base::math::matrix::{self, widened};
use crate::commands::Command;
use crate::explain::history::notation;
use crate::state::{Checked, Lighting, Matrices, MatrixOp, Setting, refuse};

/// A transform, a camera, a lens or a property of a light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Matrix(MatrixOp),
    Light(Light, LightingParameter, Value),
}

impl Op {
    pub(super) fn of(command: &Command) -> Option<Self> {
        match *command {
            Command::Matrix(MatrixOp::Mode(_) | MatrixOp::Push | MatrixOp::Pop) => None,
            Command::Matrix(op) => Some(Self::Matrix(op)),
            Command::Set(Setting::Light(light, name, value)) => Some(Self::Light(light, name, value)),
            _ => None,
        }
    }

    pub(super) fn command(self) -> Command {
        match self {
            Self::Matrix(op) => Command::Matrix(op),
            Self::Light(light, name, value) => Command::Set(Setting::Light(light, name, value)),
        }
    }

    pub fn name(&self) -> &'static str {
        match self {
            Self::Matrix(op) => op.name(),
            Self::Light(..) => "light",
        }
    }

    /// Whether it replaces its matrix, so that no call before it counts.
    pub(super) fn is_load(&self) -> bool {
        matches!(self, Self::Matrix(MatrixOp::LoadIdentity | MatrixOp::Load(_)))
    }

    /// Whether it is a light's property that the modelview matrix places.
    pub fn is_placed(&self) -> bool {
        matches!(self, Self::Light(_, GL_POSITION | GL_SPOT_DIRECTION, _))
    }

    /// As factors of a product, such as `R(30°, z)`. A matrix is taken apart if it can be, and a loaded one
    /// starts with the camera's `view`.
    pub fn factors(&self, view: &Matrix4<f32>) -> Vec<String> {
        let apart = |matrix| notation::decomposed(matrix).unwrap_or_else(|| vec!["M".to_owned()]);
        match (self, widened(view).invert().filter(|_| !view.is_identity())) {
            (Self::Matrix(MatrixOp::Load(matrix)), Some(to_world)) => {
                ["V".to_owned()].into_iter().chain(apart(to_world * widened(matrix))).collect()
            }
            (Self::Matrix(MatrixOp::Load(matrix) | MatrixOp::Mult(matrix)), _) => apart(widened(matrix)),
            (Self::Matrix(op), _) => notation::factor(op).into_iter().collect(),
            (Self::Light(..), _) => Vec::new(),
        }
    }

    /// In the order of the call. A matrix goes column by column.
    pub fn arguments(&self) -> Vec<f64> {
        let narrow: Vec<f32> = match *self {
            Self::Matrix(MatrixOp::Perspective(arguments)) => return arguments.into(),
            Self::Matrix(MatrixOp::Translate(each) | MatrixOp::Scale(each)) => each.into(),
            Self::Matrix(MatrixOp::Rotate(degrees, [x, y, z])) => vec![degrees, x, y, z],
            Self::Matrix(MatrixOp::Ortho(volume) | MatrixOp::Frustum(volume)) => volume.into(),
            Self::Matrix(MatrixOp::LookAt(View { eye, forward, up })) => {
                [eye, [0, 1, 2].map(|i| eye[i] + forward[i]), up].concat()
            }
            Self::Matrix(MatrixOp::Load(m) | MatrixOp::Mult(m)) => AsRef::<[f32; 16]>::as_ref(&m).into(),
            Self::Matrix(_) => Vec::new(),
            Self::Light(.., value) => value.numbers[..value.len.into()].into(),
        };
        narrow.into_iter().map(f64::from).collect()
    }

    /// A matrix's numbers have none.
    pub fn argument_names(&self) -> &'static [&'static str] {
        match self {
            Self::Matrix(MatrixOp::Translate(_) | MatrixOp::Scale(_)) => &["x", "y", "z"],
            Self::Matrix(MatrixOp::Rotate(..)) => &["angle", "x", "y", "z"],
            Self::Matrix(MatrixOp::Ortho(_) | MatrixOp::Frustum(_)) => {
                &["left", "right", "bottom", "top", "near", "far"]
            }
            Self::Matrix(MatrixOp::Perspective(_)) => &["fovy", "aspect", "near", "far"],
            Self::Matrix(MatrixOp::LookAt(_)) => &["eye x", "y", "z", "centre x", "y", "z", "up x", "y", "z"],
            Self::Matrix(_) => &[],
            Self::Light(_, GL_AMBIENT | GL_DIFFUSE | GL_SPECULAR, _) => &["red", "green", "blue", "alpha"],
            Self::Light(_, GL_SPOT_CUTOFF, _) => &["angle"],
            _ if self.is_placed() => &["x", "y", "z", "w"],
            Self::Light(..) => &["value"],
        }
    }

    pub(super) fn with_argument(self, place: usize, number: f64) -> Self {
        let mut all = self.arguments();
        all.get_mut(place).into_iter().for_each(|old| *old = number);
        fn from<const N: usize>(all: &[f64], first: usize) -> [f64; N] {
            std::array::from_fn(|i| all.get(first + i).copied().unwrap_or(0.0))
        }
        fn narrow<const N: usize>(all: &[f64], first: usize) -> [f32; N] {
            from(all, first).map(|x| x as f32)
        }
        let columns = || Matrix4::from([0, 4, 8, 12].map(|first| narrow::<4>(&all, first)));
        Self::Matrix(match self {
            Self::Light(light, name, value) => {
                return Self::Light(light, name, Value { numbers: narrow(&all, 0), ..value });
            }
            Self::Matrix(MatrixOp::Translate(_)) => MatrixOp::Translate(narrow(&all, 0)),
            Self::Matrix(MatrixOp::Scale(_)) => MatrixOp::Scale(narrow(&all, 0)),
            Self::Matrix(MatrixOp::Rotate(..)) => MatrixOp::Rotate(all[0] as f32, narrow(&all, 1)),
            Self::Matrix(MatrixOp::Ortho(_)) => MatrixOp::Ortho(narrow(&all, 0)),
            Self::Matrix(MatrixOp::Frustum(_)) => MatrixOp::Frustum(narrow(&all, 0)),
            Self::Matrix(MatrixOp::Perspective(_)) => MatrixOp::Perspective(from(&all, 0)),
            Self::Matrix(MatrixOp::LookAt(_)) => {
                MatrixOp::LookAt(View::new(from(&all, 0), from(&all, 3), narrow(&all, 6)))
            }
            Self::Matrix(MatrixOp::Load(_)) => MatrixOp::Load(columns()),
            Self::Matrix(MatrixOp::Mult(_)) => MatrixOp::Mult(columns()),
            Self::Matrix(other) => other,
        })
    }

    /// Refuses what OpenGL or GLU would.
    pub(super) fn check(&self) -> Checked {
        match *self {
            Self::Matrix(MatrixOp::Perspective(arguments)) => match matrix::perspective(arguments) {
                Ok(_) => Ok(()),
                Err(why) => refuse!(GL_INVALID_VALUE, "{why}."),
            },
            Self::Matrix(op) => Matrices::default().apply(&op).map(drop),
            Self::Light(light, name, value) => {
                Lighting::default().set_light(light, name, value, &Matrix4::identity())
            }
        }
    }
}
