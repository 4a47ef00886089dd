//! Seeded hostile sequences, each followed by a frame that must come out right.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use glstack::prelude::*;

use crate::counting::Usage;
use crate::sequences::{HEIGHT, Random, WIDTH, seeds, state};
use crate::{corrupt, others};

/// Far longer than any sequence takes, even under valgrind. It only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(300);
/// A shape of the most facets allowed fits in this.
const MOST_BYTES: isize = 1 << 29;

/// Undoes, by ordinary calls, whatever state could change the probe's picture.
fn recover(gl: &mut Gl) {
    gl.end();
    gl.end_list();
    gl.end();
    gl.render_mode(GL_RENDER);
    for unit in [GL_TEXTURE3, GL_TEXTURE2, GL_TEXTURE1, GL_TEXTURE0] {
        gl.active_texture(unit);
        [GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP]
            .into_iter()
            .for_each(|kind| gl.disable(kind));
    }
    state::capabilities().for_each(|capability| gl.disable(capability));
    for mode in [GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW] {
        gl.matrix_mode(mode);
        gl.load_identity();
    }
    gl.viewport(0, 0, WIDTH, HEIGHT);
    gl.depth_range(0, 1);
    gl.depth_func(GL_LESS);
    gl.depth_mask(true);
    gl.clear_depth(1);
    gl.clear_color(0, 0, 0.5, 1);
    gl.color_mask(true, true, true, true);
    gl.polygon_mode(GL_FRONT_AND_BACK, GL_FILL);
    gl.shade_model(GL_SMOOTH);
    gl.line_width(3);
    gl.get_error();
}

/// A list, a shape, an immediate primitive and wide lines, through the depth test.
fn probe(gl: &mut Gl) -> Picture {
    recover(gl);
    gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl.enable(GL_DEPTH_TEST);
    gl.rotate(30, 1, 2, 0);
    gl.color3(1, 0.5, 0);
    gl.new_list(1, GL_COMPILE);
    gl.solid_sphere(0.6, 8, 8);
    gl.end_list();
    gl.call_list(1);
    gl.color3(0, 1, 0);
    gl.wire_cube(1);
    gl.color3(1, 1, 1);
    gl.rect(-1, -0.2, 1, 0.2);
    gl.swap_buffers();
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    gl.picture()
}

fn attack(seed: u64, wanted: &Picture) {
    let (gl, random) = (&mut Gl::headless(WIDTH, HEIGHT).unwrap(), &mut Random::new(seed));
    let before = Usage::restart_peak();
    for call in corrupt::calls(random) {
        call.make(gl);
        if random.one_in(25) {
            others::call(gl, random);
        }
        let taken = Usage::now().peak - before.bytes;
        assert!(taken < MOST_BYTES, "{taken} bytes were taken by {call} or just after it");
    }
    assert!(probe(gl) == *wanted, "the next frame is wrong");
}

#[test]
fn hostile_calls_do_no_harm() {
    let (started, progress) = channel();
    let worker = std::thread::spawn(move || {
        let wanted = probe(&mut Gl::headless(WIDTH, HEIGHT).unwrap());
        assert!(wanted.rgba().chunks(4).any(|pixel| pixel == [0, 255, 0, 255]));
        let fails = |&seed: &u64| {
            started.send(seed).unwrap();
            std::panic::catch_unwind(|| attack(seed, &wanted)).is_err()
        };
        seeds(30).filter(fails).collect::<Vec<_>>()
    });
    let mut latest = 0;
    loop {
        match progress.recv_timeout(PATIENCE) {
            Ok(seed) => latest = seed,
            Err(RecvTimeoutError::Timeout) => panic!("GLSTACK_TEST_SEED={latest} hangs"),
            Err(RecvTimeoutError::Disconnected) => break,
        }
    }
    assert_eq!(worker.join().unwrap(), [0; 0], "these seeds failed");
}
