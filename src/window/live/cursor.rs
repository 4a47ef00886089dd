//! GLUT's cursors by the names that desktops and CSS share.

use cursor_icon::CursorIcon;

use crate::gl::glut::constants::*;

impl Cursor {
    pub(in crate::window) fn icon(self) -> CursorIcon {
        match self {
            GLUT_CURSOR_RIGHT_ARROW | GLUT_CURSOR_LEFT_ARROW => CursorIcon::Default,
            GLUT_CURSOR_INHERIT | GLUT_CURSOR_NONE => CursorIcon::Default,
            GLUT_CURSOR_INFO => CursorIcon::Pointer,
            GLUT_CURSOR_DESTROY => CursorIcon::NotAllowed,
            GLUT_CURSOR_HELP => CursorIcon::Help,
            GLUT_CURSOR_CYCLE => CursorIcon::Move,
            GLUT_CURSOR_SPRAY => CursorIcon::Cell,
            GLUT_CURSOR_WAIT => CursorIcon::Wait,
            GLUT_CURSOR_TEXT => CursorIcon::Text,
            GLUT_CURSOR_CROSSHAIR | GLUT_CURSOR_FULL_CROSSHAIR => CursorIcon::Crosshair,
            GLUT_CURSOR_UP_DOWN => CursorIcon::NsResize,
            GLUT_CURSOR_LEFT_RIGHT => CursorIcon::EwResize,
            GLUT_CURSOR_TOP_SIDE => CursorIcon::NResize,
            GLUT_CURSOR_BOTTOM_SIDE => CursorIcon::SResize,
            GLUT_CURSOR_LEFT_SIDE => CursorIcon::WResize,
            GLUT_CURSOR_RIGHT_SIDE => CursorIcon::EResize,
            GLUT_CURSOR_TOP_LEFT_CORNER => CursorIcon::NwResize,
            GLUT_CURSOR_TOP_RIGHT_CORNER => CursorIcon::NeResize,
            GLUT_CURSOR_BOTTOM_RIGHT_CORNER => CursorIcon::SeResize,
            GLUT_CURSOR_BOTTOM_LEFT_CORNER => CursorIcon::SwResize,
        }
    }
}
