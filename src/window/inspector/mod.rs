//! The inspector's window: a program's picture, the same frame from outside, and its calls with numbers that
//! can be dragged. `explain::inspect` captures the frame and applies the changes.
//!
//! It takes the place of a top-level window's picture, so every host shows it, and scripts drive it, as they
//! do any window. The program's canvas keeps its size meanwhile.

mod calls;
mod details;
mod field;
mod font;
mod gizmos;
mod host;
mod input;
mod layout;
mod orbit;
mod outside;
mod painter;
mod pick;
mod product;
mod sheet;
mod sight;
mod surface;
#[cfg(test)]
mod tests;
mod views;

use std::collections::HashSet;
use std::time::Duration;

pub(super) use layout::SIZE;

use self::field::Typing;
use self::font::Face;
use self::input::Drag;
use self::layout::Layout;
use self::painter::Painter;
use self::sheet::*;
use self::views::Views;
use crate::base::notation::counted;
use crate::explain::inspect::{CallId, Capture, Sources};

pub(super) struct Inspector {
    /// The window that is inspected, and the top-level one that shows it.
    window: i32,
    top: i32,
    /// On the program's clock.
    opened: Duration,
    /// While the program is paused, whether its clock is one that runs by itself.
    pause: Option<bool>,
    /// Whether a paused program is to be drawn nevertheless.
    wants_frame: bool,
    /// The number of a frame that does not show the latest changes.
    outdated: Option<u64>,
    layout: Layout,
    painter: Painter,
    views: Views,
    sources: Sources,

    pointer: Option<[f32; 2]>,
    /// Whether the mouse works the program while it is over its picture, and does not pick.
    passes_mouse: bool,
    drag: Option<Drag>,
    typing: Option<Typing>,
    chosen: Option<CallId>,
    picked: Option<views::Picked>,
    /// The rows that are folded or unfolded, against their habit.
    toggled: HashSet<CallId>,
    first_row: usize,
    /// Whether the changed lines stand in place of the details.
    shows_changes: bool,
    /// Why the last change was refused.
    refusal: Option<String>,
}

impl Inspector {
    fn new(window: i32, top: i32, opened: Duration) -> Self {
        Self {
            window,
            top,
            opened,
            pause: None,
            wants_frame: false,
            outdated: None,
            layout: Layout::new(SIZE.map(f64::from)),
            painter: Painter::new(),
            views: Views::default(),
            sources: Sources::default(),
            pointer: None,
            passes_mouse: false,
            drag: None,
            typing: None,
            chosen: None,
            picked: None,
            toggled: HashSet::new(),
            first_row: 0,
            shows_changes: false,
            refusal: None,
        }
    }

    fn sheet(&mut self, capture: &Capture) -> Sheet {
        let mut sheet = Sheet::new(self.pointer.filter(|_| self.drag.is_none()));
        self.show_bar(&mut sheet, capture);
        self.show_picture(&mut sheet);
        self.show_outside(&mut sheet, &capture.frame);
        self.show_calls(&mut sheet, &capture.frame);
        self.show_details(&mut sheet, &capture.frame);
        sheet
    }

    fn show_bar(&self, sheet: &mut Sheet, capture: &Capture) {
        let (mut bar, is_paused, changes) = (self.layout.bar, self.pause.is_some(), capture.edits.count());
        bar.cut_left(4.0);
        sheet.write(&mut bar.cut_left(84.0), Face::Bold, INK, "Inspector");
        let mut time = bar.cut_left(140.0);
        sheet.button(&mut time, "Step", Some(Control::Step), false);
        sheet.button(&mut time, if is_paused { "Resume" } else { "Pause" }, Some(Control::Pause), is_paused);
        bar.cut_left(12.0);
        sheet.write(&mut bar.cut_left(100.0), Face::Plain, SOFT, &format!("frame {}", capture.frame.number));
        sheet.button(&mut bar, "Close", Some(Control::Close), false);
        bar.cut_right(12.0);
        sheet.button(&mut bar, "Reset", (changes > 0).then_some(Control::Reset), false);
        sheet.button(&mut bar, "Print changes", (changes > 0).then_some(Control::Print), self.shows_changes);
        if changes > 0 {
            sheet.write_right(
                &mut bar,
                Face::Plain,
                WARNING,
                &(counted(changes as u64, "change", "changes") + "  "),
            );
        }
        self.refusal.iter().for_each(|why| _ = sheet.write(&mut bar, Face::Plain, WARNING, why));
    }
}
