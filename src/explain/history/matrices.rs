//! What went into each level of the matrix stacks.

use std::cell::RefCell;
use std::rc::Rc;

use cgmath::{InnerSpace, Matrix4, SquareMatrix};

use super::products::{Product, Symbols};
use crate::base::Site;
use crate::base::enums::*;
use crate::base::math::View;
use crate::base::math::matrix::{is_affine, perspective};
use crate::state::{Matrices, MatrixOp};

/// In the order of their numbers.
pub(crate) const MODES: [MatrixMode; 3] = [GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE];

/// What has gone into one matrix of a stack since it was loaded.
#[derive(Clone, Copy, Default)]
pub(crate) struct Level {
    pub push: Option<Site>,
    pub projection: Option<ProjectionCall>,
    /// One that the last was multiplied onto.
    pub earlier_projection: Option<ProjectionCall>,
    /// The last call that changed lengths.
    pub scaled_at: Option<Site>,
    /// The last scale, if the scales so far turn space inside out.
    pub mirrored_at: Option<Site>,
    /// The last call since any projection that turned the view, and the last that moved it along z.
    pub turned_at: Option<Site>,
    pub dollied_at: Option<Site>,
    /// The call that took away a dimension.
    pub flattened_at: Option<Site>,
}

/// A call that multiplies by a projection.
#[derive(Clone, Copy)]
pub(crate) struct ProjectionCall {
    pub site: Site,
    pub is_perspective: bool,
    /// Its place in `CALLS`. A level is copied at every push, so it is kept small.
    call: u8,
}

impl ProjectionCall {
    const CALLS: [&str; 4] = ["ortho", "frustum", "perspective", "perspective matrix"];

    /// `None` for any other call, and for one of these that has no effect to speak of.
    #[inline(always)]
    pub fn of(op: &MatrixOp, site: Site) -> Option<Self> {
        let call = match *op {
            // This one leaves x and y alone, so it does no harm however often it is applied.
            MatrixOp::Ortho([-1.0, 1.0, -1.0, 1.0, ..]) => return None,
            MatrixOp::Ortho(_) => 0,
            MatrixOp::Frustum(_) => 1,
            MatrixOp::Perspective(arguments) if perspective(arguments).is_ok() => 2,
            // A shadow on a wall has the same last row, but keeps no depth.
            MatrixOp::Load(ref m) | MatrixOp::Mult(ref m)
                if [m.x.w, m.y.w, m.z.w, m.w.w] == [0.0, 0.0, -1.0, 0.0] && m.w.z != 0.0 =>
            {
                3
            }
            _ => return None,
        };
        Some(Self { site, is_perspective: call > 0, call })
    }

    pub fn name(self) -> &'static str {
        Self::CALLS[usize::from(self.call)]
    }
}

#[derive(Default)]
struct Stack {
    top: Level,
    below: Vec<Level>,
    /// The top as a product, which leads to those below it. It is kept only while it is needed.
    product: Option<Rc<Product>>,
}

pub(crate) struct MatrixHistory {
    stacks: [Stack; 3],
    symbols: RefCell<Symbols>,
}

impl MatrixHistory {
    /// Takes the stacks as they stand, knowing nothing of how they came to.
    pub fn new(matrices: &Matrices) -> Self {
        let stack = |mode| Stack {
            below: vec![Level::default(); matrices.stack(mode).depth() - 1],
            ..Stack::default()
        };
        Self { stacks: MODES.map(stack), symbols: RefCell::default() }
    }

    #[inline]
    pub fn top(&self, mode: MatrixMode) -> &Level {
        &self.stacks[mode as usize].top
    }

    /// The top of each stack as a product, if an observer has asked for those.
    pub fn products(&self) -> Option<[Rc<Product>; 3]> {
        let [modelview, projection, texture] = self.stacks.each_ref().map(|stack| stack.product.clone());
        Some([modelview?, projection?, texture?])
    }

    /// The name that products give a matrix that was passed as numbers.
    pub fn symbol(&self, matrix: &Matrix4<f32>) -> Rc<str> {
        self.symbols.borrow_mut().of(matrix)
    }

    /// Starts or stops keeping products. Those of the matrices so far are worked out from their numbers.
    pub fn keep_products(&mut self, on: bool, matrices: &Matrices) {
        let symbols = self.symbols.get_mut();
        for (stack, mode) in self.stacks.iter_mut().zip(MODES) {
            if on != stack.product.is_some() {
                let mut infer =
                    |below, matrix: &_| Some(Rc::new(Product::inferred(below, *matrix, mode, symbols)));
                stack.product = matrices.stack(mode).iter().filter(|_| on).fold(None, &mut infer);
            }
        }
        symbols.free_unused();
    }

    /// Keeps up with a call that `matrices` has just accepted.
    #[inline]
    pub fn follow(&mut self, op: &MatrixOp, site: Site, matrices: &Matrices) {
        let mode = matrices.mode;
        let Stack { top, below, product } = &mut self.stacks[mode as usize];
        if matches!(op, MatrixOp::LoadIdentity | MatrixOp::Load(_)) {
            *top = Level { push: top.push, ..Level::default() };
        }
        match *op {
            MatrixOp::Push => {
                below.push(*top);
                top.push = Some(site);
            }
            MatrixOp::Pop => *top = below.pop().unwrap_or_default(),
            MatrixOp::Scale(factors) => {
                top.scaled_at =
                    factors.iter().any(|factor| factor.abs() != 1.0).then_some(site).or(top.scaled_at);
                if factors[0] * factors[1] * factors[2] < 0.0 {
                    top.mirrored_at = top.mirrored_at.xor(Some(site));
                }
                top.flattened_at = factors.contains(&0.0).then_some(site).or(top.flattened_at);
            }
            MatrixOp::Load(ref matrix) | MatrixOp::Mult(ref matrix) if mode == GL_MODELVIEW => {
                top.scaled_at = stretches(matrix).then_some(site).or(top.scaled_at);
                top.flattened_at = flattens(matrix).then_some(site).or(top.flattened_at);
            }
            MatrixOp::Translate([_, _, z]) if z != 0.0 => top.dollied_at = Some(site),
            MatrixOp::Rotate(degrees, _) if degrees % 360.0 != 0.0 => top.turned_at = Some(site),
            MatrixOp::LookAt(View { eye, forward: [x, y, z], up }) => {
                top.dollied_at = (eye[2] != 0.0).then_some(site).or(top.dollied_at);
                top.turned_at =
                    (x != 0.0 || y != 0.0 || z > 0.0 || up[0] != 0.0).then_some(site).or(top.turned_at);
            }
            _ => {}
        }
        if let Some(call) = ProjectionCall::of(op, site) {
            (top.earlier_projection, top.turned_at, top.dollied_at) =
                (top.projection.replace(call), None, None);
        }
        if let Some(product) = product {
            *product = product.after(op, *matrices.stack(mode).top(), self.symbols.get_mut());
        }
    }
}

fn stretches(matrix: &Matrix4<f32>) -> bool {
    [matrix.x, matrix.y, matrix.z].iter().any(|axis| (axis.magnitude2() - 1.0).abs() > 1e-3)
}

/// Whether the volume that its columns span is nothing beside their lengths.
fn flattens(matrix: &Matrix4<f32>) -> bool {
    let last = if is_affine(matrix) { 1.0 } else { matrix.w.magnitude() };
    let most = matrix.x.magnitude() * matrix.y.magnitude() * matrix.z.magnitude() * last;
    matrix.determinant().abs() <= 1e-5 * most
}
