//! What the inspector shows, as a list of marks, and which of its parts answer the mouse.

use super::font::Face;
use crate::explain::inspect::CallId;

/// `0xRRGGBBAA`. These are the trace page's.
pub(super) type Color = u32;
pub(super) const PAGE: Color = 0x0c0f16ff;
pub(super) const PANEL: Color = 0x151a24ff;
pub(super) const SUNK: Color = 0x10141dff;
pub(super) const LINE: Color = 0x272f3fff;
pub(super) const INK: Color = 0xe4e8f1ff;
pub(super) const SOFT: Color = 0x9ba6bcff;
pub(super) const FAINT: Color = 0x6b768cff;
pub(super) const ACCENT: Color = 0x7aa2ffff;
pub(super) const CHOSEN: Color = 0x202d4dff;
pub(super) const DRAW: Color = 0x6fdb9aff;
pub(super) const LABEL: Color = 0xf2cd6bff;
pub(super) const WARNING: Color = 0xf5bd4fff;
pub(super) const AXES: [Color; 3] = [0xff5c5cff, 0x54d96bff, 0x5c9effff];

/// The height of a line of text.
pub(super) const ROW: f32 = 20.0;

pub(super) fn faded(color: Color, opacity: f32) -> Color {
    color & !0xff | (opacity * 255.0) as u32
}

/// In pixels from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rect {
    pub x: f32,
    pub y: f32,
    pub width: f32,
    pub height: f32,
}

impl Rect {
    pub fn new(x: f32, y: f32, width: f32, height: f32) -> Self {
        Self { x, y, width, height }
    }

    pub fn around([x, y]: [f32; 2], reach: f32) -> Self {
        Self::new(x - reach, y - reach, 2.0 * reach, 2.0 * reach)
    }

    pub fn contains(self, [x, y]: [f32; 2]) -> bool {
        (self.x..self.x + self.width).contains(&x) && (self.y..self.y + self.height).contains(&y)
    }

    pub fn inset(self, across: f32, down: f32) -> Self {
        Self::new(self.x + across, self.y + down, self.width - 2.0 * across, self.height - 2.0 * down)
    }

    /// These cut a strip off one side, and return it.
    pub fn cut_left(&mut self, width: f32) -> Self {
        let width = width.min(self.width).max(0.0);
        (self.x, self.width) = (self.x + width, self.width - width);
        Self { x: self.x - width, width, ..*self }
    }

    pub fn cut_right(&mut self, width: f32) -> Self {
        let width = width.min(self.width).max(0.0);
        self.width -= width;
        Self { x: self.x + self.width, width, ..*self }
    }

    pub fn cut_top(&mut self, height: f32) -> Self {
        let height = height.min(self.height).max(0.0);
        (self.y, self.height) = (self.y + height, self.height - height);
        Self { y: self.y - height, height, ..*self }
    }

    pub fn cut_bottom(&mut self, height: f32) -> Self {
        let height = height.min(self.height).max(0.0);
        self.height -= height;
        Self { y: self.y + self.height, height, ..*self }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum View {
    Picture,
    Outside,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Control {
    Pause,
    Step,
    Reset,
    Print,
    Close,
    /// Switches the mouse between picking and the program.
    Mouse,
    NextCamera,
    Fit {
        whole_frustum: bool,
    },
    View(View),
    Choose(CallId),
    Fold(CallId),
    Switch(CallId),
    /// With the call before it.
    Swap(CallId),
    Argument(CallId, usize),
    Scroll,
}

pub(super) enum Mark {
    /// With the radius of its corners.
    Fill(Rect, f32, Color),
    /// From its left end, with its middle at this height.
    Text([f32; 2], Face, Color, String),
    Image(Rect, View),
}

#[derive(Default)]
pub(super) struct Sheet {
    pub marks: Vec<Mark>,
    /// A later one covers an earlier one.
    zones: Vec<(Rect, Control)>,
    pub pointer: Option<[f32; 2]>,
}

impl Sheet {
    pub fn new(pointer: Option<[f32; 2]>) -> Self {
        Self { pointer, ..Self::default() }
    }

    pub fn control_at(&self, point: [f32; 2]) -> Option<Control> {
        self.zones.iter().rfind(|(rect, _)| rect.contains(point)).map(|(_, control)| *control)
    }

    pub fn is_hovered(&self, rect: Rect) -> bool {
        self.pointer.is_some_and(|pointer| rect.contains(pointer))
    }

    pub fn zone(&mut self, rect: Rect, control: Control) {
        self.zones.push((rect, control));
    }

    pub fn fill(&mut self, rect: Rect, radius: f32, color: Color) {
        if rect.width > 0.0 && rect.height > 0.0 {
            self.marks.push(Mark::Fill(rect, radius.min(rect.width / 2.0).min(rect.height / 2.0), color));
        }
    }

    pub fn boxed(&mut self, rect: Rect, radius: f32, border: Color, inside: Color) {
        self.fill(rect, radius, border);
        self.fill(rect.inset(1.0, 1.0), radius - 1.0, inside);
    }

    /// Writes at the left of a line, and cuts off the room that it took.
    pub fn write(&mut self, line: &mut Rect, face: Face, color: Color, text: &str) -> Rect {
        let text = if line.height < 14.0 { String::new() } else { face.fitted(text, line.width) };
        let taken = line.cut_left(face.width(&text));
        self.marks.push(Mark::Text([taken.x, taken.y + taken.height / 2.0], face, color, text));
        taken
    }

    pub fn write_right(&mut self, line: &mut Rect, face: Face, color: Color, text: &str) {
        self.write(&mut line.cut_right(face.width(text)), face, color, text);
    }

    /// Writes whole words on as many lines as they need, from the top of `area`.
    pub fn paragraph(&mut self, area: &mut Rect, color: Color, text: &str) {
        let mut line = area.cut_top(ROW - 2.0);
        for word in text.split_inclusive(' ') {
            if Face::Plain.width(word) > line.width && line.x > area.x {
                line = area.cut_top(ROW - 2.0);
            }
            self.write(&mut line, Face::Plain, color, word);
        }
    }

    /// Puts a button at the right of a line. With no control it is greyed out.
    pub fn button(&mut self, line: &mut Rect, text: &str, control: Option<Control>, is_on: bool) {
        let rect =
            line.cut_right((Face::Plain.width(text) + 20.0).round()).inset(0.0, (line.height - 24.0) / 2.0);
        line.cut_right(6.0);
        let is_lit = is_on || (control.is_some() && self.is_hovered(rect));
        self.boxed(rect, 6.0, if is_lit { ACCENT } else { LINE }, if is_on { CHOSEN } else { SUNK });
        self.write(&mut rect.inset(9.5, 0.0), Face::Plain, if control.is_some() { INK } else { FAINT }, text);
        self.zones.extend(control.map(|control| (rect, control)));
    }

    /// Draws a panel, and returns what is left of its heading's line.
    pub fn panel(&mut self, mut rect: Rect, title: &str) -> Rect {
        self.boxed(rect, 7.0, LINE, PANEL);
        let mut heading = rect.cut_top(super::layout::HEADING).inset(6.0, 0.0);
        heading.cut_left(6.0);
        self.write(&mut heading, Face::Bold, INK, title);
        heading.cut_left(10.0);
        heading
    }
}
