//! Which diagonal cuts a quad is left open, so Mesa is made to take one or the other.

use glstack::prelude::*;

use crate::sequences::Call;
use crate::sequences::argument::{Data, with_numbers};

#[derive(Clone, Copy)]
pub enum Diagonal {
    FromFirstCorner,
    FromSecondCorner,
}

impl Diagonal {
    /// Rewrites the calls from a `begin(GL_QUADS)` to its `end`.
    pub fn primitive(self, calls: &[Call]) -> Vec<Call> {
        // The only lists that Mesa is given here each hold one array element.
        let is_vertex =
            |call: &Call| matches!(call, Call::Vertex4(..) | Call::ArrayElement(_) | Call::CallList(_));
        let mut rewritten = Vec::new();
        let mut pieces = calls[1..].split_inclusive(is_vertex).collect::<Vec<_>>();
        if let Self::FromFirstCorner = self {
            // The last piece holds the `end`, and no vertex.
            let whole = (pieces.len() - 1) / 4 * 4;
            for quad in pieces.drain(..whole).as_slice().chunks(4) {
                rewritten
                    .extend([&[Call::Begin(GL_TRIANGLE_FAN)], &quad.concat()[..], &[Call::End()]].concat());
            }
        }
        // Mesa cuts from the second corner once any quad needs clipping, as this one does.
        rewritten.push(Call::Begin(GL_QUADS));
        let mut rest = pieces.concat();
        let first_vertex = rest.iter().position(is_vertex).unwrap_or(0);
        rest.splice(first_vertex..first_vertex, std::iter::repeat_n(Call::Vertex4(3e4, 2e4, 1e4, 1.0), 4));
        [rewritten, rest].concat()
    }

    /// Quads by their indices, which Mesa always cuts from the second corner that it is given.
    pub fn elements(self, indices: &Data) -> Call {
        let mut indices: Vec<u8> =
            with_numbers!(indices, |all| all.iter().map(|&i| f64::from(i) as u8).collect());
        if let Self::FromFirstCorner = self {
            indices.chunks_exact_mut(4).for_each(|quad| quad.rotate_left(1));
        }
        Call::DrawElements(GL_QUADS, indices.len() as i32, GL_UNSIGNED_BYTE, Data::Bytes(indices))
    }
}
