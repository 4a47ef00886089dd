//! Changing, swapping and switching off calls. The truth is the same program with that change in its source.

use super::*;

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
    assert!(lines[0].starts_with(&format!("// {ARM_FILE}:")));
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
