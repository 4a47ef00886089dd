//! The inspector, driven by scripts. The truth for a change is the same program with that change in its source.

use std::cell::RefCell;
use std::rc::Rc;

use super::sheet::{Control, Mark, Sheet, View};
use crate::base::Picture;
use crate::base::enums::*;
use crate::explain::inspect::{CallId, Frame};
use crate::gl::Gl;
use crate::gl::glut::constants::*;
use crate::window::headless::{Script, VirtualWindow};
use crate::window::{App, Window};

const CHORD: &str = "key ctrl+shift+i";

struct Bench(VirtualWindow);

impl Bench {
    fn closed(app: impl App) -> Self {
        let mut bench = Self(VirtualWindow::new(&Window::new("").size(160, 120), app).unwrap());
        bench.play("wait 1");
        bench
    }

    fn open(app: impl App) -> Self {
        let mut bench = Self::closed(app);
        bench.play(CHORD);
        bench.0.program.main_picture();
        bench
    }

    fn play(&mut self, script: &str) {
        self.0.play(&Script::parse(script).unwrap()).unwrap();
    }

    fn gl(&mut self) -> &mut Gl {
        &mut self.0.program.gl
    }

    fn inspect<R>(&mut self, look: impl FnOnce(&mut super::Inspector, &Frame, Sheet) -> R) -> R {
        let program = &mut self.0.program;
        let inspector = program.inspector.as_mut().unwrap();
        let gl = program.gl.window_mut(inspector.window).unwrap();
        gl.with_capture(|_, capture| {
            let sheet = inspector.sheet(capture);
            look(inspector, &capture.frame, sheet)
        })
        .unwrap()
    }

    /// The `nth` listed call of this name.
    fn call(&mut self, name: &str, nth: usize) -> CallId {
        self.inspect(|_, frame, _| {
            frame.calls.iter().filter(|call| call.is_used && call.id.line.name == name).nth(nth).unwrap().id
        })
    }

    fn place(&mut self, control: Control) -> [i32; 2] {
        self.inspect(|_, _, sheet| {
            let points = (0..720).step_by(4).flat_map(|y| (0..1280).step_by(4).rev().map(move |x| [x, y]));
            points.into_iter().find(|at| sheet.control_at(at.map(|x| x as f32)) == Some(control)).unwrap()
        })
    }

    fn click(&mut self, control: Control) {
        let [x, y] = self.place(control);
        self.play(&format!("click {x} {y}"));
    }

    fn set(&mut self, name: &str, nth: usize, place: usize, number: &str) {
        let call = self.call(name, nth);
        self.click(Control::Argument(call, place));
        self.play(&format!("type {number}; key Enter"));
    }

    fn swap_up(&mut self, name: &str, nth: usize) {
        let call = self.call(name, nth);
        self.click(Control::Choose(call));
        self.click(Control::Swap(call));
    }

    fn text(&mut self) -> String {
        self.0.program.main_picture();
        let text = |mark: Mark| if let Mark::Text(.., text) = mark { Some(text) } else { None };
        self.inspect(|_, _, sheet| sheet.marks.into_iter().filter_map(text).collect())
    }

    fn changes(&mut self) -> Vec<String> {
        self.inspect(|inspector, frame, _| inspector.sources.changed_lines(frame))
    }

    /// Clicks on a pixel of the program's picture, and returns the chosen call.
    fn pick(&mut self, [x, y]: [i32; 2]) -> Option<CallId> {
        let rect = self.inspect(|inspector, _, _| inspector.picture_rect());
        let [x, y] =
            [rect.x + (x as f32 + 0.5) * rect.width / 160.0, rect.y + (y as f32 + 0.5) * rect.height / 120.0];
        self.play(&format!("click {} {}", x as i32, y as i32));
        self.inspect(|inspector, _, _| inspector.chosen)
    }
}

/// A lit arm with its shadow. Its lens is set in `reshape` and its light in `init`.
#[derive(Clone, Copy)]
struct Arm {
    fovy: f32,
    light_x: f32,
    distance: f32,
    angle: f32,
    /// Of the translation, the rotation and the scaling. Any other number is none of them.
    order: [usize; 3],
}

const ARM: Arm = Arm { fovy: 40.0, light_x: 2.0, distance: 7.0, angle: 30.0, order: [0, 1, 2] };

impl Arm {
    fn draw(&self, gl: &mut Gl) {
        for transform in self.order {
            match transform {
                0 => gl.translate(1, 0.5, 0),
                1 => gl.rotate(self.angle, 0, 0, 1),
                2 => gl.scale(1.5, 0.5, 1),
                _ => {}
            }
        }
        gl.solid_sphere(0.8, 12, 8);
    }

    fn picture(self) -> Picture {
        Bench::closed(self).gl().picture()
    }
}

impl App for Arm {
    fn init(&mut self, gl: &mut Gl) {
        gl.light(GL_LIGHT0, GL_POSITION, [self.light_x, 3.0, 0.0, 1.0]);
        [GL_LIGHT0.into(), GL_DEPTH_TEST, GL_NORMALIZE].into_iter().for_each(|switch| gl.enable(switch));
    }

    fn reshape(&mut self, gl: &mut Gl, width: i32, height: i32) {
        gl.viewport(0, 0, width, height);
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(self.fovy, 1.25, 1, 20);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.look_at(0, 2, self.distance, 0, 0, 0, 0, 1, 0);
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.enable(GL_LIGHTING);
        gl.with_matrix(|gl| gl.with_label("the arm", |gl| self.draw(gl)));
        gl.disable(GL_LIGHTING);
        gl.with_matrix(|gl| {
            gl.mult_matrix([1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1]);
            self.draw(gl);
        });
        gl.swap_buffers();
    }
}

#[test]
fn a_changed_argument_draws_what_the_changed_source_would() {
    let mut bench = Bench::open(ARM);
    let (mut arm, mut pictures) = (ARM, vec![ARM.picture()]);
    type Change = fn(&mut Arm);
    let changes: [(&str, usize, &str, Change); 4] = [
        ("rotate", 0, "-75.5", |arm| arm.angle = -75.5),
        ("perspective", 0, "55", |arm| arm.fovy = 55.0),
        ("light", 0, "-4", |arm| arm.light_x = -4.0),
        ("look_at", 2, "5,5", |arm| arm.distance = 5.5),
    ];
    for (name, place, number, change) in changes {
        bench.set(name, 0, place, number);
        change(&mut arm);
        assert!(!pictures.contains(&arm.picture()) && bench.gl().picture() == arm.picture(), "{name}");
        pictures.push(arm.picture());
    }
    let lines = bench.changes();
    let code: Vec<_> = lines.iter().filter(|line| !line.starts_with("//")).collect();
    let wanted = [
        "gl.light(GL_LIGHT0, GL_POSITION, [-4.0, 3.0, 0.0, 1.0]);",
        "gl.perspective(55.0, 1.25, 1, 20);",
        "gl.look_at(0, 2, 5.5, 0, 0, 0, 0, 1, 0);",
        "1 => gl.rotate(-75.5, 0, 0, 1),",
    ];
    assert_eq!(code, wanted);
    assert!(lines[0].starts_with(&format!("// {}:", file!())));
    bench.click(Control::Reset);
    assert!(bench.gl().picture() == pictures[0] && bench.gl().warnings().is_empty());
}

#[test]
fn a_drag_changes_a_number_as_it_goes_and_closing_takes_it_back() {
    let mut bench = Bench::open(ARM);
    let call = bench.call("perspective", 0);
    let [x, y] = bench.place(Control::Argument(call, 0));
    bench.play(&format!("press {x} {y}; move {} {y}", x + 20));
    assert!(bench.gl().picture() == Arm { fovy: 50.0, ..ARM }.picture());
    bench.play(&format!("release {x} {y}; drag {x} {y} {} {y}; key Escape", x - 10));
    assert!(bench.0.program.main_picture() == ARM.picture());
}

#[test]
fn transforms_can_be_put_in_any_order_and_switched_off() {
    let mut bench = Bench::open(ARM);
    let swaps = [
        ("rotate", [1, 0, 2]),
        ("scale", [1, 2, 0]),
        ("scale", [2, 1, 0]),
        ("translate", [2, 0, 1]),
        ("translate", [0, 2, 1]),
        ("rotate", [0, 1, 2]),
    ];
    for (name, order) in swaps {
        bench.swap_up(name, 0);
        assert!(bench.gl().picture() == Arm { order, ..ARM }.picture(), "{order:?}");
    }
    assert_eq!(bench.changes(), [""; 0]);
    bench.swap_up("rotate", 0);
    let call = bench.call("scale", 0);
    bench.click(Control::Switch(call));
    assert!(bench.gl().picture() == Arm { order: [1, 0, 9], ..ARM }.picture());
    let lines = bench.changes();
    assert!(
        lines[0].ends_with("in this order")
            && lines[1].contains("rotate")
            && lines[4].starts_with("// 2 => gl.scale"),
        "{lines:?}"
    );
}

#[test]
fn a_value_that_would_be_an_error_is_refused_in_words() {
    let mut bench = Bench::open(ARM);
    for (place, typed, words) in [
        (2, "20", "near equals far"),
        (0, "wide", "is not a number"),
        (0, "1e99", "is not a number"),
        (1, "NaN", "is not a number"),
    ] {
        bench.set("perspective", 0, place, typed);
        assert!(bench.text().contains(words) && bench.gl().picture() == ARM.picture(), "{typed}");
    }
}

#[test]
fn a_line_that_runs_with_many_values_is_changed_for_one() {
    let row = |second: i32| {
        move |gl: &mut Gl| {
            gl.clear(GL_COLOR_BUFFER_BIT);
            for x in [-3, second, 3] {
                gl.load_identity();
                gl.translate(f64::from(x) / 4.0, 0, 0);
                gl.rect(0, 0, 0.1, 0.1);
            }
        }
    };
    let mut bench = Bench::open(row(0));
    bench.set("translate", 1, 0, "0.25");
    assert!(bench.gl().picture() == Bench::closed(row(1)).gl().picture());
    assert!(bench.changes()[0].ends_with("(changed in 1 of the 3 times that it runs)"));
}

#[test]
fn a_black_window_explains_itself_and_what_is_out_of_view_can_be_picked() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.matrix_mode(GL_PROJECTION);
        gl.load_identity();
        gl.perspective(40, 1, 1, 10);
        gl.matrix_mode(GL_MODELVIEW);
        gl.load_identity();
        gl.translate(0, 0, 5);
        gl.color3(1, 0, 0);
        gl.solid_cube(2);
    });
    assert!(bench.text().contains("Of 1 drawing, 1 is behind the eye."));
    let (shown, rect) =
        (bench.0.program.main_picture(), bench.inspect(|inspector, _, _| inspector.outside_rect()));
    let pixels = (0..rect.height as i32)
        .flat_map(|y| (0..rect.width as i32).map(move |x| [x + rect.x as i32, y + rect.y as i32]));
    let dim: Vec<_> =
        pixels.filter(|&[x, y]| matches!(shown.pixel(x, y), Some([95..120, ..40, ..50, _]))).collect();
    assert!(dim.len() > 1000, "{}", dim.len());
    let [x, y] = dim[dim.len() / 2];
    bench.play(&format!("click {x} {y}"));
    let text = bench.text();
    assert!(
        ["solid_cube(2)", "12 triangles, behind the eye", "T(0, 0, 5)", "1, 0, 0"]
            .iter()
            .all(|part| text.contains(part)),
        "{text}"
    );
}

/// Each drawing has a colour of its own, so the picture itself says what drew each pixel.
#[test]
fn a_pick_finds_what_the_picture_shows() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        for i in 1..60 {
            let wave = |rate: f32| (i as f32 * rate).sin();
            gl.push_attrib(GL_ALL_ATTRIB_BITS);
            gl.viewport(i % 2 * 60, 0, 100, 120);
            gl.load_identity();
            gl.translate(0.7 * wave(1.7), 0.7 * wave(2.3), 0.5 * wave(3.1));
            gl.rotate(i * 37, 1, 2, 3);
            gl.color3ub(4 * i, 0, 0);
            let switches =
                [GL_DEPTH_TEST, GL_SCISSOR_TEST, GL_STENCIL_TEST, GL_CLIP_PLANE0.into(), GL_CULL_FACE];
            (0..5).filter(|bit| (i * 11) >> bit & 1 == 1).for_each(|bit| gl.enable(switches[bit]));
            gl.scissor(20, 10, 110, 70);
            gl.stencil_func(GL_GREATER, 2, !0);
            gl.stencil_op(GL_KEEP, GL_KEEP, GL_INCR);
            gl.clip_plane(GL_CLIP_PLANE0, [1, 1, 0, 0]);
            gl.line_width(5);
            gl.raster_pos2(0, 0);
            match i % 4 {
                0 => gl.solid_cube(0.5),
                1 => gl.rect(-0.4, -0.2, 0.4, 0.2),
                2 => gl.wire_cube(0.4),
                _ => gl.bitmap_string(crate::gl::shapes::GLUT_BITMAP_TIMES_ROMAN_24, "WM"),
            }
            gl.pop_attrib();
        }
    });
    let (picture, mut found) = (bench.gl().picture(), std::collections::BTreeSet::new());
    for pixel @ [x, y] in (0..150).map(|i| [i * 37 % 160, i * 53 % 119]) {
        let chosen = bench.pick(pixel).unwrap();
        let before = bench.inspect(|_, frame, _| {
            frame.calls[..frame.find(chosen).unwrap()]
                .iter()
                .filter(|call| call.id.line.name == "rotate" && call.is_used)
                .count()
        });
        assert_eq!(4 * before, picture.pixel(x, y).unwrap()[0].into(), "{pixel:?}");
        found.insert(before);
    }
    assert!(found.len() > 15, "{found:?}");
}

/// It never loads the identity, wipes what the mouse drew, and writes down all that it can tell.
#[derive(Clone, Default)]
struct Diarist(Rc<RefCell<Vec<String>>>);

impl Diarist {
    fn note(&self, what: impl std::fmt::Debug) {
        self.0.borrow_mut().push(format!("{what:?}"));
    }
}

impl App for Diarist {
    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.rotate(10, 0, 0, 1);
        gl.color3(0, 1, 0);
        gl.rect(0, 0, 0.5, 0.5);
        gl.timer_func(2000, |diarist: &mut Self, _, _| diarist.note("timer"), 0);
    }

    fn reshape(&mut self, _: &mut Gl, width: i32, height: i32) {
        self.note([width, height]);
    }

    fn mouse(&mut self, gl: &mut Gl, _: MouseButton, state: ButtonState, x: i32, y: i32) {
        self.note((state, x, y));
        gl.color3(1, 0, 1);
        gl.rect(-0.5, -0.5, 0, 0);
    }

    fn passive_motion(&mut self, _: &mut Gl, x: i32, y: i32) {
        self.note((x, y));
    }

    fn mouse_wheel(&mut self, _: &mut Gl, _: i32, direction: i32, _: i32, _: i32) {
        self.note(direction);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        let mut color = [0.0; 4];
        gl.get_floatv(GL_CURRENT_COLOR, &mut color);
        self.note((
            key,
            color,
            gl.modelview_matrix(),
            gl.stats(),
            gl.size(),
            gl.gen_texture(),
            gl.get_error(),
            gl.picture().rgba(),
        ));
        gl.post_redisplay();
    }
}

#[test]
fn looking_changes_nothing_that_the_program_can_tell() {
    let diary = |meanwhile: &str| {
        let diarist = Diarist::default();
        let mut bench = Bench::closed(diarist.clone());
        bench.play("click 5 5");
        for command in meanwhile.split(';') {
            bench.play(command);
            bench.0.program.main_picture();
        }
        bench.play("key a b; wait 200");
        diarist.0.take()
    };
    let looking = "click 150 250; drag 500 200 600 260; wheel 2; click 600 280; click 1000 110; key x Down; resize 900 500";
    assert_eq!(diary(&format!("{CHORD}; {looking}; {CHORD}")), diary("wait 1"));
}

#[test]
fn keys_and_the_mouse_can_reach_the_program_through_its_picture() {
    let diarist = Diarist::default();
    let mut bench = Bench::open(diarist.clone());
    bench.play("key a");
    bench.click(Control::Mouse);
    bench.play("key b");
    bench.pick([40, 100]);
    let diary = diarist.0.take();
    assert!(
        diary[1].starts_with("('a'")
            && diary[2] == "(40, 100)"
            && diary[3].ends_with("40, 100)")
            && diary.len() == 5
    );
    bench.click(Control::Mouse);
    assert!(bench.pick([70, 75]).is_some() && bench.text().contains("rect(-0.5, -0.5, 0, 0)"));
}

#[test]
fn time_stops_steps_and_goes_on() {
    struct Ticker(Rc<RefCell<Vec<f32>>>);
    impl App for Ticker {
        fn display(&mut self, gl: &mut Gl) {
            self.0.borrow_mut().push(gl.elapsed_seconds());
            gl.timer_func(100, |_: &mut Self, gl, _| gl.post_redisplay(), 0);
        }
    }
    let times = Rc::<RefCell<Vec<f32>>>::default();
    let mut bench = Bench::open(Ticker(times.clone()));
    bench.play("wait 20");
    bench.click(Control::Pause);
    let before = times.borrow().len();
    bench.play("wait 100");
    assert_eq!(times.borrow().len(), before);
    bench.click(Control::Step);
    bench.play("wait 100; key .; wait 100");
    assert_eq!(times.borrow().len(), before + 2);
    bench.play("key Space; wait 30");
    let times = times.take();
    assert!(
        times.len() > before + 5 && times.windows(2).all(|pair| (0.099..0.12).contains(&(pair[1] - pair[0]))),
        "{times:?}"
    );
}

#[test]
fn a_huge_frame_says_what_is_left_out() {
    let crowd = |count: usize| {
        move |gl: &mut Gl| {
            for i in 0..count {
                gl.load_identity();
                gl.translate(i as f32 / count as f32, 0, 0);
                gl.rect(0, 0, 0.01, 0.01);
            }
        }
    };
    assert!(!Bench::open(crowd(9000)).text().contains("out the last"));
    let text = Bench::open(crowd(31_000)).text();
    assert!(
        text.contains("leaves out the last 62,00") && text.contains("leave out 1,000 drawings"),
        "{text}"
    );
}

#[test]
fn a_subwindow_is_inspected_in_its_parent() {
    struct Parent;
    impl App for Parent {
        fn init(&mut self, gl: &mut Gl) {
            gl.create_sub_window(1, 0, 0, 160, 120, ARM);
        }

        fn display(&mut self, _: &mut Gl) {}
    }
    let mut bench = Bench::closed(Parent);
    bench.play(&format!("move 5 5; {CHORD}"));
    bench.set("rotate", 0, 0, "80");
    assert!(bench.0.program.picture(1).unwrap() == Arm { angle: 80.0, ..ARM }.picture());
    bench.gl().destroy_window(2);
    bench.play("wait 1");
    assert_eq!(bench.0.program.main_picture().width(), 160);
}

#[test]
fn random_input_breaks_nothing_and_closing_undoes_it() {
    let mut seed = 7_u32;
    let mut random = |most: u32| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 8) % most
    };
    let mut bench = Bench::open(ARM);
    for step in 0..600 {
        let (x, y) = if step % 3 == 0 {
            (random(1280), 50 + random(670))
        } else {
            (870 + random(400), 70 + random(420))
        };
        bench.play(&match random(6) {
            0 | 1 => format!("click {x} {y}"),
            2 => format!("click {} {y}", [884, 896, 908, 1232, 1252][random(5) as usize]),
            3 => format!("drag {x} {y} {} {}", random(3000) as i32 - 1000, random(720)),
            4 => format!("type {}; key Enter", ["0", "-1", "1e29", "1e-40", "180"][random(5) as usize]),
            _ => format!("wheel {}", random(9) as i32 - 4),
        });
        if step % 20 == 0 {
            bench.click(Control::View(View::Outside));
            bench.text();
            bench.changes();
        }
    }
    assert!(bench.changes().len() > 6);
    bench.play(CHORD);
    assert!(bench.0.program.main_picture() == ARM.picture() && bench.gl().warnings().is_empty());
}
