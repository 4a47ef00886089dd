//! Rectangles of pixels: bitmaps, images and copies.

use glstack::prelude::*;

use super::parts::{character, coloured, lit_cube, square, texture};
use super::{Scene, Workload, in_turn};
use crate::calls::{Calls, SIDE};

/// Mesa keeps the last four images that it drew, and would not read one of those again.
const IMAGES: usize = 6;

/// Characters in a line of text.
const LINE: usize = 60;

pub fn set_up(gl: &mut impl Calls, scene: &mut Scene) {
    match scene.workload {
        Workload::Text => {}
        Workload::Pixels => {
            scene.images = (0..IMAGES).map(image).collect();
            gl.window_pos(0.0, 0.0);
        }
        Workload::Upload => {
            scene.images = (0..IMAGES).map(image).collect();
            texture(gl, 0);
            gl.enable(GL_TEXTURE_2D);
        }
        Workload::Copy => {
            scene.lists = vec![lit_cube(gl, 2.0)];
            gl.window_pos((SIDE / 2) as f32, 0.0);
        }
        other => unreachable!("{other:?} has another theme"),
    }
}

pub fn draw<G: Calls>(gl: &mut G, scene: &Scene, number: u32) {
    match scene.workload {
        Workload::Text => {
            for (row, line) in scene.objects.chunks(LINE).enumerate() {
                gl.color(line[line.len() - 1].color);
                gl.window_pos(8.0, 8.0 + 13.0 * row as f32);
                (0..line.len()).for_each(|i| gl.bitmap_character(character(row * LINE + i, number)));
            }
        }
        Workload::Pixels => gl.draw_image(in_turn(&scene.images, number).as_slice()),
        Workload::Upload => {
            gl.upload_image(in_turn(&scene.images, number).as_slice());
            gl.begin(GL_QUADS);
            square(gl, [0.0; 3], 45.0);
            gl.end();
        }
        Workload::Copy => {
            gl.enable(GL_DEPTH_TEST);
            coloured(gl, &scene.objects, number as f32, |gl, _| gl.call_list(scene.lists[0]));
            gl.disable(GL_DEPTH_TEST);
            gl.copy_pixels(SIDE / 2, SIDE);
        }
        other => unreachable!("{other:?} has another theme"),
    }
}

/// Slopes with no steps in them, so that filtering does not magnify a rounding of coordinates.
fn image(seed: usize) -> Vec<u8> {
    let side = SIDE as usize;
    let pixel = |i: usize| {
        let (x, y) = (i % side, i / side);
        [x, y, x + y].map(|along| ((along + 70 * seed) % 510).abs_diff(255) as u8)
    };
    (0..side * side).flat_map(pixel).collect()
}
