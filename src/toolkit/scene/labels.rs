//! The names of nodes, given to whatever observes as nested labels.
//!
//! A scene is not drawn in the order of its graph, so each thing to draw carries the names above it.

use std::rc::Rc;

use crate::gl::Gl;

/// How deep labels nest, which bounds the recursion here. A deeper name replaces the one above it.
const MAX_DEPTH: usize = 64;

/// The names on the way down to an instance. The default has none, and costs nothing.
#[derive(Clone, Default)]
pub(super) struct Label<'a>(Option<Rc<Link<'a>>>);

struct Link<'a> {
    name: &'a str,
    outer: Label<'a>,
    depth: usize,
}

impl<'a> Label<'a> {
    /// The label of a child. One with no name shares its parent's.
    pub(super) fn below(&self, name: &'a str) -> Self {
        if name.is_empty() {
            return self.clone();
        }
        let outer = self.up_to(MAX_DEPTH - 1).clone();
        Self(Some(Rc::new(Link { name, depth: outer.depth() + 1, outer })))
    }

    pub(super) fn depth(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.depth)
    }

    /// The names that both are under.
    pub(super) fn shared_with(&self, other: &Self) -> &Self {
        let (mut own, mut other) = (self.up_to(other.depth()), other.up_to(self.depth()));
        while let (Some(a), Some(b)) = (&own.0, &other.0)
            && !Rc::ptr_eq(a, b)
        {
            (own, other) = (&a.outer, &b.outer);
        }
        own
    }

    fn link_at(&self, depth: usize) -> Option<&Link<'a>> {
        self.up_to(depth).0.as_deref().filter(|link| link.depth == depth)
    }

    /// Its outermost names, at most so many.
    fn up_to(&self, depth: usize) -> &Self {
        let mut label = self;
        while let Some(link) = label.0.as_ref().filter(|link| link.depth > depth) {
            label = &link.outer;
        }
        label
    }
}

/// Draws things in order, each inside its labels, of which `open` are open already. Neighbours share
/// the labels that they have in common.
pub(super) fn draw_labelled<'a, T>(
    gl: &mut Gl,
    things: &[T],
    open: usize,
    label_of: &impl Fn(&T) -> &Label<'a>,
    draw: &mut impl FnMut(&mut Gl, &T),
) {
    let next = |thing: &T| label_of(thing).link_at(open + 1).map(std::ptr::from_ref);
    for run in things.chunk_by(|a, b| next(a) == next(b)) {
        match label_of(&run[0]).link_at(open + 1) {
            Some(link) => gl.with_label(link.name, |gl| draw_labelled(gl, run, open + 1, label_of, draw)),
            None => run.iter().for_each(|thing| draw(gl, thing)),
        }
    }
}
