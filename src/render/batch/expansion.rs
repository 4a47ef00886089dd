//! What the geometry shader makes of the points, lines and outlines that core OpenGL cannot draw.

use super::Class;
use crate::base::enums::*;
use crate::state::State;

/// The largest point that every driver draws itself.
const MAX_DRIVER_POINT: f32 = 32.0;

/// What `shaders/geometry.glsl` puts out. All but the first are in window coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Figure {
    DriverLine,
    ThinLine,
    WideLine,
    SmoothLine,
    Square,
    Disc,
}

/// One variant of the geometry shader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub figure: Figure,
    /// Whether it is for [`Class::Dashes`].
    pub is_dash: bool,
    /// Only for [`Class::Outlines`].
    pub facing: Option<Facing>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Facing {
    pub front_face: Winding,
    /// The front and the back.
    pub shown: [bool; 2],
}

/// How each class is drawn under some state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Expansions {
    by_class: [Option<Expansion>; 5],
    /// For the lines that the driver draws.
    pub line_width: f32,
}

impl Expansions {
    pub const NONE: Self = Self { by_class: [None; _], line_width: 1.0 };

    /// The driver is left to draw lines up to `widest_driver_line`.
    pub fn new(state: &State, widest_driver_line: f32) -> Self {
        let plain = |figure| Expansion { figure, is_dash: false, facing: None };
        let point = match state.is_enabled(GL_POINT_SMOOTH) {
            true => Some(Figure::Disc),
            false => (state.point_size > MAX_DRIVER_POINT).then_some(Figure::Square),
        };
        let width = state.whole_line_width();
        let in_window = match state.is_enabled(GL_LINE_SMOOTH) {
            true => Figure::SmoothLine,
            false if width == 1.0 => Figure::ThinLine,
            false => Figure::WideLine,
        };
        let is_drivers = in_window != Figure::SmoothLine && width <= widest_driver_line;
        let line = (!is_drivers).then_some(plain(in_window));
        let dash = Some(Expansion { is_dash: true, ..plain(in_window) });
        let outline = state.polygon.modes.contains(&GL_LINE).then(|| {
            let stays = is_drivers && !state.is_enabled(GL_POLYGON_OFFSET_LINE) && !state.viewport.is_inset();
            let shown = [0, 1].map(|side| state.polygon_mode(side).is_some());
            let facing = Some(Facing { front_face: state.polygon.front_face, shown });
            Expansion { facing, ..plain(if stays { Figure::DriverLine } else { in_window }) }
        });
        Self {
            by_class: [point.map(plain), line, None, outline, dash],
            line_width: if is_drivers { width } else { 1.0 },
        }
    }

    #[inline]
    pub fn of(&self, class: Class) -> Option<Expansion> {
        self.by_class[class as usize]
    }
}
