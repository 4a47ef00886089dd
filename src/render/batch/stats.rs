//! What a frame cost.

use std::fmt;

/// Why geometry could not join what was drawn before it, and so needed another draw call.
///
/// A change of matrix, colour or normal is never the reason. Nor is one of material, but for the
/// first with a specular colour, which needs a shader with highlights.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BatchEnd {
    /// Another texture was bound, or a texture was edited.
    Texture,
    /// A light changed.
    Light,
    /// Some other state changed, such as blending or the viewport.
    State,
    /// The geometry was of another sort: lines after triangles, or a large mesh after small ones.
    Geometry,
    /// The batch's bounded memory was full.
    Full,
    /// Pixels were needed, for a clear, a read or the end of the frame.
    Flush,
    /// Batching was off, or a user's program was drawing.
    Unbatched,
}

impl BatchEnd {
    const ALL: [Self; 7] =
        [Self::Texture, Self::Light, Self::State, Self::Geometry, Self::Full, Self::Flush, Self::Unbatched];
}

/// The work that one frame sent to the driver, from [`Gl::stats`](crate::Gl::stats).
///
/// It prints as one line, such as `3 draw calls, 7200 vertices (ended by Texture 2, Flush 1)`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub(crate) vertices: u64,
    pub(crate) ends: [u64; BatchEnd::ALL.len()],
}

impl Stats {
    /// How many draw calls the driver was given. A huge mesh, which goes in up to four parts, counts once.
    pub fn draw_calls(&self) -> u64 {
        self.ends.iter().sum()
    }

    /// How many vertices they drew. One that a display list shares among triangles counts once.
    pub fn vertices(&self) -> u64 {
        self.vertices
    }

    /// How many of the draw calls ended for this reason.
    pub fn batches_ended_by(&self, reason: BatchEnd) -> u64 {
        self.ends[reason as usize]
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} draw calls, {} vertices", self.draw_calls(), self.vertices)?;
        let reasons = BatchEnd::ALL.into_iter().zip(self.ends).filter(|&(_, count)| count > 0);
        for (place, (reason, count)) in reasons.enumerate() {
            write!(f, "{}{reason:?} {count}", if place == 0 { " (ended by " } else { ", " })?;
        }
        f.write_str(if self.draw_calls() > 0 { ")" } else { "" })
    }
}
