//! The matrix stacks, with the product that made each level.

use std::collections::HashMap;
use std::rc::Rc;

use cgmath::{Matrix4, SquareMatrix};

use super::notation::{self, numbers, widened};
use crate::enums::*;
use crate::math::matrix;
use crate::state::{Matrices, MatrixOp};

/// A longer product keeps its first factor and its latest ones.
const MAX_FACTORS: usize = 16;
/// Any more matrices than this in one frame are all called `M`.
const MAX_SYMBOLS: usize = 9999;

pub(super) const MODES: [MatrixMode; 3] = [GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE];

/// One level of a stack at one moment. Steps share the levels that they leave alone.
#[derive(Clone)]
pub(super) struct Level {
    pub below: Option<Rc<Level>>,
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

impl Level {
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

pub(super) struct Stacks {
    /// In the order of [`MODES`].
    pub tops: [Rc<Level>; 3],
    symbols: Symbols,
}

/// Names for the matrices that were given as numbers. Equal matrices get the same name.
#[derive(Default)]
struct Symbols {
    names: HashMap<[u32; 16], (usize, Rc<str>)>,
    last: usize,
}

impl Symbols {
    fn of(&mut self, matrix: &Matrix4<f32>) -> Rc<str> {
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

    /// The level that holds `matrix`, when nobody saw the calls that made it.
    fn infer(&mut self, below: Option<Rc<Level>>, matrix: Matrix4<f32>, mode: MatrixMode) -> Level {
        let whole = widened(&matrix);
        let lens = notation::projection(whole).filter(|_| mode == GL_PROJECTION);
        let on_top = below.as_ref().and_then(|below| match below.matrix == matrix {
            true => Some((Level::pushed(below), Vec::new())),
            false if lens.is_some() || matrix.is_identity() => None,
            false => {
                Some((Level::pushed(below), notation::decomposed(widened(&below.matrix).invert()? * whole)?))
            }
        });
        // A camera's slanted rotation would fill every product above it with digits that nobody typed.
        let is_bottom = below.is_none() && mode == GL_MODELVIEW;
        let shortened = |factors: Vec<String>| match factors.last() {
            Some(last) if is_bottom && last.starts_with("R(") && last.ends_with("))") => vec!["V".to_owned()],
            _ => factors,
        };
        let afresh = || lens.map(|lens| vec![lens]).or_else(|| notation::decomposed(whole).map(shortened));
        let Some((start, factors)) = on_top.or_else(|| Some((Level::identity(below.clone()), afresh()?)))
        else {
            return Level { matrix, inferred: true, ..Level::identity(below).times(self.of(&matrix)) };
        };
        let inferred = start.inferred || !factors.is_empty();
        Level { matrix, inferred, ..factors.into_iter().fold(start, Level::times) }
    }
}

impl Stacks {
    /// Takes the stacks as they stand.
    pub fn new(matrices: &Matrices) -> Self {
        let mut symbols = Symbols::default();
        let tops = MODES.map(|mode| {
            let levels = matrices.stack(mode).iter();
            let top = levels.fold(None, |below, matrix| Some(Rc::new(symbols.infer(below, *matrix, mode))));
            top.expect("a stack is never empty")
        });
        Self { tops, symbols }
    }

    pub fn symbol(&mut self, matrix: &Matrix4<f32>) -> Rc<str> {
        self.symbols.of(matrix)
    }

    /// Lets the numbering start again after the last name that is still on a stack.
    pub fn free_symbols(&mut self) {
        let Symbols { names, last } = &mut self.symbols;
        names.retain(|_, (_, name)| Rc::strong_count(name) > 1);
        *last = names.values().map(|(index, _)| *index).max().unwrap_or(0);
    }

    /// Keeps up with a call that `matrices` has just accepted.
    pub fn follow(&mut self, op: &MatrixOp, matrices: &Matrices) {
        let top = &mut self.tops[place(matrices.mode)];
        let times = |factor: String| Level::clone(top).times(factor);
        let level = match *op {
            MatrixOp::Mode(_) => return,
            MatrixOp::Push => Level::pushed(top),
            MatrixOp::Pop => return *top = top.below.clone().unwrap_or_else(|| top.clone()),
            MatrixOp::LoadIdentity => Level::identity(top.below.clone()),
            MatrixOp::Load(matrix) => Level::identity(top.below.clone()).times(self.symbols.of(&matrix)),
            MatrixOp::Mult(matrix) => Level::clone(top).times(self.symbols.of(&matrix)),
            MatrixOp::Translate(offset) => times(notation::translation(offset.map(f64::from))),
            MatrixOp::Rotate(degrees, axis) => times(notation::rotation(degrees.into(), axis.map(f64::from))),
            MatrixOp::Scale(factors) => times(notation::scaling(factors.map(f64::from))),
            MatrixOp::Ortho(volume) => times(format!("Ortho({})", numbers(volume))),
            MatrixOp::Frustum(volume) => times(format!("Frustum({})", numbers(volume))),
            MatrixOp::Perspective(lens) if matrix::perspective(lens).is_err() => return,
            MatrixOp::Perspective(lens) => times(notation::perspective(lens)),
            MatrixOp::LookAt(_) => times("V".to_owned()),
        };
        *top = Rc::new(Level { matrix: *matrices.stack(matrices.mode).top(), ..level });
    }
}

/// A stack's place in [`MODES`].
pub(super) fn place(mode: MatrixMode) -> usize {
    MODES.iter().position(|other| *other == mode).unwrap_or(0)
}
