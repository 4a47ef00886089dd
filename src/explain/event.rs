//! What observers hear.

use super::drawing::Drawing;
use super::history::FrameLoop;
use super::warning::Warning;
use crate::base::Site;
use crate::base::enums::ClientArray;
use crate::commands::Command;
use crate::state;

/// Something that a program has done. Each site is the user's line that is responsible.
#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    /// A command is about to be carried out. `After` or `Error` follows, after any that it leads to.
    Before(&'a Command, Site),
    After(&'a Command, Site),
    /// A call was refused, whether or not the error was printed before. Some calls are refused before
    /// they become commands, and a few errors name their call only in their message.
    Error {
        call: &'a str,
        command: Option<&'a Command>,
        error: &'a Warning,
    },
    /// Geometry is about to be rasterised. Selection sends none of these, and see
    /// [`Probe::skips`](super::Probe::skips).
    Draw(&'a Drawing<'a>),
    Enter(Block<'a>, Site),
    Leave(Block<'a>),
    /// New names were made.
    Made(Resource, Site),
    Client(ClientCall, Site),
    /// The program has read the canvas.
    Read,
    Frame(Edge),
}

/// A call that encloses other calls and is no command.
#[derive(Clone, Copy)]
pub(crate) enum Block<'a> {
    /// A shape that is not cached yet, by its name and arguments.
    Shape(&'static str, &'a [f32]),
    /// `with_canvas`, of this size.
    Canvas([i32; 2]),
}

/// A call that lists do not record, and that was accepted.
#[derive(Clone, Copy)]
pub(crate) enum ClientCall {
    Pointer(ClientArray),
    Switch(ClientArray),
    /// Elements are about to be read from the arrays.
    ReadArrays,
    RenderMode,
    /// A flush that shows nothing of what was drawn, because the program has swapped before.
    HiddenFlush,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Resource {
    List,
    Texture,
}

/// The moments that divide a program's life.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Edge {
    DisplayBegan,
    /// At `swap_buffers`, or when a `display` that did not swap returns.
    FrameEnded,
    DisplayEnded,
    /// The picture is being saved to a file.
    Saved,
    /// A window has nothing more to draw until its user does something.
    Resting,
    Dropped,
    /// The `Gl` is being dropped by a panic, which leaves everything half done.
    Panicked,
}

impl Edge {
    /// What ends the frames, once observers have heard of this edge.
    pub fn leaves(self, before: FrameLoop) -> FrameLoop {
        match (self, before) {
            (Self::DisplayBegan, _) => FrameLoop::InDisplay,
            (Self::DisplayEnded, _) => FrameLoop::BetweenDisplays,
            (Self::FrameEnded, FrameLoop::None) => FrameLoop::Swaps,
            _ => before,
        }
    }

    /// If this edge ends a frame's calls, when that is, in words. In a window that is not at the
    /// swap, since a pop may come after it.
    pub fn ends_calls(self, frame_loop: FrameLoop) -> Option<&'static str> {
        match (self, frame_loop) {
            (Self::DisplayEnded, FrameLoop::InDisplay) => Some("display returned"),
            (Self::FrameEnded, FrameLoop::None | FrameLoop::Swaps) => Some("the frame ended"),
            (Self::Dropped, FrameLoop::None) => Some("the program ended"),
            _ => None,
        }
    }
}

/// The sorts of event that an observer can ask for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Topic {
    Before,
    /// `After` a sound vertex of a primitive.
    Vertex,
    /// `After` a `begin`, an `end`, an attribute or an evaluated vertex.
    Primitive,
    /// `After` a [`Command::Matrix`].
    Transform,
    /// `After` a [`Command::Set`].
    Setting,
    /// `After` a call of a list, or a mesh in one.
    List,
    /// `After` a label. Labels become commands only while something listens to this.
    Label,
    /// `After` any other command, such as a clear or a vertex that is outside any primitive or not finite.
    Command,
    Error,
    Draw,
    Block,
    Client,
    /// `Made` and `Read`.
    Resource,
    Frame,
    /// No event, but each command through [`Observer::rewrite`](super::Observer::rewrite).
    Rewrite,
}

impl Topic {
    /// The topics of events.
    pub const ALL: [Self; 14] = {
        use Topic::*;
        [
            Before, Vertex, Primitive, Transform, Setting, List, Label, Command, Error, Draw, Block, Client,
            Resource, Frame,
        ]
    };
}

impl Event<'_> {
    #[inline(always)]
    pub fn topic(&self, is_in_primitive: bool) -> Topic {
        use Command::*;
        match self {
            Self::Before(..) => Topic::Before,
            Self::After(command, _) => match command {
                Vertex([x, y, z, w]) | Element(state::Vertex { position: [x, y, z, w], .. })
                    if is_in_primitive && (x + y + z + w).is_finite() =>
                {
                    Topic::Vertex
                }
                Begin(_) | End | Color(_) | Normal(_) | TexCoord(_) | EdgeFlag(_) => Topic::Primitive,
                EvalCoord(..) | EvalPoint(..) => Topic::Primitive,
                Matrix(_) => Topic::Transform,
                Set(_) => Topic::Setting,
                CallList(_) | CallLists(_) | Replay(_) | Draw(_) => Topic::List,
                Label(_) => Topic::Label,
                _ => Topic::Command,
            },
            Self::Error { .. } => Topic::Error,
            Self::Draw(_) => Topic::Draw,
            Self::Enter(..) | Self::Leave(_) => Topic::Block,
            Self::Client(..) => Topic::Client,
            Self::Made(..) | Self::Read => Topic::Resource,
            Self::Frame(_) => Topic::Frame,
        }
    }
}
