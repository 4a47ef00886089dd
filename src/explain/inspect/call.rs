//! One row of a frame's list of calls.

use std::ops::Range;
use std::sync::Arc;

use cgmath::{Matrix4, SquareMatrix};

use super::op::Op;
use crate::base::Site;
use crate::base::enums::*;

/// What a call acts on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Subject {
    Stack(MatrixMode),
    Light(Light, LightingParameter),
    Other,
}

/// The calls of one sort that one place in the source makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Line {
    /// `None` for a call that nobody saw, and that was worked out from the state.
    pub site: Option<Site>,
    pub name: &'static str,
    pub subject: Subject,
}

/// What a call is known by from one frame to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CallId {
    pub line: Line,
    /// How many calls the line had made before it in the frame.
    pub nth: u32,
}

/// An [`Op`] as the program gave it, and as the user's changes have left it.
#[derive(Clone, Copy)]
pub(crate) struct Issued {
    pub id: CallId,
    /// Counts up in the program's own order.
    pub serial: u64,
    /// Shared by the calls that have changed places with each other.
    pub run: u64,
    pub given: Op,
    pub op: Op,
    pub is_off: bool,
    /// Whether it can change places with the call before it.
    pub follows: bool,
    /// The matrix that it stands for, where its arguments would not give that back: a lens's are rounded, and
    /// a long product that was folded into one is `given` without the user's changes.
    pub exact: Option<Matrix4<f32>>,
}

#[derive(Clone)]
pub(crate) enum Kind {
    Op(Box<Issued>),
    Push,
    Label(Arc<str>),
    /// A call of a list, or `with_canvas`.
    Block,
    /// Holds the calls that made the state in which the frame began.
    Inherited,
    /// With the scene's items that it made.
    Draw(Range<usize>),
}

#[derive(Clone)]
pub(crate) struct Call {
    pub id: CallId,
    pub kind: Kind,
    /// The push, label or list that it is inside.
    pub parent: Option<usize>,
    /// The transform before it in its product, or the one that placed a light.
    pub prior: Option<usize>,
    /// Its stack's top once it was done. For all but transforms and pushes, the modelview matrix.
    pub matrix: Matrix4<f32>,
    /// What a light's property became.
    pub(super) result: [f32; 4],
    /// Whether anything that was drawn depends on it. Only inherited calls are ever left out.
    pub is_used: bool,
    /// How many of the scene's items came before it.
    pub items_before: usize,
}

impl Call {
    pub(super) fn new(id: CallId, kind: Kind) -> Self {
        let matrix = Matrix4::identity();
        Self { id, kind, parent: None, prior: None, matrix, result: [0.0; 4], is_used: true, items_before: 0 }
    }

    /// Whether it is one of the calls before the frame.
    pub fn is_inherited(&self) -> bool {
        self.parent == Some(0)
    }

    pub fn issued(&self) -> Option<&Issued> {
        if let Kind::Op(issued) = &self.kind { Some(issued) } else { None }
    }
}

impl Issued {
    pub(super) fn new(id: CallId, serial: u64, given: Op) -> Self {
        Self { id, serial, run: serial, given, op: given, is_off: false, follows: false, exact: None }
    }

    /// The call as it would be if the user had changed nothing.
    pub(super) fn unchanged(self) -> Self {
        let exact = self.exact.filter(|_| !self.given.is_load());
        Self { run: self.serial, op: self.given, is_off: false, exact, ..self }
    }

    pub fn is_changed(&self) -> bool {
        self.is_off || self.run != self.serial || self.changed_arguments().next().is_some()
    }

    pub fn changed_arguments(&self) -> impl Iterator<Item = usize> + use<> {
        let pairs = if self.op == self.given {
            Default::default()
        } else {
            (self.op.arguments(), self.given.arguments())
        };
        // The centre of a `look_at` is rounded when the eye moves.
        let differ = |(new, old): (f64, f64)| match new.is_finite() && old.is_finite() {
            true => (new - old).abs() > 1e-5 * new.abs().max(old.abs()).max(1e-3),
            false => new != old && !(new.is_nan() && old.is_nan()),
        };
        pairs
            .0
            .into_iter()
            .zip(pairs.1)
            .map(differ)
            .enumerate()
            .filter_map(|(place, differs)| differs.then_some(place))
    }
}
