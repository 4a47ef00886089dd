//! What the program can tell of the inspector: its input, its time and its state.

use std::cell::RefCell;
use std::rc::Rc;

use super::*;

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
