//! What the inspector knows of a program: a frame's calls and drawings, and the user's changes to them.
//! Its window is in the `window` wing.

mod call;
mod capture;
mod edits;
mod frame;
mod inherit;
mod listing;
mod nesting;
mod op;
mod scene;

pub(crate) use call::{Call, CallId, Issued, Kind, Subject};
pub(crate) use capture::Capture;
pub(crate) use frame::Frame;
pub(crate) use inherit::Patch;
pub(crate) use listing::Sources;
pub(crate) use op::Op;
pub(crate) use scene::{Camera, Content, Item, Look, Role, Scene};
