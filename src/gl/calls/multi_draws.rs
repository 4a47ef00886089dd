//! The array draws that came after OpenGL 1.1.

use crate::base::args::{Data, Integer, Slice};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::gl::execute::ArrayDraw;
use crate::state::{Checked, not_negative, refuse};

/// # Several array draws at once
impl Gl {
    /// [`draw_elements`](Self::draw_elements), with a promise that the indices are from `start` to `end`.
    /// One that is not is drawn all the same.
    #[doc(alias("glDrawRangeElements", "glDrawRangeElementsEXT"))]
    #[track_caller]
    pub fn draw_range_elements(
        &mut self,
        primitive: Primitive,
        start: impl Integer,
        end: impl Integer,
        count: impl Integer,
        kind: DataType,
        indices: impl Data,
    ) {
        const CALL: &str = "draw_range_elements";
        let (start, end) = (start.into_i32().cast_unsigned(), end.into_i32().cast_unsigned());
        let checked = self.validate_listable(CALL, |_| match end < start {
            true => refuse!(GL_INVALID_VALUE, "the end is {end}, which is before the start, {start}."),
            false => Ok(()),
        });
        if checked.is_some() {
            self.draw_indexed(CALL, primitive, count.into_i32(), kind, indices.pointer());
        }
    }

    /// Does [`draw_arrays`](Self::draw_arrays) with each of the first `draws` of `firsts` and `counts`.
    #[doc(alias("glMultiDrawArrays", "glMultiDrawArraysEXT"))]
    #[track_caller]
    pub fn multi_draw_arrays(
        &mut self,
        primitive: Primitive,
        firsts: impl Data,
        counts: impl Data,
        draws: impl Integer,
    ) {
        const CALL: &str = "multi_draw_arrays";
        let (firsts, counts) = (Slice::of(&firsts), Slice::of(&counts));
        let draws = self.validate_listable(CALL, |gl| {
            let draws = checked_draws(draws.into_i32(), counts, firsts.len())?;
            (0..draws)
                .try_for_each(|place| not_negative("first index", firsts.get(place) as i32).map(drop))?;
            gl.check_can_begin().map(|()| draws)
        });
        for place in 0..draws.unwrap_or(0) {
            let [first, count] = [firsts, counts].map(|numbers| numbers.get(place) as i32 as usize);
            self.draw_from_arrays(CALL, ArrayDraw { primitive, first, count, indices: None });
        }
    }

    /// Does [`draw_elements`](Self::draw_elements) with each of the first `draws` of `counts` and
    /// `indices`, which holds slices, or offsets into the bound buffer.
    #[doc(alias("glMultiDrawElements", "glMultiDrawElementsEXT"))]
    #[track_caller]
    pub fn multi_draw_elements<D: Data>(
        &mut self,
        primitive: Primitive,
        counts: impl Data,
        kind: DataType,
        indices: impl AsRef<[D]>,
        draws: impl Integer,
    ) {
        const CALL: &str = "multi_draw_elements";
        let (counts, indices) = (Slice::of(&counts), indices.as_ref());
        let draws = self.validate_listable(CALL, |gl| {
            let draws = checked_draws(draws.into_i32(), counts, indices.len())?;
            gl.check_can_begin().map(|()| draws)
        });
        for (place, indices) in indices[..draws.unwrap_or(0)].iter().enumerate() {
            self.draw_indexed(CALL, primitive, counts.get(place) as i32, kind, indices.pointer());
        }
    }
}

/// `others` is the length of the slice that goes with the counts.
fn checked_draws(draws: i32, counts: Slice<'_>, others: usize) -> Checked<usize> {
    let (draws, length) = (not_negative("number of draws", draws)?, counts.len().min(others));
    if draws > length {
        refuse!(GL_INVALID_VALUE, "the number of draws is {draws}, but one of the slices has only {length}.");
    }
    (0..draws).try_for_each(|place| not_negative("count", counts.get(place) as i32).map(drop))?;
    Ok(draws)
}
