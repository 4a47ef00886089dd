//! Polygons that are filled or culled otherwise than was meant, and surfaces that hide each other wrongly.

use glstack::WarningKind::*;
use glstack::prelude::*;

use crate::support::*;

#[track_caller]
fn outline(gl: &mut Gl, primitive: Primitive, corners: &[[i32; 2]]) {
    gl.with_primitive(primitive, |gl| {
        corners.iter().for_each(|&[x, y]| gl.vertex2(x as f32 / 4.0, y as f32 / 4.0))
    });
}

#[track_caller]
fn floor(gl: &mut Gl, half: f32, y: f32) {
    gl.with_primitive(GL_QUADS, |gl| {
        [[-1.0, 1.0], [1.0, 1.0], [1.0, -1.0], [-1.0, -1.0]].map(|[x, z]| gl.vertex3(x * half, y, z * half))
    });
}

#[test]
fn a_concave_polygon_only_if_it_spills() {
    for is_listed in [false, true] {
        twins(ConcavePolygon, "convex", |gl, wrong| {
            let mut corners = [[-3, -3], [3, -3], [3, -1], [-1, -1], [-1, 3], [-3, 3]];
            corners.rotate_left(usize::from(wrong));
            let draw = |gl: &mut Gl| outline(gl, GL_POLYGON, &corners); // blamed
            let recording = gl.record(draw);
            if is_listed { gl.replay(&recording) } else { draw(gl) }
        });
    }
}

#[test]
fn bow_ties() {
    silent(1, |gl| outline(gl, GL_POLYGON, &[[0, 0], [-3, 3], [3, 3], [0, 0], [-3, -3], [3, -3]]));
    let [circle, zigzag] = [[[-3, -3], [3, -3], [3, 3], [-3, 3]], [[-3, -3], [3, -3], [-3, 3], [3, 3]]];
    for (primitive, right, other) in [
        (GL_QUADS, circle, zigzag),
        (GL_POLYGON, circle, zigzag),
        (GL_QUAD_STRIP, zigzag, circle),
        (GL_TRIANGLE_STRIP, zigzag, circle),
    ] {
        twins(ConcavePolygon, "cross", |gl, wrong| {
            outline(gl, primitive, if wrong { &other } else { &right }); // blamed
        });
    }
}

#[test]
fn a_face_that_is_wound_the_other_way() {
    twins(WrongWinding, "clockwise", |gl, wrong| {
        gl.enable(GL_CULL_FACE);
        outline(gl, GL_TRIANGLES, &[[-4, -4], [0, -4], [-4, 0]]);
        let corners = if wrong { [[0, 0], [0, 4], [4, 0]] } else { [[0, 0], [4, 0], [0, 4]] };
        outline(gl, GL_TRIANGLES, &corners); // blamed
    });
    // With no normals and in perspective, it is told by its neighbour.
    twins(WrongWinding, "clockwise", |gl, wrong| {
        stage(gl);
        gl.enable(GL_CULL_FACE);
        floor(gl, 2.0, 0.0);
        let mut wall = [[-2, 0, -2], [2, 0, -2], [2, 3, -2], [-2, 3, -2]];
        if wrong {
            wall.reverse();
        }
        gl.with_primitive(GL_QUADS, |gl| wall.map(|corner| gl.vertex3v(corner))); // blamed
    });
}

#[test]
fn a_mirrored_solid() {
    twins(WrongWinding, "front_face(GL_CW)", |gl, wrong| {
        stage(gl);
        gl.enable(GL_CULL_FACE);
        gl.front_face(if wrong { GL_CCW } else { GL_CW });
        gl.scale(-1, 1, 1); // blamed
        gl.solid_cube(2);
    });
}

#[test]
fn culling_that_is_meant_is_silent() {
    // A floor from below, the inside of a box, and an outline of back faces.
    let scenes: [fn(&mut Gl); 3] = [
        |gl| {
            gl.normal3(0, 1, 0);
            floor(gl, 5.0, 2.9)
        },
        |gl| {
            gl.front_face(GL_CW);
            gl.solid_cube(2.5)
        },
        |gl| {
            gl.cull_face(GL_FRONT);
            gl.solid_cube(2.5)
        },
    ];
    for scene in scenes {
        silent(1, |gl| {
            stage(gl);
            gl.enable(GL_CULL_FACE);
            gl.solid_cube(1);
            scene(gl);
        });
    }
}

#[test]
fn two_surfaces_in_one_plane() {
    let frame = |gl: &mut Gl, color: f32, half: f32, y: f32| {
        stage(gl);
        gl.color3(1, 1, 1);
        floor(gl, 2.0, 0.0);
        gl.color3(color, 1, 1);
        floor(gl, half, y); // blamed
    };
    twins(ZFighting, "polygon_offset", |gl, wrong| frame(gl, 0.0, 1.0, if wrong { 0.0 } else { 0.001 }));
    // One colour hides the fight, the same vertices have none, and neither has the bottom of a box.
    silent(1, |gl| frame(gl, 1.0, 1.0, 0.0));
    silent(1, |gl| frame(gl, 0.0, 2.0, 0.0));
    silent(1, |gl| {
        frame(gl, 0.0, 0.0, 0.0);
        gl.translate(0, 0.75, 0);
        gl.solid_cube(1.5);
    });
}

#[test]
fn layers_at_one_depth_get_a_hint() {
    hinted("GL_LEQUAL", |gl, wrong| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.enable(GL_DEPTH_TEST);
        gl.depth_func(if wrong { GL_LESS } else { GL_LEQUAL });
        gl.color3(0, 0, 1);
        gl.rect(-1, -1, 1, 1);
        gl.color3(1, 1, 0);
        square(gl);
    });
}

#[test]
fn a_near_plane_too_close() {
    twins(DepthPrecision, "near", |gl, wrong| {
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        gl.enable(GL_DEPTH_TEST);
        gl.matrix_mode(GL_PROJECTION);
        gl.perspective(45, 1, if wrong { 0.00001 } else { 1.0 }, 1000); // blamed
        gl.matrix_mode(GL_MODELVIEW);
        gl.look_at(30, 40, 60, 0, 0, 0, 0, 1, 0);
        floor(gl, 30.0, 0.0);
        gl.color3(1, 0, 0);
        floor(gl, 15.0, 0.5);
    });
}

#[test]
fn glass_before_what_is_behind_it() {
    let glass = |gl: &mut Gl| {
        gl.color4(0, 0, 1, 0.4);
        floor(gl, 1.0, 0.5); // blamed
    };
    let table = |gl: &mut Gl| {
        gl.color3(1, 1, 0);
        floor(gl, 2.0, 0.0);
    };
    let frame = |gl: &mut Gl, is_glass_first: bool, writes_depth: bool| {
        stage(gl);
        gl.enable(GL_BLEND);
        gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        gl.depth_mask(writes_depth);
        let order: [fn(&mut Gl); 2] = if is_glass_first { [glass, table] } else { [table, glass] };
        order.into_iter().for_each(|draw| draw(gl));
    };
    twins(BlendOrder, "opaque things first", |gl, wrong| frame(gl, wrong, true));
    silent(1, |gl| frame(gl, true, false));
}
