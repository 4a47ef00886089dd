//! A drawing looks the same whichever path it takes: the GPU's expansion against the CPU pipeline,
//! and arrays and bitmaps against their vertices and bits one by one.

use glstack::prelude::*;

use crate::sequences::Random;

const SIDE: i32 = 96;

fn canvas() -> Gl {
    let mut gl = Gl::headless(SIDE, SIDE).unwrap();
    // A check that is listening takes arrays vertex by vertex.
    gl.set_warnings(false);
    gl
}

/// Adds to `counts` how many pixels the first drawing colours, and how many differ in the second.
fn compare(gl: &mut Gl, counts: &mut [usize; 2], draw: impl Fn(&mut Gl, bool)) {
    let [first, second] = [false, true].map(|is_second| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| draw(gl, is_second));
        gl.picture()
    });
    for (a, b) in first.rgba().chunks(4).zip(second.rgba().chunks(4)) {
        counts[0] += usize::from(a[..3] != [0; 3]);
        counts[1] += usize::from(a.iter().zip(b).any(|(a, b)| a.abs_diff(*b) > 2));
    }
    assert_eq!(gl.get_error(), GL_NO_ERROR);
}

fn vary(gl: &mut Gl, random: &mut Random, switches: &[Capability]) {
    for &switch in switches {
        if random.int(0..=2) == 0 { gl.enable(switch) } else { gl.disable(switch) }
    }
    gl.shade_model(random.pick(&[GL_SMOOTH, GL_SMOOTH, GL_FLAT]));
    gl.line_width(random.pick(&[1.0, 2.0, 3.5]));
    gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl.clip_plane(GL_CLIP_PLANE0, [1.0, random.float(-1.0, 1.0), 0.3, 0.4]);
    gl.polygon_offset(1, 2);
}

fn triangles(random: &mut Random, count: usize) -> Vec<([f32; 4], [f32; 3])> {
    let mut vertex = || {
        let ([x, y, z], w) = (random.floats::<3>(-1.1, 1.1), random.float(0.5, 2.0));
        ([x * w, y * w, z * w, w], random.floats(0.3, 1.0))
    };
    (0..3 * count).map(|_| vertex()).collect()
}

fn draw(gl: &mut Gl, primitive: Primitive, vertices: &[([f32; 4], [f32; 3])]) {
    gl.with_primitive(primitive, |gl| {
        vertices.iter().for_each(|&(position, color)| _ = (gl.color3v(color), gl.vertex4v(position)))
    });
}

#[test]
fn outlines_are_alike_on_the_gpu_and_the_cpu() {
    let (gl, random, mut counts) = (&mut canvas(), &mut Random::new(1), [0; 2]);
    let switches = [GL_LINE_SMOOTH, GL_BLEND, GL_POLYGON_OFFSET_LINE, GL_CLIP_PLANE0.into(), GL_DEPTH_TEST];
    for _ in 0..60 {
        vary(gl, random, &switches);
        let all = triangles(random, 4);
        let faces_front = |corners: &&[([f32; 4], [f32; 3])]| {
            let [a, b, c] = [0, 1, 2].map(|i| corners[i].0.map(|number| number / corners[i].0[3]));
            (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0])
        };
        let fronts = all.chunks(3).filter(faces_front).collect::<Vec<_>>().concat();
        // With filled backs, of which there are none, the CPU must draw the outlines.
        compare(gl, &mut counts, |gl, on_gpu| {
            gl.polygon_mode(GL_FRONT, GL_LINE);
            if on_gpu {
                gl.enable(GL_CULL_FACE);
            }
            draw(gl, GL_TRIANGLES, if on_gpu { &all } else { &fronts });
        });
    }
    assert!(counts[0] > 20_000 && counts[1] <= counts[0] / 1000, "{counts:?}");
}

#[test]
fn round_and_large_points_are_alike_on_the_gpu_and_the_cpu() {
    let (gl, random, mut counts) = (&mut canvas(), &mut Random::new(2), [0; 2]);
    for _ in 0..40 {
        vary(gl, random, &[GL_POINT_SMOOTH, GL_BLEND]);
        gl.shade_model(GL_SMOOTH);
        gl.enable(GL_DEPTH_TEST);
        gl.point_size(random.pick(&[0.7, 3.0, 8.5, 40.0]));
        let mut vertices = triangles(random, 1);
        vertices.iter_mut().for_each(|(position, _)| position[3] *= 1.2);
        compare(gl, &mut counts, |gl, on_gpu| {
            gl.polygon_mode(GL_FRONT_AND_BACK, GL_POINT);
            draw(gl, if on_gpu { GL_POINTS } else { GL_TRIANGLES }, &vertices);
        });
    }
    assert!(counts[0] > 20_000 && counts[1] <= counts[0] / 1000, "{counts:?}");
}

#[test]
fn arrays_draw_what_their_elements_do_however_many_and_however_often() {
    let (gl, random, mut counts) = (&mut canvas(), &mut Random::new(3), [0; 2]);
    gl.enable_client_state(GL_VERTEX_ARRAY);
    for round in 0..120 {
        vary(gl, random, &[GL_DEPTH_TEST, GL_CULL_FACE, GL_LINE_STIPPLE]);
        gl.line_stipple(2, 0x3C5F);
        gl.polygon_mode(GL_FRONT_AND_BACK, random.pick(&[GL_FILL, GL_FILL, GL_LINE]));
        let primitive = Primitive::from_code(round % 10).unwrap();
        let (count, first) = (random.pick(&[14, 601, 601, 17_001]), random.int(0..=30) as usize);
        let count =
            if primitive == GL_POLYGON || primitive == GL_TRIANGLE_FAN { count.min(601) } else { count };
        // A walk in small steps, so that thousands of primitives do not hide each other.
        let place = |i: usize| [(i as f32 * 0.011).sin() * 0.8, (i as f32 * 0.0007).cos() * 0.8, 0.0];
        let mut positions: Vec<[f32; 3]> = (0..first + count)
            .map(|i| std::array::from_fn(|axis| place(i)[axis] + random.float(-0.06, 0.06)))
            .collect();
        let colors: Vec<[u8; 3]> =
            positions.iter().map(|_| [0; 3].map(|_| random.int(60..=255) as u8)).collect();
        let indices: Vec<u32> = (0..count).map(|i| (first + (i ^ 1).min(count - 1)) as u32).collect();
        let shorts: Vec<u16> = indices.iter().map(|&index| index as u16).collect();
        let (call, has_colors) = (random.int(0..=2), random.int(0..=2) > 0);
        if has_colors {
            gl.enable_client_state(GL_COLOR_ARRAY)
        } else {
            gl.disable_client_state(GL_COLOR_ARRAY)
        }
        gl.color_pointer(3, GL_UNSIGNED_BYTE, 0, &colors);
        // The second draw is cached, and the third must see that the data has changed.
        for turn in 0..3 {
            positions[first + 2][0] *= if turn == 2 { -1.0 } else { 1.0 };
            gl.vertex_pointer(3, GL_FLOAT, 0, &positions);
            gl.color3v(random.floats::<3>(0.3, 1.0));
            compare(gl, &mut counts, |gl, is_whole| match (is_whole, call) {
                (true, 0) => gl.draw_arrays(primitive, first, count),
                (true, 1) => gl.draw_elements(primitive, count, GL_UNSIGNED_INT, &indices),
                (true, _) => gl.draw_elements(primitive, count, GL_UNSIGNED_SHORT, &shorts),
                (false, 0) => gl
                    .with_primitive(primitive, |gl| (first..first + count).for_each(|i| gl.array_element(i))),
                (false, _) => {
                    gl.with_primitive(primitive, |gl| indices.iter().for_each(|&i| gl.array_element(i)))
                }
            });
            assert_eq!(counts[1], 0, "{count} of {primitive} by call {call}, turn {turn}");
        }
    }
    assert!(counts[0] > 100_000);
}

#[test]
fn a_bitmap_of_any_size_sets_the_pixels_of_its_bits() {
    let (gl, random) = (&mut canvas(), &mut Random::new(4));
    gl.pixel_store(GL_UNPACK_ALIGNMENT, 1);
    // The last is drawn in bands, and two of them meet on the canvas.
    for ([width, height], origin) in [([1, 1], [0, 0]), ([13, 70], [5, -9]), ([4001, 400], [2000, 220])] {
        let row = (width + 7) / 8;
        let bits: Vec<u8> = (0..row * height).map(|_| random.int(128..=383) as u8 | 0x80).collect();
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.window_pos2(0, 0);
        gl.bitmap(width, height, origin[0], origin[1], 0, 0, &bits);
        let mut shown = vec![0u8; (SIDE * SIDE) as usize];
        gl.read_pixels(0, 0, SIDE, SIDE, GL_RED, GL_UNSIGNED_BYTE, &mut shown);
        for (place, red) in (0..).zip(shown) {
            let [x, y] = [place % SIDE + origin[0], place / SIDE + origin[1]];
            let is_inside = (0..width).contains(&x) && (0..height).contains(&y);
            assert_eq!(red > 0, is_inside && bits[(y * row + x / 8) as usize] << (x % 8) >= 0x80, "{x}, {y}");
        }
    }
}
