//! What must come in pairs.

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

#[test]
fn a_push_never_popped_is_named_once() {
    twins_over(5, MissingPop, "pop_matrix()", |gl, wrong| {
        gl.push_matrix(); // blamed
        if !wrong {
            gl.pop_matrix();
        }
    });
    twins(MissingPop, "pop_attrib()", |gl, wrong| {
        gl.push_attrib(GL_ENABLE_BIT); // blamed
        if !wrong {
            gl.pop_attrib();
        }
    });
}

#[test]
fn an_inner_push_is_named_although_the_outer_one_is_left_on_the_stack() {
    fn arm(gl: &mut Gl, wrong: bool) {
        gl.push_matrix(); // blamed
        if wrong {
            return;
        }
        gl.pop_matrix();
    }
    twins(MissingPop, "", |gl, wrong| {
        gl.push_matrix();
        gl.with_matrix(|gl| arm(gl, wrong));
        arm(gl, false);
        gl.pop_matrix();
    });
    let warnings = run(1, |gl| {
        gl.push_matrix();
        for _ in 0..3 {
            gl.push_matrix(); // blamed
        }
        gl.pop_matrix();
    });
    assert_only(&warnings, MissingPop, "");
}

#[test]
fn an_outer_push_is_named_when_the_inner_one_has_its_pop() {
    let warnings = run(1, |gl| {
        gl.push_matrix(); // blamed
        gl.push_matrix();
        gl.pop_matrix();
    });
    assert_only(&warnings, MissingPop, "");
}

#[test]
fn a_push_in_a_list_is_named_at_its_own_line() {
    twins(MissingPop, "", |gl, wrong| {
        let list = gl.with_list(|gl| {
            gl.push_matrix(); // blamed
        });
        gl.call_list(list);
        if !wrong {
            gl.pop_matrix();
        }
    });
}

#[test]
fn a_pop_too_many_names_the_pair_before_it() {
    let (push, pop) = (line!() + 2, line!() + 3);
    twins(Error, &format!("line {push} was already undone by the pop at line {pop}"), |gl, wrong| {
        gl.push_matrix();
        gl.pop_matrix();
        if wrong {
            gl.pop_matrix(); // blamed
        }
    });
}

#[test]
fn a_pop_in_the_other_mode_names_both_modes_and_the_push() {
    let frame = |gl: &mut Gl, wrong| {
        gl.matrix_mode(GL_PROJECTION);
        gl.push_matrix();
        gl.matrix_mode(if wrong { GL_MODELVIEW } else { GL_PROJECTION });
        gl.pop_matrix(); // blamed
    };
    twins(Error, &format!("pushed at line {}", line!() - 4), frame);

    let mut gl = watched();
    gl.set_warnings(false);
    frame(&mut gl, true);
    assert_only(gl.warnings(), Error, "the GL_MODELVIEW stack has no");
    assert_only(gl.warnings(), Error, "matrix_mode(GL_PROJECTION)");
}

#[test]
fn an_overflow_names_the_push_that_leaks() {
    let mut gl = watched();
    let line = line!() + 3;
    for _ in 0..MatrixStack::MAX_DEPTH {
        gl.with_matrix(|_| {});
        gl.push_matrix();
    }
    assert!(gl.warnings()[0].message().contains(&format!("push at line {line}")), "{:?}", gl.warnings());
}

#[test]
fn a_begin_never_ended() {
    twins(MissingEnd, "begin(GL_POINTS)", |gl, wrong| {
        gl.begin(GL_POINTS); // blamed
        gl.vertex2(0, 0);
        if !wrong {
            gl.end();
        }
    });
}

#[test]
fn a_list_never_ended() {
    twins(MissingEnd, "end_list()", |gl, wrong| {
        gl.new_list(1, GL_COMPILE); // blamed
        square(gl);
        if !wrong {
            gl.end_list();
        }
    });
}

#[test]
fn a_state_call_between_begin_and_end() {
    twins(Error, "between begin(GL_POINTS)", |gl, wrong| {
        gl.begin(GL_POINTS);
        match wrong {
            true => gl.point_size(3), // blamed
            false => gl.color3(1, 0, 0),
        }
        gl.vertex2(0, 0);
        gl.end();
    });
}
