//! A matrix, written as the product of the calls that made it.

use std::collections::HashMap;
use std::rc::Rc;

use cgmath::{Matrix4, SquareMatrix};

use super::notation;
use crate::base::enums::*;
use crate::base::math::matrix::{self, widened};
use crate::state::MatrixOp;

/// A longer product keeps its first factor and its latest ones.
const MAX_FACTORS: usize = 16;
/// Any more matrices than this in one frame are all called `M`.
const MAX_SYMBOLS: usize = 9999;

/// One level of a stack at one moment. Steps share the levels that they leave alone.
#[derive(Clone)]
pub(crate) struct Product {
    pub below: Option<Rc<Product>>,
    pub matrix: Matrix4<f32>,
    /// None at all is the identity.
    pub factors: Vec<Rc<str>>,
    /// How many factors are left out after the first.
    pub elided: usize,
    /// How many of the last factors came after the level was pushed.
    pub own: usize,
    /// Whether the product began with factors that were worked out from numbers, not seen as calls.
    pub inferred: bool,
}

impl Product {
    /// The level that holds `matrix`, when nobody saw the calls that made it.
    pub(super) fn inferred(
        below: Option<Rc<Self>>,
        matrix: Matrix4<f32>,
        mode: MatrixMode,
        symbols: &mut Symbols,
    ) -> Self {
        let whole = widened(&matrix);
        let projection =
            notation::lens(whole).filter(|_| mode == GL_PROJECTION).as_ref().and_then(notation::factor);
        let on_top = below.as_ref().and_then(|below| match below.matrix == matrix {
            true => Some((Self::pushed(below), Vec::new())),
            false if projection.is_some() || matrix.is_identity() => None,
            false => {
                Some((Self::pushed(below), notation::decomposed(widened(&below.matrix).invert()? * whole)?))
            }
        });
        // A camera's slanted rotation would fill every product above it with digits that nobody typed.
        let is_bottom = below.is_none() && mode == GL_MODELVIEW;
        let shortened = |factors: Vec<String>| match factors.last() {
            Some(last) if is_bottom && last.starts_with("R(") && last.ends_with("))") => vec!["V".to_owned()],
            _ => factors,
        };
        let afresh = || {
            projection
                .map(|projection| vec![projection])
                .or_else(|| notation::decomposed(whole).map(shortened))
        };
        let Some((start, factors)) = on_top.or_else(|| Some((Self::identity(below.clone()), afresh()?)))
        else {
            return Self { matrix, inferred: true, ..Self::identity(below).times(symbols.of(&matrix)) };
        };
        let inferred = start.inferred || !factors.is_empty();
        Self { matrix, inferred, ..factors.into_iter().fold(start, Self::times) }
    }

    /// The top of the stack after a call that has left `matrix` there.
    pub(super) fn after(
        self: &Rc<Self>,
        op: &MatrixOp,
        matrix: Matrix4<f32>,
        symbols: &mut Symbols,
    ) -> Rc<Self> {
        let product = match *op {
            MatrixOp::Mode(_) => return self.clone(),
            MatrixOp::Push => Self::pushed(self),
            MatrixOp::Pop => return self.below.as_ref().unwrap_or(self).clone(),
            MatrixOp::LoadIdentity => Self::identity(self.below.clone()),
            MatrixOp::Load(given) => Self::identity(self.below.clone()).times(symbols.of(&given)),
            MatrixOp::Mult(given) => Self::clone(self).times(symbols.of(&given)),
            MatrixOp::Perspective(arguments) if matrix::perspective(arguments).is_err() => {
                return self.clone();
            }
            _ => notation::factor(op).into_iter().fold(Self::clone(self), Self::times),
        };
        Rc::new(Self { matrix, ..product })
    }

    fn pushed(below: &Rc<Self>) -> Self {
        Self { below: Some(below.clone()), own: 0, ..Self::clone(below) }
    }

    fn identity(below: Option<Rc<Self>>) -> Self {
        Self { below, matrix: Matrix4::identity(), factors: Vec::new(), elided: 0, own: 0, inferred: false }
    }

    fn times(mut self, factor: impl Into<Rc<str>>) -> Self {
        if self.factors.len() == MAX_FACTORS {
            self.factors.remove(1);
            self.elided += 1;
        }
        self.factors.push(factor.into());
        self.own += 1;
        self
    }
}

/// Names for the matrices that were given as numbers. Equal matrices get the same name.
#[derive(Default)]
pub(super) struct Symbols {
    names: HashMap<[u32; 16], (usize, Rc<str>)>,
    last: usize,
}

impl Symbols {
    pub fn of(&mut self, matrix: &Matrix4<f32>) -> Rc<str> {
        let bits = AsRef::<[f32; 16]>::as_ref(matrix).map(f32::to_bits);
        if self.last >= MAX_SYMBOLS && !self.names.contains_key(&bits) {
            return "M".into();
        }
        let (_, name) = self.names.entry(bits).or_insert_with(|| {
            self.last += 1;
            (self.last, notation::symbol(self.last).into())
        });
        name.clone()
    }

    /// Lets the numbering start again after the last name that a product still has.
    pub fn free_unused(&mut self) {
        self.names.retain(|_, (_, name)| Rc::strong_count(name) > 1);
        self.last = self.names.values().map(|(index, _)| *index).max().unwrap_or(0);
    }
}
