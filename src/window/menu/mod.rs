//! An open pop-up menu: its layout, its picture, and how it answers input.

mod paint;
mod panel;
mod popup;

pub(super) use popup::{Popup, Reaction};
