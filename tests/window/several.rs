//! Several windows, and subwindows.

use std::cell::RefCell;
use std::rc::Rc;

use glstack::prelude::*;
use glstack::testing::TestWindow;

use crate::support::*;

pub const GREEN: Option<[u8; 4]> = Some([0, 255, 0, 255]);
pub const WHITE: Option<[u8; 4]> = Some([255; 4]);

type Log = Rc<RefCell<Vec<String>>>;

/// One colour, but for a black bottom left corner. It logs what it hears after the current window's number.
pub struct Tile {
    color: [i32; 3],
    log: Log,
}

impl Tile {
    fn note(&self, gl: &Gl, line: String) {
        let line = format!("{} {line}", gl.get_window());
        println!("> {line}");
        self.log.borrow_mut().push(line);
    }

    fn another(&self, color: [i32; 3]) -> Self {
        Self { color, log: self.log.clone() }
    }

    /// Blue window 1 has red subwindow 2 at (20, 10), which has white subwindow 3 at (30, 20). Window 4 is green.
    pub fn first() -> Self {
        Self { color: [0, 0, 1], log: Log::default() }
    }
}

impl App for Tile {
    fn init(&mut self, gl: &mut Gl) {
        gl.clear_color(self.color[0], self.color[1], self.color[2], 1);
        if gl.get_window() == 1 {
            let red = gl.create_sub_window(1, 20, 10, 100, 80, self.another([1, 0, 0]));
            let white = gl.create_sub_window(red, 30, 20, 20, 20, self.another([1, 1, 1]));
            let second = Window::new("second").size(120, 90).position(400, 0);
            let green = gl.create_window(second, self.another([0, 1, 0]));
            assert_eq!([red, white, green, gl.get_window()], [2, 3, 4, 4]);
            gl.create_menu(Self::menu);
            gl.add_menu_entry("Seven", 7);
            gl.attach_menu(GLUT_RIGHT_BUTTON);
            gl.set_window(1);
            gl.attach_menu(GLUT_RIGHT_BUTTON);
        }
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        self.note(gl, format!("reshape {width} {height}"));
        gl.viewport(0, 0, width, height);
    }

    fn display(&mut self, gl: &mut Gl) {
        self.note(gl, "display".into());
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.color3(0, 0, 0);
        gl.rect(-1, -1, -0.8, -0.8);
        gl.swap_buffers();
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, x: i32, y: i32) {
        self.note(gl, format!("key {key} {x} {y}"));
        match key {
            'd' => gl.destroy_window(gl.get_window()),
            'n' => {
                _ = gl.create_window(
                    Window::new("late").size(50, 50).position(400, 200),
                    self.another([1, 0, 0]),
                )
            }
            'q' => gl.leave_main_loop(),
            'w' => {
                gl.set_window(2);
                gl.clear_color(0, 1, 0, 1);
                gl.post_redisplay();
            }
            _ => {}
        }
    }

    fn mouse(&mut self, gl: &mut Gl, _: MouseButton, state: ButtonState, x: i32, y: i32) {
        self.note(gl, format!("{state} {x} {y}"));
    }

    fn entry(&mut self, gl: &mut Gl, state: Entry) {
        self.note(gl, state.to_string());
    }

    fn timer(&mut self, gl: &mut Gl, value: i32) {
        self.note(gl, format!("timer {value} at {}", gl.get(GLUT_ELAPSED_TIME)));
    }

    fn menu(&mut self, gl: &mut Gl, value: i32) {
        self.note(gl, format!("menu {value} of {:?}", self.color));
    }

    fn close(&mut self, gl: &mut Gl) {
        self.note(gl, "close".into());
    }
}

/// What all the windows hear while a script plays.
fn heard(window: &mut TestWindow<Tile>, script: &str) -> Vec<String> {
    window.app().log.take();
    window.play(script).unwrap();
    window.app().log.take()
}

#[test]
fn windows_are_numbered_shaped_and_drawn_in_order() {
    let mut window = open(Tile::first());
    let shaped = ["1 reshape 300 200", "4 reshape 120 90", "2 reshape 100 80", "3 reshape 20 20"];
    assert_eq!(
        window.app().log.take(),
        [shaped, ["1 display", "2 display", "3 display", "4 display"]].concat()
    );
    assert_eq!(window.windows(), [1, 2, 3, 4]);
    assert_eq!(window.app_of::<Tile>(4).unwrap().color, [0, 1, 0]);
    assert!(window.app_of::<Diary>(4).is_none() && window.picture_of(5).is_none());

    // freeglut 3.4 gives these answers.
    let gl = window.gl();
    for (id, facts) in [(1, [0, 1, 0, 0]), (2, [1, 1, 20, 10]), (3, [2, 0, 30, 20]), (4, [0, 0, 400, 0])] {
        gl.set_window(id);
        let queries = [GLUT_WINDOW_PARENT, GLUT_WINDOW_NUM_CHILDREN, GLUT_WINDOW_X, GLUT_WINDOW_Y];
        assert_eq!(queries.map(|query| gl.get(query)), facts);
        assert_eq!(gl.get_error(), GL_NO_ERROR);
        assert!(gl.warnings().is_empty());
    }
    assert_eq!(heard(&mut window, "key q"), ["1 key q 0 0", "3 close", "2 close", "1 close", "4 close"]);
}

#[test]
fn subwindows_cover_their_rectangles_and_leave_the_canvas_alone() {
    let mut window = open(Tile::first());
    let picture = window.picture();
    for (x, y, color) in
        [(19, 10, BLUE), (20, 9, BLUE), (20, 10, RED), (119, 89, RED), (120, 89, BLUE), (119, 90, BLUE)]
    {
        assert_eq!(picture.pixel(x, y), color, "({x}, {y})");
    }
    assert_eq!([picture.pixel(50, 30), picture.pixel(20, 89)], [WHITE, Some([0, 0, 0, 255])]);
    assert_eq!(window.gl().picture().pixel(50, 30), BLUE);
    assert_eq!(window.picture_of(4).unwrap().pixel(50, 30), GREEN);

    // The parent's menu lies over its subwindows.
    window.play("click 15 25 right").unwrap();
    assert_eq!(window.picture().pixel(40, 27), Some([250, 250, 252, 255]));
}

#[test]
fn a_subwindow_moves_resizes_hides_and_is_clipped_by_its_parent() {
    let mut window = open(Tile::first());
    let mut change = |id: i32, change: fn(&mut Gl)| {
        let gl = window.gl();
        gl.set_window(id);
        change(gl);
        (heard(&mut window, "wait 1"), window.picture())
    };
    let (log, picture) = change(3, |gl| gl.reshape_window(200, 30));
    assert_eq!(log, ["3 reshape 200 30", "3 display"]);
    assert_eq!([picture.pixel(119, 30), picture.pixel(120, 30)], [WHITE, BLUE]);
    let (_, picture) = change(2, |gl| gl.position_window(-40, -25));
    assert_eq!([picture.pixel(0, 0), picture.pixel(59, 54), picture.pixel(60, 54)], [WHITE, RED, BLUE]);
    assert_eq!(change(2, Gl::hide_window).1.pixel(0, 0), BLUE);
    assert!(change(3, Gl::post_redisplay).0.is_empty());
    assert_eq!(change(2, Gl::show_window).0, ["3 display"]);
    assert_eq!(change(2, |gl| gl.position_window(i32::MAX, i32::MIN)).1.pixel(0, 0), BLUE);
    assert_eq!(heard(&mut window, "move 5 5; key a"), ["1 GLUT_ENTERED", "1 key a 5 5"]);
}

#[test]
fn input_goes_to_the_subwindow_under_the_pointer_and_a_drag_stays_there() {
    let mut window = open(Tile::first());
    window.play("move 5 5").unwrap();
    assert_eq!(heard(&mut window, "move 55 36; key a"), ["1 GLUT_LEFT", "3 GLUT_ENTERED", "3 key a 5 6"]);
    let dragged = ["3 GLUT_LEFT", "2 GLUT_ENTERED", "2 GLUT_DOWN 5 5", "2 GLUT_UP 180 -5"];
    assert_eq!(heard(&mut window, "drag 25 15 200 5"), dragged);
    assert_eq!(heard(&mut window, "window 4; key a; window 3; key b"), ["4 key a 0 0", "3 key b 5 6"]);
    assert_eq!(heard(&mut window, "window 4; resize 60 40"), ["4 reshape 60 40", "4 display"]);
    let error = window.play("window 9").unwrap_err().to_string();
    assert!(error.contains("in `window 9`, there is no window 9 (open now: 1, 2, 3, 4)"), "{error}");
}

#[test]
fn set_window_turns_opengl_calls_to_another_window() {
    let mut window = open(Tile::first());
    assert_eq!(heard(&mut window, "window 4; key w a"), ["4 key w 0 0", "2 display", "4 key a 0 0"]);
    let picture = window.picture();
    assert_eq!([picture.pixel(0, 0), picture.pixel(20, 10)], [BLUE, GREEN]);
    window.gl().post_window_redisplay(4);
    assert_eq!(heard(&mut window, "wait 2"), ["4 display"]);
}

#[test]
fn timers_and_menus_are_shared() {
    let mut window = open(Tile::first());
    assert_eq!(heard(&mut window, "window 4; menu Seven"), ["4 menu 7 of [0, 0, 1]"]);
    let gl = window.gl();
    gl.timer_func(30, Tile::timer, 1);
    gl.set_window(4);
    gl.timer_func(10, Tile::timer, 2);
    assert_eq!(heard(&mut window, "wait 3"), ["4 timer 2 at 26", "1 timer 1 at 46"]);
}

#[test]
fn the_loop_ends_with_the_last_window() {
    let mut window = open(Tile::first());
    window.gl().timer_func(20, Tile::timer, 1);
    assert_eq!(heard(&mut window, "key d; wait 3"), ["1 key d 0 0", "3 close", "2 close", "1 close"]);
    assert_eq!((window.windows(), window.picture().pixel(50, 30)), (vec![4], GREEN));
    assert_eq!(heard(&mut window, "key n"), ["4 key n 0 0", "5 reshape 50 50", "5 display"]);
    assert_eq!(heard(&mut window, "key d d"), ["4 key d 0 0", "4 close", "5 key d 0 0", "5 close"]);
    assert!(window.is_closed());
}

#[test]
fn bad_calls_are_refused_and_change_no_window() {
    fn blank(_: &mut Gl) {}
    let mut window = open(Tile::first());
    let gl = window.gl();
    let mut refuses = |code, call: fn(&mut Gl)| {
        call(gl);
        assert_eq!((gl.get_window(), gl.get_error()), (1, code));
    };
    refuses(GL_INVALID_VALUE, |gl| gl.set_window(0));
    refuses(GL_INVALID_VALUE, |gl| gl.post_window_redisplay(5));
    refuses(GL_INVALID_VALUE, |gl| assert_eq!(gl.create_sub_window(5, 0, 0, 9, 9, blank), 0));
    refuses(GL_INVALID_VALUE, |gl| assert_eq!(gl.create_sub_window(1, 0, 0, 0, 9, blank), 0));
    refuses(GL_INVALID_OPERATION, |gl| _ = gl.record(|gl| gl.set_window(2)));
    refuses(GL_INVALID_OPERATION, |gl| gl.with_canvas(4, 4, |gl| gl.set_window(2)));
    refuses(GL_INVALID_OPERATION, |gl| gl.with_primitive(GL_POINTS, |gl| gl.set_window(2)));
    assert_eq!(window.windows(), [1, 2, 3, 4]);

    let gl = window.gl();
    assert_eq!((0..99).map(|_| gl.create_sub_window(1, 0, 0, 1, 1, blank)).max(), Some(64));
    assert_eq!(gl.get_error(), GL_OUT_OF_MEMORY);

    let mut gl = Gl::headless(4, 4).unwrap();
    assert_eq!((gl.create_window(Window::new("none"), blank), gl.get_error()), (0, GL_INVALID_OPERATION));
}

#[test]
fn each_top_level_window_has_a_screenshot() {
    let child = Child::new("several::each_top_level_window_has_a_screenshot", || {
        Window::new("first").run(Tile::first())
    });
    let variables = [
        ("GLSTACK_SCREENSHOT", "out.png"),
        ("GLSTACK_INPUT", "window 4; key w"),
        ("GLSTACK_TRACE", "out.html"),
    ];
    let (succeeded, errors) = child.run(&variables);
    assert!(succeeded, "{errors}");
    assert_eq!(child.files(), ["out-window4.png", "out.html", "out.png"]);
    assert_eq!([child.picture("out.png").pixel(0, 0), child.picture("out.png").pixel(20, 10)], [BLUE, GREEN]);
    assert_eq!(child.picture("out-window4.png").pixel(119, 89), GREEN);
}
