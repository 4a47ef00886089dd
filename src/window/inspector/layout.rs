//! Where the inspector's panels are.

use super::sheet::Rect;

/// The size that the window asks for.
pub(in crate::window) const SIZE: [i32; 2] = [1280, 720];
/// In a smaller window everything is drawn smaller.
const LEAST: [f64; 2] = [1040.0, 600.0];
pub(super) const HEADING: f32 = 34.0;
const GAP: f32 = 8.0;

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub size: [i32; 2],
    pub bar: Rect,
    pub picture: Rect,
    pub outside: Rect,
    pub details: Rect,
    pub calls: Rect,
}

impl Layout {
    /// For a window of this many logical pixels.
    pub fn new(window: [f64; 2]) -> Self {
        let shrunk = (0..2).map(|i| LEAST[i] / window[i].max(1.0)).fold(1.0, f64::max);
        let size = window.map(|side| ((side * shrunk).round() as i32).clamp(1, 4096));
        let mut rest = Rect::new(GAP, 0.0, size[0] as f32 - 2.0 * GAP, size[1] as f32 - GAP);
        let bar = rest.cut_top(44.0);
        let calls = rest.cut_right((0.32 * rest.width).round().min(520.0));
        rest.cut_right(GAP);
        let details = rest.cut_bottom(216.0);
        rest.cut_bottom(GAP);
        let picture = rest.cut_left((0.43 * rest.width).round());
        rest.cut_left(GAP);
        Self { size, bar, picture, outside: rest, details, calls }
    }
}

/// What a panel has under its heading.
pub(super) fn body(mut panel: Rect) -> Rect {
    panel.cut_top(HEADING);
    panel.cut_bottom(6.0);
    panel.inset(6.0, 0.0)
}

/// The largest rectangle of a picture's shape in the middle of `room`.
pub(super) fn fitted(room: Rect, [width, height]: [i32; 2]) -> Rect {
    let scale = (room.width / width as f32).min(room.height / height as f32);
    let [width, height] = [width, height].map(|side| (side as f32 * scale).round().max(1.0));
    Rect::new(
        room.x + ((room.width - width) / 2.0).floor(),
        room.y + ((room.height - height) / 2.0).floor(),
        width,
        height,
    )
}
