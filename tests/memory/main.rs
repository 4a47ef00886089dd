//! What frames ask of Rust's allocator. The driver's own memory is watched by `cargo bench`.

#[path = "../sequences/both_ways.rs"]
mod both_ways;
#[path = "../bench/frames/calls.rs"]
#[allow(unused_imports, dead_code, reason = "some of it is for the benchmark's native side")]
mod calls;
mod counting;
#[path = "../bench/frames/turnover.rs"]
mod turnover;
#[path = "../bench/frames/workloads/mod.rs"]
#[allow(dead_code, reason = "only the benchmark times a plain copy")]
mod workloads;

use glstack::prelude::*;

use counting::Usage;
use workloads::{Scene, Workload};

/// Frames in which buffers may grow to their size.
const WARM_UP: u32 = 8;

fn small_canvas() -> Gl {
    Gl::headless(64, 64).unwrap()
}

#[test]
fn a_steady_frame_allocates_nothing() {
    // These make a new list or new shapes in each frame.
    let unsteady = [Workload::Rebuild, Workload::Cylinders];
    for workload in Workload::ALL.into_iter().filter(|workload| !unsteady.contains(workload)) {
        let gl = &mut small_canvas();
        let scene = Scene::new(gl, workload, workload.count().div_ceil(100));
        (0..WARM_UP).for_each(|number| scene.frame(gl, number));
        let before = Usage::now();
        (WARM_UP..2 * WARM_UP).for_each(|number| scene.frame(gl, number));
        assert_eq!(Usage::now().allocations - before.allocations, 0, "{workload:?}");
        assert!(gl.stats().vertices() > 0, "{workload:?} drew nothing");
    }
}

#[test]
fn unchanged_buffers_are_not_gone_through_again() {
    let gl = &mut small_canvas();
    // Six thousand vertices, of which only three differ. A compiled mesh has just those.
    let corners = [[0f32, 0.0], [0.1, 0.0], [0.0, 0.1]].repeat(2000);
    gl.bind_buffer(GL_ARRAY_BUFFER, 1);
    gl.buffer_data(GL_ARRAY_BUFFER, size_of_val(&corners[..]), &corners, GL_STATIC_DRAW);
    gl.enable_client_state(GL_VERTEX_ARRAY);
    let mut frame = || {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.vertex_pointer(2, GL_FLOAT, 0, None);
        gl.draw_arrays(GL_TRIANGLES, 0, corners.len());
        gl.swap_buffers();
        gl.stats().vertices()
    };
    assert_eq!([0; WARM_UP as usize].map(|_| frame())[..2], [6000, 3]);
    let before = Usage::now();
    assert_eq!([0; 8].map(|_| frame()), [3; 8]);
    assert_eq!(Usage::now().allocations, before.allocations);
}

#[test]
fn memory_is_flat_over_ten_thousand_frames() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let scene = Scene::new(gl, Workload::Churn, 2);
    (0..WARM_UP).for_each(|number| scene.frame(gl, number));
    let before = Usage::now();
    (WARM_UP..10_000).for_each(|number| scene.frame(gl, number));
    assert_eq!(Usage::now().allocations, before.allocations);
}

#[test]
fn memory_is_flat_when_lists_and_textures_are_made_and_deleted_each_frame() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    (0..50).for_each(|number| turnover::frame(gl, number));
    let before = Usage::now();
    (50..1050).for_each(|number| turnover::frame(gl, number));
    let after = Usage::now();
    assert!(after.allocations > before.allocations, "making a list allocates, so the count is broken");
    assert!(after.bytes <= before.bytes, "1,000 frames kept {} bytes", after.bytes - before.bytes);
    assert_eq!(gl.get_error(), GL_NO_ERROR);
}

#[test]
fn the_stream_does_not_grow_with_the_frame() {
    let taken_by = |points| {
        let gl = &mut small_canvas();
        let scene = Scene::new(gl, Workload::Plot, points);
        let before = Usage::restart_peak();
        scene.frame(gl, 0);
        Usage::now().peak - before.bytes
    };
    let (small, large) = (taken_by(150_000), taken_by(450_000));
    assert!(large <= small + small / 10, "three times the points took {large} bytes, against {small}");
}
