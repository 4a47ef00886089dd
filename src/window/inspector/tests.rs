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
        self.0.play(&Script::from_string(script).unwrap()).unwrap();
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

fn square(gl: &mut Gl) {
    gl.rect(0, 0, 0.4, 0.2);
}

#[test]
fn only_calls_in_neighbouring_rows_can_be_swapped() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.load_identity();
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.translate(0.1, 0, 0);
        square(gl);
        gl.frustum(0, 0, 0, 0, 0, 0);
        gl.rotate(5, 0, 0, 1);
        gl.scale(2, 1, 1);
        square(gl);
    });
    let followers: Vec<_> = bench.inspect(|_, frame, _| {
        let used = frame.calls.iter().filter(|call| call.is_used).filter_map(|call| call.issued());
        used.filter(|issued| issued.follows).map(|issued| issued.id.line.name).collect()
    });
    assert_eq!(followers, ["scale"]);
}

#[test]
fn a_frame_that_a_timer_draws_is_a_frame() {
    struct Spinner(f32);
    impl App for Spinner {
        fn init(&mut self, gl: &mut Gl) {
            self.timer(gl, 0);
        }

        fn timer(&mut self, gl: &mut Gl, _: i32) {
            self.0 += 1.0;
            self.display(gl);
            gl.timer_func(30, Self::timer, 0);
        }

        fn display(&mut self, gl: &mut Gl) {
            gl.clear(GL_COLOR_BUFFER_BIT);
            gl.load_identity();
            gl.rotate(self.0, 0, 0, 1);
            square(gl);
            gl.swap_buffers();
        }
    }
    let angles = |bench: &mut Bench| -> Vec<f64> {
        bench.inspect(|_, frame, _| {
            let rotations = frame.calls.iter().filter(|call| call.is_used && call.id.line.name == "rotate");
            rotations.map(|call| call.issued().unwrap().op.arguments()[0]).collect()
        })
    };
    let mut bench = Bench::open(Spinner(0.0));
    bench.play("wait 40");
    bench.click(Control::Pause);
    let [angle] = angles(&mut bench)[..] else { panic!("the frames have piled up") };
    bench.click(Control::Step);
    assert!(angle > 20.0 && angles(&mut bench) == [angle + 1.0]);
}

#[test]
fn redrawing_for_a_change_starts_no_second_beat() {
    struct Beater(Rc<RefCell<u32>>);
    impl App for Beater {
        fn timer(&mut self, gl: &mut Gl, _: i32) {
            *self.0.borrow_mut() += 1;
            gl.post_redisplay();
        }

        fn display(&mut self, gl: &mut Gl) {
            gl.load_identity();
            gl.translate(0, 0, 0);
            square(gl);
            gl.timer_func(200, Self::timer, 0);
        }
    }
    for is_paused in [false, true] {
        let beats = Rc::<RefCell<u32>>::default();
        let mut bench = Bench::open(Beater(beats.clone()));
        bench.play("wait 30");
        if is_paused {
            bench.click(Control::Pause);
        }
        ["1", "2", "3"].into_iter().for_each(|x| bench.set("translate", 0, 0, x));
        bench.play(CHORD);
        beats.take();
        bench.play("wait 120");
        assert!((9..=10).contains(&beats.take()), "{is_paused}");
    }
}

/// Its view is set once. Digits turn it, and after any other key so does each frame.
#[derive(Default)]
struct Turntable {
    spins: bool,
}

impl App for Turntable {
    fn init(&mut self, gl: &mut Gl) {
        gl.translate(0.25, 0, 0);
    }

    fn keyboard(&mut self, gl: &mut Gl, key: char, _: i32, _: i32) {
        match key.to_digit(10) {
            Some(digit) => gl.rotate(10 * digit, 0, 0, 1),
            None => self.spins = true,
        }
        gl.post_redisplay();
    }

    fn display(&mut self, gl: &mut Gl) {
        gl.clear(GL_COLOR_BUFFER_BIT);
        if self.spins {
            gl.rotate(1, 0, 0, 1);
            gl.post_redisplay();
        }
        square(gl);
    }
}

#[test]
fn each_transform_from_a_key_is_a_call_of_its_own() {
    let [mut bench, mut truth] = [Bench::open, Bench::closed].map(|start| start(Turntable::default()));
    bench.play("key 1 2 3");
    bench.set("rotate", 1, 0, "70");
    truth.play("key 1 7 3");
    assert!(bench.gl().picture() == truth.gl().picture());
}

#[test]
fn a_change_is_taken_out_of_a_product_that_has_grown_long() {
    let mut bench = Bench::open(Turntable::default());
    bench.play("key s");
    bench.set("translate", 0, 0, "-0.5");
    bench.play("wait 200");
    assert_eq!(bench.gl().modelview_matrix().w.x, -0.5);
    bench.click(Control::Reset);
    assert_eq!(bench.gl().modelview_matrix().w.x, 0.25);
}

#[test]
fn a_light_that_changes_places_with_a_transform_spoils_neither() {
    let lamp = |is_first: bool| {
        move |gl: &mut Gl| {
            gl.clear(GL_COLOR_BUFFER_BIT);
            gl.enable(GL_LIGHTING);
            gl.enable(GL_LIGHT0);
            gl.solid_sphere(0.5, 12, 8);
            // They are for the next frame.
            gl.load_identity();
            for is_light in [is_first, !is_first] {
                match is_light {
                    true => gl.light(GL_LIGHT0, GL_DIFFUSE, [1, 0, 0, 1]),
                    false => gl.translate(0.3, 0, 0),
                }
            }
            gl.post_redisplay();
        }
    };
    let [mut bench, mut truth] = [Bench::open(lamp(true)), Bench::closed(lamp(false))];
    bench.play("wait 2");
    bench.swap_up("translate", 1);
    [&mut bench, &mut truth].into_iter().for_each(|bench| bench.play("wait 3"));
    assert!(!bench.changes().is_empty() && bench.gl().picture() == truth.gl().picture());
    bench.click(Control::Reset);
    assert!(bench.gl().picture() == truth.gl().picture());
}

#[test]
fn another_units_texture_matrix_stays_its_own() {
    struct Tiler;
    impl App for Tiler {
        fn init(&mut self, gl: &mut Gl) {
            self.display(gl);
        }

        fn display(&mut self, gl: &mut Gl) {
            gl.active_texture(GL_TEXTURE1);
            gl.matrix_mode(GL_TEXTURE);
            gl.load_identity();
            gl.scale(4, 4, 1);
            gl.active_texture(GL_TEXTURE0);
        }
    }
    for mut bench in [Bench::closed(Tiler), Bench::open(Tiler)] {
        let mut matrix = [0.0; 16];
        bench.gl().get_floatv(GL_TEXTURE_MATRIX, &mut matrix);
        assert_eq!(matrix[0], 1.0);
    }
}

#[test]
fn a_rehearsal_leaves_nothing_on_the_attribute_stacks() {
    let leak = |gl: &mut Gl| {
        gl.push_attrib(GL_ENABLE_BIT);
        gl.push_client_attrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    };
    let mut bench = Bench::open(leak);
    for stack in [GL_ATTRIB_STACK_DEPTH, GL_CLIENT_ATTRIB_STACK_DEPTH] {
        let mut depth = [0];
        bench.gl().get_integerv(stack, &mut depth);
        assert_eq!(depth, [1]);
    }
}

#[test]
fn what_is_not_a_number_is_named_and_can_be_mended() {
    let spoilt = |eye: f32, x: f32| {
        move |gl: &mut Gl| {
            gl.load_identity();
            gl.look_at(eye, 0, 0.5, 0, 0, 0, 0, 1, 0);
            gl.translate(x, 0, 0);
            square(gl);
        }
    };
    assert!(Bench::open(spoilt(f32::NAN, 0.0)).text().contains("The camera's matrix has NaN"));
    for x in [f32::NAN, f32::INFINITY] {
        let mut bench = Bench::open(spoilt(0.0, x));
        assert!(bench.text().contains("1 is under a matrix with NaN or infinity"));
        bench.set("translate", 0, 0, "0.5");
        assert_eq!(bench.changes()[1..], ["gl.translate(0.5, 0, 0);"]);
    }
}

#[test]
fn an_accumulated_pixel_was_drawn_by_accum() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        square(gl);
        gl.accum(GL_LOAD, 0.5);
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.accum(GL_RETURN, 1);
    });
    assert_eq!(bench.pick([90, 55]).unwrap().line.name, "accum");
}

#[test]
fn a_viewport_at_the_end_of_the_numbers_is_shown() {
    let mut bench = Bench::open(|gl: &mut Gl| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.viewport(i32::MAX, i32::MAX, 100, 100);
        square(gl);
    });
    assert!(bench.text().contains("1 drawing"));
}
