//! One open menu: where it lies in the window, and which of its rows show.

use std::ops::Range;

use crate::gl::Gl;
use crate::gl::glut::menus::Item;
use crate::gl::shapes::{BitmapFont, GLUT_BITMAP_HELVETICA_12, GLUT_BITMAP_HELVETICA_18};

/// The measures of a menu, in canvas pixels.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Style {
    pub(super) font: BitmapFont,
    pub(super) row: i32,
    /// From the top of a row down to its text's baseline.
    pub(super) baseline: i32,
    /// Between the frame and the rows. Other gaps are multiples of it.
    pub(super) gap: i32,
}

impl Style {
    fn of(gl: &Gl) -> Self {
        if gl.pixel_ratio() < 1.4 {
            Self { font: GLUT_BITMAP_HELVETICA_12, row: 22, baseline: 16, gap: 4 }
        } else {
            Self { font: GLUT_BITMAP_HELVETICA_18, row: 34, baseline: 24, gap: 6 }
        }
    }
}

/// `x` and `y` count from the window's top left corner, as the pointer does.
#[derive(Clone, PartialEq)]
pub(super) struct Panel {
    pub(super) menu: i32,
    /// A copy, so that a timer can change the menu while it is open.
    pub(super) items: Vec<Item>,
    pub(super) style: Style,
    pub(super) x: Range<i32>,
    pub(super) y: Range<i32>,
    /// The items in view: all of them, unless the window is too low.
    pub(super) shown: Range<usize>,
    pub(super) highlight: Option<usize>,
}

impl Panel {
    /// Lays a menu out inside the window, to the right or else the left of the columns `beside`,
    /// and from row `top` down if there is room. An empty or destroyed menu has no panel.
    pub(super) fn new(gl: &Gl, menu: i32, beside: Range<i32>, top: i32) -> Option<Self> {
        let (window_width, window_height) = gl.size();
        let style = Style::of(gl);
        let items = gl.glut().shared.menus.items(menu).to_vec();
        let text = items.iter().map(|item| gl.bitmap_length(style.font, &item.label)).max()?;
        let width = text.saturating_add(10 * style.gap).max(4 * style.row).min(window_width);
        let rows = items.len().min(((window_height - 2 * style.gap) / style.row).max(1) as usize);
        let height = rows as i32 * style.row + 2 * style.gap;

        let room_on_right = window_width.saturating_sub(beside.end);
        let on_right = room_on_right >= width || room_on_right >= beside.start;
        let left = if on_right { beside.end } else { beside.start - width };
        let left = left.min(window_width - width).max(0);
        let top = top.min(window_height - height).max(0);
        Some(Self {
            menu,
            items,
            style,
            x: left..left + width,
            y: top..top + height,
            shown: 0..rows,
            highlight: None,
        })
    }

    pub(super) fn contains(&self, [x, y]: [i32; 2]) -> bool {
        self.x.contains(&x) && self.y.contains(&y)
    }

    /// The top of a shown item's row.
    pub(super) fn top_of(&self, item: usize) -> i32 {
        self.y.start + self.style.gap + (item - self.shown.start) as i32 * self.style.row
    }

    pub(super) fn item_at(&self, y: i32) -> Option<usize> {
        self.shown.clone().find(|&item| (0..self.style.row).contains(&(y - self.top_of(item))))
    }

    /// Moves the view down the items, or up for a negative number.
    pub(super) fn scroll(&mut self, rows: isize) {
        let first = self.shown.start.saturating_add_signed(rows).min(self.items.len() - self.shown.len());
        self.shown = first..first + self.shown.len();
    }

    /// Highlights the next or the previous item, round the ends, and brings it into view.
    pub(super) fn step(&mut self, down: bool) {
        let count = self.items.len();
        let item = match self.highlight {
            Some(item) => (item + if down { 1 } else { count - 1 }) % count,
            None if down => 0,
            None => count - 1,
        };
        self.highlight = Some(item);
        self.scroll(item as isize - item.clamp(self.shown.start, self.shown.end - 1) as isize);
    }
}
