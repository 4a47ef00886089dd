//! Buffer objects and occlusion queries, where the random sequences do not reach.

use glstack::prelude::*;

use crate::judge::{GLSTACK, MESA};
use crate::sequences::Call::{self, *};
use crate::sequences::argument::{Data, noise};
use crate::sequences::{HEIGHT, Question, WIDTH};

const SQUARE: [[f32; 2]; 4] = [[-1.0, -1.0], [0.0, -1.0], [0.0, 0.0], [-1.0, 0.0]];

/// A canvas of 8 × 8, whose vertex array is the square, in buffer 1.
fn canvas() -> Gl {
    let mut gl = Gl::headless(8, 8).unwrap();
    assert_eq!(gl.gen_buffer(), 1);
    gl.bind_buffer(GL_ARRAY_BUFFER, 1);
    gl.buffer_data(GL_ARRAY_BUFFER, 32, SQUARE, GL_STATIC_DRAW);
    gl.vertex_pointer(2, GL_FLOAT, 0, None);
    gl.enable_client_state(GL_VERTEX_ARRAY);
    gl
}

fn samples(gl: &mut Gl, draw: impl FnOnce(&mut Gl)) -> u32 {
    let (mut is_available, mut count) = (false, u32::MAX);
    gl.begin_query(GL_SAMPLES_PASSED, 1);
    draw(gl);
    gl.end_query(GL_SAMPLES_PASSED);
    gl.get_query_objectuiv(1, GL_QUERY_RESULT, &mut count);
    gl.get_query_objectiv(1, GL_QUERY_RESULT_AVAILABLE, &mut is_available);
    assert!(is_available);
    count
}

fn square(gl: &mut Gl) {
    gl.draw_arrays(GL_TRIANGLE_FAN, 0, 4);
}

#[test]
fn a_change_shows_in_later_draws_but_not_in_a_list() {
    let gl = &mut canvas();
    assert_eq!([0; 3].map(|_| samples(gl, square)), [16; 3]);
    let list = gl.with_list(square);
    gl.buffer_sub_data(GL_ARRAY_BUFFER, 8, 16, [1f32, -1.0, 1.0, 0.0]);
    assert_eq!([0; 3].map(|_| samples(gl, square)), [32; 3]);
    gl.map_buffer(GL_ARRAY_BUFFER, GL_READ_WRITE, |all: &mut [[f32; 2]]| (all[2][1], all[3][1]) = (1.0, 1.0));
    gl.map_buffer(GL_ARRAY_BUFFER, GL_READ_ONLY, |all: &mut [f32]| all.fill(0.0));
    assert_eq!(samples(gl, square), 64);
    let mut corner = [0f32; 2];
    gl.get_buffer_sub_data(GL_ARRAY_BUFFER, 24, 8, &mut corner);
    assert_eq!(corner, [-1.0, 1.0]);
    gl.delete_buffers(1, [1]);
    assert_eq!(samples(gl, |gl| gl.call_list(list)), 16);
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    square(gl);
    assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
}

#[test]
fn indices_in_a_buffer_serve_copied_arrays_too() {
    let gl = &mut canvas();
    gl.bind_buffer(GL_ARRAY_BUFFER, 0);
    gl.vertex_pointer(2, GL_FLOAT, 0, SQUARE);
    gl.bind_buffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    gl.buffer_data(GL_ELEMENT_ARRAY_BUFFER, 20, [9, 0, 1, 2, 3], GL_STATIC_DRAW);
    assert_eq!(samples(gl, |gl| gl.draw_elements(GL_QUADS, 4, GL_UNSIGNED_INT, BufferOffset::new(4))), 16);
    gl.draw_elements(GL_QUADS, 4, GL_UNSIGNED_INT, None);
    assert_eq!(gl.get_error(), GL_INVALID_VALUE);
}

#[test]
fn an_empty_draw_among_several_does_not_stop_the_rest() {
    assert_eq!(samples(&mut canvas(), |gl| gl.multi_draw_arrays(GL_TRIANGLE_FAN, [0, 0], [0, 4], 2)), 16);
}

#[test]
fn a_correct_program_is_not_warned() {
    let gl = &mut canvas();
    gl.set_warnings(true);
    for _ in 0..4 {
        gl.clear(GL_COLOR_BUFFER_BIT);
        gl.vertex_pointer(2, GL_FLOAT, 0, None);
        samples(gl, square);
        gl.swap_buffers();
    }
    assert!(gl.warnings().is_empty(), "{:?}", gl.warnings());
}

#[test]
fn mistakes_are_refused() {
    type Mistake = fn(&mut Gl);
    let operations: &[Mistake] = &[
        |gl| {
            gl.buffer_data(GL_ARRAY_BUFFER, 32, [0.5; 8], GL_STATIC_DRAW);
            square(gl)
        },
        |gl| {
            gl.buffer_sub_data(GL_ARRAY_BUFFER, 24, 8, [1, 1]);
            square(gl)
        },
        |gl| gl.get_buffer_sub_data(GL_ARRAY_BUFFER, 0, 32, &mut [0.0; 8]),
        |gl| assert!(gl.map_buffer(GL_ARRAY_BUFFER, GL_READ_ONLY, |_: &mut [f64]| ()).is_none()),
        |gl| gl.vertex_pointer(2, GL_FLOAT, 0, SQUARE),
        |gl| gl.draw_elements(GL_POINTS, 1, GL_UNSIGNED_INT, BufferOffset::new(0)),
        |gl| gl.buffer_data(GL_ELEMENT_ARRAY_BUFFER, 4, None, GL_STATIC_DRAW),
        |gl| gl.begin_query(GL_SAMPLES_PASSED, 0),
        |gl| gl.end_query(GL_SAMPLES_PASSED),
        |gl| (1..3).for_each(|name| gl.begin_query(GL_SAMPLES_PASSED, name)),
    ];
    let values: &[Mistake] = &[
        |gl| gl.draw_arrays(GL_POINTS, 2, i32::MAX),
        |gl| gl.buffer_data(GL_ARRAY_BUFFER, 33, SQUARE, GL_STATIC_DRAW),
        |gl| gl.buffer_sub_data(GL_ARRAY_BUFFER, i32::MAX, 4, SQUARE),
        |gl| gl.vertex_pointer(2, GL_FLOAT, 0, BufferOffset::new(-4)),
        |gl| gl.draw_range_elements(GL_POINTS, 2, 1, 1, GL_UNSIGNED_INT, [1]),
        |gl| gl.multi_draw_arrays(GL_POINTS, [0], [1, 1], 2),
        |gl| gl.multi_draw_elements(GL_POINTS, [1, -1], GL_UNSIGNED_INT, [[0], [1]], 2),
    ];
    let sizes: &[Mistake] = &[|gl| gl.buffer_data(GL_ARRAY_BUFFER, i32::MAX, None, GL_STATIC_DRAW)];
    for (code, mistakes) in
        [(GL_INVALID_OPERATION, operations), (GL_INVALID_VALUE, values), (GL_OUT_OF_MEMORY, sizes)]
    {
        for (place, mistake) in mistakes.iter().enumerate() {
            let gl = &mut canvas();
            mistake(gl);
            assert_eq!(gl.get_error(), code, "number {place}");
        }
    }
}

#[test]
fn counts_are_mesas_on_every_path() {
    let shape = |primitive, points: &[[i32; 2]]| -> Vec<Call> {
        let vertices = points.iter().map(|&[x, y]| Vertex2(x as f32, y as f32));
        [Begin(primitive)].into_iter().chain(vertices).chain([End()]).collect()
    };
    let crowd: Vec<_> = (0..3000).map(|i| [5 + i % 7, 5 + i % 11]).collect();
    let (bits, corners) = (Data::Noise(1, noise(1, 400)), [[5, 5], [40, 9], [20, 33]]);
    let cases = [
        shape(GL_POINTS, &crowd),
        [vec![PointSize(3.0)], shape(GL_POINTS, &crowd)].concat(),
        [vec![LineWidth(4.0)], shape(GL_LINE_LOOP, &corners)].concat(),
        [vec![LineWidth(4.0), Enable(GL_SCISSOR_TEST)], shape(GL_LINE_LOOP, &corners)].concat(),
        [vec![PolygonMode(GL_FRONT_AND_BACK, GL_LINE)], shape(GL_TRIANGLES, &corners)].concat(),
        vec![Enable(GL_POLYGON_STIPPLE), PolygonStipple(bits.clone()), Rect(2.0, 2.0, 30.0, 30.0)],
        vec![Enable(GL_DEPTH_TEST), Rect(2.0, 2.0, 9.0, 9.0), Rect(5.0, 5.0, 20.0, 20.0)],
        vec![Clear(GL_COLOR_BUFFER_BIT), Rect(2.0, 2.0, 9.0, 9.0)],
        vec![Bitmap(13, 9, 0.0, 0.0, 0.0, 0.0, bits.clone())],
        vec![DrawPixels(7, 5, GL_RGBA, GL_UNSIGNED_BYTE, bits)],
        vec![CopyPixels(20, 20, 6, 5, GL_COLOR)],
    ];
    let start = [Ortho(0.0, WIDTH as f32, 0.0, HEIGHT as f32, -1.0, 1.0), RasterPos2(3.0, 3.0)];
    let [wanted, got] = [MESA, GLSTACK].map(|side| {
        cases.each_ref().map(|case| {
            let end = [EndQuery(GL_SAMPLES_PASSED), Ask(Question::Samples(1))];
            let calls = [&start[..], &[BeginQuery(GL_SAMPLES_PASSED, 1)], case, &end].concat();
            side(&calls, 0).last().unwrap()[0]
        })
    });
    assert_eq!(got, wanted);
    assert!(got.iter().all(|&count| count > 0.0));
}

#[test]
fn scratch_canvases_and_accumulation_are_not_counted() {
    let gl = &mut canvas();
    let count = samples(gl, |gl| {
        square(gl);
        gl.with_canvas(20, 20, square);
        gl.accum(GL_RETURN, 1);
        square(gl);
    });
    assert_eq!(count, 32);
    assert_eq!(gl.with_canvas(20, 20, |gl| samples(gl, square)), 100);
}

#[test]
fn an_empty_draw_in_a_list_is_an_error_inside_a_primitive() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let lists = [
        gl.with_list(|gl| gl.draw_arrays(GL_LINES, 0, 2)),
        gl.with_list(|gl| gl.draw_elements(GL_LINES, 2, GL_UNSIGNED_BYTE, [1, 0])),
        gl.with_list(|gl| gl.with_primitive(GL_LINES, |_| {})),
        gl.with_list(|gl| gl.with_primitive(GL_LINES, |gl| gl.vertex2(0, 0))),
    ];
    for list in lists {
        gl.call_list(list);
        assert_eq!(gl.get_error(), GL_NO_ERROR);
        gl.with_primitive(GL_POINTS, |gl| gl.call_list(list));
        assert_eq!(gl.get_error(), GL_INVALID_OPERATION);
    }
}

#[test]
fn each_draw_of_several_drops_its_own_leftovers_in_a_list_too() {
    let gl = &mut canvas();
    gl.bind_buffer(GL_ARRAY_BUFFER, 0);
    gl.vertex_pointer(2, GL_FLOAT, 0, [[-1, -1], [0, -1], [-1, 0], [1, -1], [1, 1], [0, 1], [1, 0]]);
    let mut picture = |draw: &dyn Fn(&mut Gl)| {
        gl.clear(GL_COLOR_BUFFER_BIT);
        let list = gl.with_list(draw);
        gl.call_list(list);
        gl.picture()
    };
    let together = picture(&|gl| gl.multi_draw_arrays(GL_TRIANGLES, [0, 4], [4, 3], 2));
    assert!(
        together == picture(&|gl| gl.draw_elements(GL_TRIANGLES, 6, GL_UNSIGNED_INT, [0, 1, 2, 4, 5, 6]))
    );
    assert!(together != picture(&|gl| gl.draw_arrays(GL_TRIANGLES, 0, 6)));
}
