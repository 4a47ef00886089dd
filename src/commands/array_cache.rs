//! Models that are drawn from vertex arrays again and again, compiled once as a list would be.

use std::ops::Range;
use std::sync::Arc;

use crate::base::enums::*;
use crate::render::batch::{Compiled, Compiler};
use crate::state::{Array, Client};

const MAX_MODELS: usize = 32;

/// Which elements of the arrays a draw takes.
#[derive(Clone, Copy)]
pub(crate) enum Selection<'a> {
    /// The first, and how many.
    Run(usize, usize),
    /// The user's indices as bytes, and how many there are.
    Indexed(&'a [u8], usize),
}

/// A copy of all that decides what a draw looks like.
#[derive(Default)]
struct Model {
    primitive: Option<Primitive>,
    count: usize,
    indices: Vec<u8>,
    range: Range<usize>,
    /// The size and the numbers in that range, of each array that is enabled.
    arrays: [(usize, Vec<f32>); 5],
    /// Made when it is drawn a second time. Data that changes each frame never is.
    mesh: Option<Arc<Compiled>>,
}

#[derive(Default)]
pub(crate) struct ArrayCache {
    /// The most recently drawn come last.
    #[allow(clippy::vec_box, reason = "they are moved at each draw")]
    models: Vec<Box<Model>>,
    compiler: Compiler,
}

fn content<'a>(array: &'a Array, range: &Range<usize>) -> Option<(usize, &'a [f32])> {
    match array.enabled {
        true => Some((array.size, array.numbers.get(range.start * array.size..range.end * array.size)?)),
        false => Some((0, &[])),
    }
}

impl Model {
    fn is(&self, client: &Client, primitive: Primitive, selection: Selection<'_>) -> bool {
        let is_same = |(array, (size, numbers)): (&Array, &(usize, Vec<f32>))| {
            let bytes = bytemuck::cast_slice::<f32, u8>;
            content(array, &self.range).is_some_and(|now| now.0 == *size && bytes(now.1) == bytes(numbers))
        };
        self.primitive == Some(primitive)
            && match selection {
                Selection::Run(first, count) => {
                    self.indices.is_empty() && self.range == (first..first + count)
                }
                Selection::Indexed(bytes, count) => self.count == count && self.indices == bytes,
            }
            && client.arrays.iter().zip(&self.arrays).all(is_same)
    }
}

impl ArrayCache {
    /// The mesh of a draw that has been remembered. `index_at` gives each of its indices.
    pub fn find(
        &mut self,
        client: &Client,
        primitive: Primitive,
        selection: Selection<'_>,
        index_at: impl Fn(usize) -> usize,
    ) -> Option<&Arc<Compiled>> {
        let place = self.models.iter().rposition(|model| model.is(client, primitive, selection))?;
        self.models[place..].rotate_left(1);
        let model = self.models.last_mut()?;
        if model.mesh.is_none() {
            let vertices: Vec<_> = (0..model.count).map(|place| client.element(index_at(place))).collect();
            self.compiler.add(primitive, &vertices);
            model.mesh = self.compiler.finish().map(Arc::new);
        }
        model.mesh.as_ref()
    }

    /// Remembers a draw whose indices are all in `range`, in place of the one unused for longest.
    pub fn remember(
        &mut self,
        client: &Client,
        primitive: Primitive,
        selection: Selection<'_>,
        range: Range<usize>,
    ) {
        let mut model = if self.models.len() == MAX_MODELS { self.models.remove(0) } else { Box::default() };
        let (bytes, count) = match selection {
            Selection::Run(_, count) => (&[][..], count),
            Selection::Indexed(bytes, count) => (bytes, count),
        };
        bytes.clone_into(&mut model.indices);
        for (array, (size, numbers)) in client.arrays.iter().zip(&mut model.arrays) {
            let now = content(array, &range).unwrap_or_default();
            *size = now.0;
            now.1.clone_into(numbers);
        }
        (model.primitive, model.count, model.range, model.mesh) = (Some(primitive), count, range, None);
        self.models.push(model);
    }
}
