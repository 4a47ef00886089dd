//! Rules for a pass that runs the user's drawing code for another purpose, such as a shadow.
//!
//! That code may set anything, even inside a list or between a push and a pop, so what the pass
//! depends on is held here, where every setting goes by.

use std::sync::atomic::{AtomicU64, Ordering};

use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::state::{Changed, Depth, Enables, MatrixOp, State, Stencil, Viewport};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rule {
    /// Everything acts as usual.
    Free,
    /// Everything acts as usual, and is noted.
    Watch,
    /// A surface that is already in the depth buffer is not painted again. With `all_there`, neither
    /// is anything that writes no depth.
    SkipDrawn { all_there: bool },
    /// The stencil state is held. With `again`, a surface passes the depth test against itself.
    Mark { again: bool },
    /// Only shapes count: the projection, the viewport, culling, the polygon offset and the tests and
    /// masks are held, and nothing is cleared. The alpha test and clip planes still cut shapes.
    Shapes,
}

/// What the drawing code set that a pass has to allow for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Notes {
    pub skips_depth: bool,
    pub sets_stencil: bool,
    /// The largest size of a polygon offset's factor, and of its units.
    pub offset: [f32; 2],
}

/// Each canvas has its own.
pub(super) struct Pass {
    rule: Option<(Rule, Held)>,
    notes: Notes,
    /// The user's colour mask, while [`Rule::SkipDrawn`] hides it.
    color_mask: Option<[bool; 4]>,
    picture: u64,
}

#[derive(Clone, Copy)]
struct Held {
    enabled: Enables,
    viewport: Viewport,
    scissor: [i32; 4],
    stencil: Stencil,
    depth: Depth,
    offset: [f32; 2],
}

impl Pass {
    pub fn new() -> Self {
        let mut pass = Self { rule: None, notes: Notes::default(), color_mask: None, picture: 0 };
        pass.start_picture();
        pass
    }

    pub fn start_picture(&mut self) {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        self.picture = NEXT.fetch_add(1, Ordering::Relaxed);
    }

    #[inline(always)]
    pub fn takes_shapes(&self) -> bool {
        matches!(self.rule, Some((Rule::Shapes, _)))
    }

    #[inline(always)]
    pub fn ignores(&self, command: &Command, state: &State) -> bool {
        self.takes_shapes()
            && match command {
                Command::Matrix(MatrixOp::Mode(_) | MatrixOp::Push | MatrixOp::Pop) => false,
                Command::Matrix(_) => state.matrices.mode == GL_PROJECTION,
                _ => matches!(command, Command::Clear(_)),
            }
    }

    /// Comes before a setting, so that `push_attrib` saves the user's own mask.
    #[inline]
    pub fn release(&mut self, state: &mut State) {
        if let Some(mask) = self.color_mask.take() {
            state.color_buffer.write = mask;
            state.changed |= Changed::OTHER;
        }
    }

    /// Comes after a setting.
    #[inline]
    pub fn enforce(&mut self, state: &mut State) {
        let Some((rule, held)) = &self.rule else { return };
        let skips_depth = !(state.is_enabled(GL_DEPTH_TEST) && state.depth.write);
        match *rule {
            Rule::Free => return,
            Rule::Shapes => return held.restore(state),
            Rule::Watch => {}
            Rule::SkipDrawn { all_there } => {
                state.depth.func = match state.depth.func {
                    GL_LEQUAL if !skips_depth => GL_LESS,
                    GL_GEQUAL if !skips_depth => GL_GREATER,
                    func => func,
                };
                if all_there && skips_depth {
                    self.color_mask = Some(std::mem::take(&mut state.color_buffer.write));
                }
            }
            Rule::Mark { again } => {
                self.notes.sets_stencil |= state.stencil != held.stencil;
                state.stencil = held.stencil;
                state.enabled.set(GL_STENCIL_TEST, true);
                state.depth.func = match state.depth.func {
                    GL_LESS if again => GL_LEQUAL,
                    GL_GREATER if again => GL_GEQUAL,
                    func => func,
                };
            }
        }
        self.notes.skips_depth |= skips_depth;
        if state.is_enabled(GL_POLYGON_OFFSET_FILL) {
            self.notes.add_offset(state.polygon.offset);
        }
    }
}

impl Notes {
    fn add_offset(&mut self, offset: [f32; 2]) {
        self.offset = [0, 1].map(|i| self.offset[i].max(offset[i].abs()));
    }
}

impl Held {
    fn new(state: &State) -> Self {
        let State { enabled, viewport, scissor, stencil, depth, .. } = *state;
        Self { enabled, viewport, scissor, stencil, depth, offset: state.polygon.offset }
    }

    fn restore(&self, state: &mut State) {
        for switch in [GL_DEPTH_TEST, GL_STENCIL_TEST, GL_SCISSOR_TEST, GL_CULL_FACE, GL_POLYGON_OFFSET_FILL]
        {
            state.enabled.set(switch, self.enabled.has(switch));
        }
        (state.viewport, state.scissor) = (self.viewport, self.scissor);
        (state.stencil, state.depth) = (self.stencil, self.depth);
        state.polygon.offset = self.offset;
        state.color_buffer.write = [false; 4];
    }
}

impl Gl {
    /// Runs `draw` under a rule, which holds state as it is now. Push the attributes around it.
    pub(crate) fn with_rule(&mut self, rule: Rule, draw: impl FnOnce(&mut Self)) -> Notes {
        self.pass.release(&mut self.state);
        let outer_rule = self.pass.rule.replace((rule, Held::new(&self.state)));
        let outer_notes = std::mem::take(&mut self.pass.notes);
        self.pass.enforce(&mut self.state);
        self.state.changed |= Changed::OTHER;
        draw(self);
        self.pass.release(&mut self.state);
        let notes = std::mem::replace(&mut self.pass.notes, outer_notes);
        // What an inner pass drew is part of the outer one.
        self.pass.notes.skips_depth |= notes.skips_depth;
        self.pass.notes.add_offset(notes.offset);
        self.pass.rule = outer_rule;
        self.pass.enforce(&mut self.state);
        self.state.changed |= Changed::OTHER;
        notes
    }

    /// The rule of the pass in progress.
    pub(crate) fn rule(&self) -> Rule {
        self.pass.rule.map_or(Rule::Free, |(rule, _)| rule)
    }

    /// A number that is new for each canvas and frame, and whenever colours or depths are cleared.
    pub(crate) fn picture_id(&self) -> u64 {
        self.pass.picture
    }
}
