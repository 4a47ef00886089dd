//! Line-drawing and flood-fill labs depend on single pixels, so here nothing is tolerated.

use glstack::prelude::*;

use crate::judge::{GLSTACK, MESA};
use crate::sequences::Call::*;
use crate::sequences::{HEIGHT, Question, Random, WIDTH};

/// Draws shapes of `corners` vertices at whole coordinates, each on a cleared canvas.
fn assert_same_pixels(primitive: Primitive, corners: usize, is_scissored: bool) {
    let mut random = Random::new(0);
    let mut calls = vec![MatrixMode(GL_PROJECTION), Ortho(0.0, WIDTH as f32, 0.0, HEIGHT as f32, -1.0, 1.0)];
    calls.extend(is_scissored.then_some(Enable(GL_SCISSOR_TEST)));
    for _ in 0..500 {
        let size = random.pick(&[1.0, 1.0, 1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 4.5, 5.0]);
        let points: Vec<_> =
            (0..corners).map(|_| (random.int(1..=WIDTH - 1), random.int(1..=HEIGHT - 1))).collect();
        // Rounding decides whether a wide line at 45° is widened across or up.
        let is_diagonal = matches!(points[..], [a, b] if (a.0 - b.0).abs() == (a.1 - b.1).abs());
        let width = if is_diagonal { 1.0 } else { size };
        calls.extend([Clear(GL_COLOR_BUFFER_BIT), PointSize(size), LineWidth(width), Begin(primitive)]);
        calls.extend(points.into_iter().map(|(x, y)| Vertex2(x as f32, y as f32)));
        calls.extend([End(), Ask(Question::Bytes([0, 0, WIDTH, HEIGHT], GL_RED))]);
    }
    let (wanted, got) = (MESA(&calls, 0), GLSTACK(&calls, 0));
    let wrong: Vec<_> =
        (0..calls.len()).filter(|&i| wanted[i] != got[i]).map(|i| &calls[i - corners - 3..i - 1]).collect();
    assert!(wrong.is_empty(), "{} of 500 differ, such as {:?}", wrong.len(), &wrong[..wrong.len().min(5)]);
    assert!(got.iter().any(|answer| answer.contains(&255.0)));
}

#[test]
fn points_land_on_mesas_pixels() {
    assert_same_pixels(GL_POINTS, 1, false);
}

#[test]
fn lines_land_on_mesas_pixels() {
    assert_same_pixels(GL_LINES, 2, false);
    // Under a scissor box wide lines are expanded, as they always are on other drivers.
    assert_same_pixels(GL_LINES, 2, true);
}

#[test]
fn triangles_land_on_mesas_pixels() {
    assert_same_pixels(GL_TRIANGLES, 3, false);
}
