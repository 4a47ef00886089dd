//! Idle functions, timers and the virtual clock.

use glstack::prelude::*;

use crate::support::*;

#[derive(Default)]
struct Counter {
    idles: u32,
    spins: u32,
    beats: u32,
}

impl Counter {
    fn spin(&mut self, _: &mut Gl) {
        self.spins += 1;
    }

    fn beat(&mut self, gl: &mut Gl, milliseconds: i32) {
        self.beats += 1;
        gl.timer_func(milliseconds, Self::beat, milliseconds);
    }
}

impl App for Counter {
    fn display(&mut self, _: &mut Gl) {}

    fn idle(&mut self, _: &mut Gl) {
        self.idles += 1;
    }
}

#[test]
fn the_idle_function_can_be_changed_and_switched_off() {
    let mut window = open(Counter::default());
    window.step(3).unwrap();
    window.gl().idle_func(Counter::spin);
    window.step(4).unwrap();
    window.gl().idle_func(None);
    window.step(5).unwrap();
    window.gl().idle_func(Counter::idle);
    window.step(10).unwrap();
    assert_eq!((window.app().idles, window.app().spins), (13, 4));
}

#[test]
fn sixty_frames_are_exactly_a_second() {
    let mut window = open(Counter::default());
    assert_eq!(window.gl().get(GLUT_ELAPSED_TIME), 0);
    window.step(6000).unwrap();
    assert_eq!((window.gl().get(GLUT_ELAPSED_TIME), window.gl().elapsed_seconds()), (100_000, 100.0));
}

#[test]
fn timers_run_once_in_order_each_at_its_own_time() {
    let mut window = open(Diary::default());
    for (milliseconds, value) in [(25, 1), (5, 2), (25, 3), (1001, 4)] {
        window.gl().timer_func(milliseconds, Diary::timer, value);
    }
    assert_eq!(hears(&mut window, "wait 60"), ["timer 2 at 5", "timer 1 at 25", "timer 3 at 25"]);
}

#[test]
fn a_timer_of_no_time_from_init_runs_once_before_the_first_display() {
    struct Eager(Vec<String>);

    impl App for Eager {
        fn init(&mut self, gl: &mut Gl) {
            gl.timer_func(1, Self::timer, 1);
            gl.timer_func(0, Self::timer, 0);
        }

        fn timer(&mut self, gl: &mut Gl, value: i32) {
            self.0.push(format!("timer {value} at {}", gl.get(GLUT_ELAPSED_TIME)));
            gl.timer_func(0, Self::timer, 2);
        }

        fn reshape(&mut self, _: &mut Gl, _: i32, _: i32) {
            self.0.push("reshape".into());
        }

        fn display(&mut self, _: &mut Gl) {
            self.0.push("display".into());
        }
    }

    let mut window = open(Eager(Vec::new()));
    window.step(1).unwrap();
    assert_eq!(window.app().0[..5], ["reshape", "timer 0 at 0", "display", "timer 1 at 1", "timer 2 at 1"]);
}

#[test]
fn a_timer_keeps_its_own_rate_whatever_the_frames() {
    for (milliseconds, beats) in [(100, 10), (10, 100), (0, 1000)] {
        let mut window = open(Counter::default());
        window.gl().timer_func(milliseconds, Counter::beat, milliseconds);
        window.step(60).unwrap();
        assert_eq!(window.app().beats, beats);
    }
}

#[test]
fn waiting_for_the_virtual_clock_in_a_loop_ends() {
    let mut window = open(|gl: &mut Gl| while gl.get(GLUT_ELAPSED_TIME) < 500 {});
    window.step(60).unwrap();
    assert_eq!(window.gl().get(GLUT_ELAPSED_TIME), 1500);
}

#[test]
fn a_method_of_another_type_is_an_error_and_changes_nothing() {
    let mut window = open(Counter::default());
    window.gl().idle_func(Diary::idle);
    assert_eq!(window.gl().get_error(), GL_INVALID_OPERATION);
    window.gl().timer_func(-1, Counter::beat, 1);
    assert_eq!(window.gl().get_error(), GL_INVALID_VALUE);
    window.step(2).unwrap();
    assert_eq!((window.app().idles, window.app().beats), (2, 0));
}
