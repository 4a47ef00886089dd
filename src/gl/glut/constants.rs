//! GLUT's constants, under their C names and with types. All of them work as `match` patterns.

use crate::base::enums::family;

family! {
    /// A key that types no character, as [`App::special`](super::App::special) gets it.
    SpecialKey {
        F1 = GLUT_KEY_F1 1,
        F2 = GLUT_KEY_F2 2,
        F3 = GLUT_KEY_F3 3,
        F4 = GLUT_KEY_F4 4,
        F5 = GLUT_KEY_F5 5,
        F6 = GLUT_KEY_F6 6,
        F7 = GLUT_KEY_F7 7,
        F8 = GLUT_KEY_F8 8,
        F9 = GLUT_KEY_F9 9,
        F10 = GLUT_KEY_F10 10,
        F11 = GLUT_KEY_F11 11,
        F12 = GLUT_KEY_F12 12,
        Left = GLUT_KEY_LEFT 100,
        Up = GLUT_KEY_UP 101,
        Right = GLUT_KEY_RIGHT 102,
        Down = GLUT_KEY_DOWN 103,
        PageUp = GLUT_KEY_PAGE_UP 104,
        PageDown = GLUT_KEY_PAGE_DOWN 105,
        Home = GLUT_KEY_HOME 106,
        End = GLUT_KEY_END 107,
        Insert = GLUT_KEY_INSERT 108,
        ShiftLeft = GLUT_KEY_SHIFT_L 112,
        ShiftRight = GLUT_KEY_SHIFT_R 113,
        CtrlLeft = GLUT_KEY_CTRL_L 114,
        CtrlRight = GLUT_KEY_CTRL_R 115,
        AltLeft = GLUT_KEY_ALT_L 116,
        AltRight = GLUT_KEY_ALT_R 117,
    }
}

family! {
    /// A mouse button. The wheel counts as two more, unless
    /// [`App::mouse_wheel`](super::App::mouse_wheel) is written.
    MouseButton {
        Left = GLUT_LEFT_BUTTON 0,
        Middle = GLUT_MIDDLE_BUTTON 1,
        Right = GLUT_RIGHT_BUTTON 2,
        WheelUp = GLUT_WHEEL_UP 3,
        WheelDown = GLUT_WHEEL_DOWN 4,
    }
}

family! {
    /// Whether a button was pressed or released.
    ButtonState { Down = GLUT_DOWN 0, Up = GLUT_UP 1 }
}

family! {
    /// Whether the pointer came into the window or went out of it.
    Entry { Left = GLUT_LEFT 0, Entered = GLUT_ENTERED 1 }
}

family! {
    /// Whether any of the window can be seen.
    Visibility { NotVisible = GLUT_NOT_VISIBLE 0, Visible = GLUT_VISIBLE 1 }
}

family! {
    /// Whether a pop-up menu is open.
    MenuStatus { NotInUse = GLUT_MENU_NOT_IN_USE 0, InUse = GLUT_MENU_IN_USE 1 }
}

family! {
    /// What [`Gl::set_key_repeat`](crate::Gl::set_key_repeat) takes.
    KeyRepeat { Off = GLUT_KEY_REPEAT_OFF 0, On = GLUT_KEY_REPEAT_ON 1, Default = GLUT_KEY_REPEAT_DEFAULT 2 }
}

family! {
    /// What [`Gl::get`](crate::Gl::get) can tell.
    WindowQuery {
        X = GLUT_WINDOW_X 100,
        Y = GLUT_WINDOW_Y 101,
        Width = GLUT_WINDOW_WIDTH 102,
        Height = GLUT_WINDOW_HEIGHT 103,
        StencilSize = GLUT_WINDOW_STENCIL_SIZE 105,
        DepthSize = GLUT_WINDOW_DEPTH_SIZE 106,
        Samples = GLUT_WINDOW_NUM_SAMPLES 120,
        Cursor = GLUT_WINDOW_CURSOR 122,
        ScreenWidth = GLUT_SCREEN_WIDTH 200,
        ScreenHeight = GLUT_SCREEN_HEIGHT 201,
        MenuItems = GLUT_MENU_NUM_ITEMS 300,
        FullScreen = GLUT_FULL_SCREEN 0x1FF,
        ElapsedTime = GLUT_ELAPSED_TIME 700,
        Parent = GLUT_WINDOW_PARENT 117,
        Children = GLUT_WINDOW_NUM_CHILDREN 118,
    }
}

family! {
    /// What [`Gl::game_mode_get`](crate::Gl::game_mode_get) can tell.
    GameModeQuery {
        Active = GLUT_GAME_MODE_ACTIVE 0,
        Possible = GLUT_GAME_MODE_POSSIBLE 1,
        Width = GLUT_GAME_MODE_WIDTH 2,
        Height = GLUT_GAME_MODE_HEIGHT 3,
        PixelDepth = GLUT_GAME_MODE_PIXEL_DEPTH 4,
        RefreshRate = GLUT_GAME_MODE_REFRESH_RATE 5,
        DisplayChanged = GLUT_GAME_MODE_DISPLAY_CHANGED 6,
    }
}

family! {
    /// A shape for the pointer. Each is shown as the nearest that the desktop has.
    Cursor {
        RightArrow = GLUT_CURSOR_RIGHT_ARROW 0,
        LeftArrow = GLUT_CURSOR_LEFT_ARROW 1,
        Info = GLUT_CURSOR_INFO 2,
        Destroy = GLUT_CURSOR_DESTROY 3,
        Help = GLUT_CURSOR_HELP 4,
        Cycle = GLUT_CURSOR_CYCLE 5,
        Spray = GLUT_CURSOR_SPRAY 6,
        Wait = GLUT_CURSOR_WAIT 7,
        Text = GLUT_CURSOR_TEXT 8,
        Crosshair = GLUT_CURSOR_CROSSHAIR 9,
        UpDown = GLUT_CURSOR_UP_DOWN 10,
        LeftRight = GLUT_CURSOR_LEFT_RIGHT 11,
        TopSide = GLUT_CURSOR_TOP_SIDE 12,
        BottomSide = GLUT_CURSOR_BOTTOM_SIDE 13,
        LeftSide = GLUT_CURSOR_LEFT_SIDE 14,
        RightSide = GLUT_CURSOR_RIGHT_SIDE 15,
        TopLeftCorner = GLUT_CURSOR_TOP_LEFT_CORNER 16,
        TopRightCorner = GLUT_CURSOR_TOP_RIGHT_CORNER 17,
        BottomRightCorner = GLUT_CURSOR_BOTTOM_RIGHT_CORNER 18,
        BottomLeftCorner = GLUT_CURSOR_BOTTOM_LEFT_CORNER 19,
        Inherit = GLUT_CURSOR_INHERIT 100,
        None = GLUT_CURSOR_NONE 101,
        FullCrosshair = GLUT_CURSOR_FULL_CROSSHAIR 102,
    }
}

bitflags::bitflags! {
    /// The modifier keys that are held. C's `m & GLUT_ACTIVE_SHIFT` is `m.contains(GLUT_ACTIVE_SHIFT)`.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Modifiers: u32 {
        /// Either Shift key.
        const SHIFT = 1;
        /// Either Control key.
        const CTRL = 2;
        /// Either Alt key, which is Option on a Mac.
        const ALT = 4;
    }
}

/// [`Modifiers::SHIFT`] by its C name.
pub const GLUT_ACTIVE_SHIFT: Modifiers = Modifiers::SHIFT;
/// [`Modifiers::CTRL`] by its C name.
pub const GLUT_ACTIVE_CTRL: Modifiers = Modifiers::CTRL;
/// [`Modifiers::ALT`] by its C name.
pub const GLUT_ACTIVE_ALT: Modifiers = Modifiers::ALT;
