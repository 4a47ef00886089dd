//! Comparing pictures with references.

use glstack::testing::{Tolerance, compare};
use glstack::{ErrorKind, Picture};

use crate::support::{RED, folder};

/// Black, 30 × 20, with a line of this grey down one column.
fn line(column: u32, grey: u8) -> Picture {
    let pixels =
        (0..600).flat_map(|index| if index % 30 == column { [grey, grey, grey, 255] } else { [0; 4] });
    Picture::from_rgba(30, 20, pixels.collect()).unwrap()
}

#[test]
fn each_tolerance_allows_its_own_kind_of_difference_and_no_more() {
    let reference = folder("tolerances").join("line.png");
    line(10, 200).save_png(&reference).unwrap();
    let passes = |picture, tolerance| compare(&picture, &reference, tolerance).is_ok();
    let exact = Tolerance::EXACT;
    assert!(passes(line(10, 200), exact) && !passes(line(10, 201), exact));
    assert!(passes(line(10, 205), exact.levels(5)) && !passes(line(10, 206), exact.levels(5)));
    assert!(passes(line(11, 200), exact.shift(1)) && !passes(line(12, 200), exact.shift(1)));
    assert!(passes(line(10, 0), exact.pixels(20)) && !passes(line(10, 0), exact.pixels(19)));
    assert!(!passes(line(10, 0), Tolerance::default()), "a missing thin line is noticed");
}

#[test]
fn a_failure_leaves_pictures_and_a_success_removes_them() {
    let folder = folder("leavings");
    let [reference, actual, diff] =
        ["line.png", "line.actual.png", "line.diff.png"].map(|name| folder.join(name));

    let error = compare(&line(10, 200), &reference, Tolerance::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    std::fs::rename(&actual, &reference).unwrap();

    let error = compare(&line(20, 200), &reference, Tolerance::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Mismatch);
    assert!(error.to_string().starts_with("40 pixels differ") && error.to_string().contains("line.diff.png"));
    assert_eq!(Picture::load(&actual).unwrap(), line(20, 200));
    let marked = Picture::load(&diff).unwrap();
    assert_eq!((0..30).filter(|&x| marked.pixel(x, 5) == RED).collect::<Vec<_>>(), [10, 20]);

    let dot = Picture::from_rgba(1, 1, vec![0; 4]).unwrap();
    let error = compare(&dot, &reference, Tolerance::default()).unwrap_err();
    assert!(error.to_string().starts_with("the picture is 1 × 1, but"), "{error}");

    compare(&line(10, 200), &reference, Tolerance::default()).unwrap();
    assert!(!actual.exists() && !diff.exists());
}

/// Thin spokes, with each pixel the mean of four samples at these places in it.
fn spokes(samples: [[f32; 2]; 4], bend: f32) -> Picture {
    let is_lit = |x: f32, y: f32| {
        (0..17).any(|spoke| {
            let (sine, cosine) =
                (21.0 * spoke as f32 + if spoke == 3 { bend } else { 0.0 }).to_radians().sin_cos();
            (15.0..45.0).contains(&(x * cosine + y * sine)) && (0.0..1.7).contains(&(y * cosine - x * sine))
        })
    };
    let pixels = (0..100 * 100).flat_map(|place| {
        let [x, y] = [place % 100 - 50, place / 100 - 50].map(|at| at as f32);
        let grey = (samples.iter().filter(|[dx, dy]| is_lit(x + dx, y + dy)).count() * 255 / 4) as u8;
        [grey, grey, grey, 255]
    });
    Picture::from_rgba(100, 100, pixels.collect()).unwrap()
}

#[test]
fn the_default_passes_other_samples_and_still_sees_a_bend_of_five_degrees() {
    let pattern = [[0.375, 0.125], [0.875, 0.375], [0.125, 0.625], [0.625, 0.875]];
    let (flipped, reference) = (pattern.map(|[x, y]| [x, 1.0 - y]), folder("samples").join("spokes.png"));
    spokes(pattern, 0.0).save_png(&reference).unwrap();
    let passes = |picture, tolerance| compare(&picture, &reference, tolerance).is_ok();
    assert!(passes(spokes(flipped, 0.0), Tolerance::default().pixels(0)));
    assert!(!passes(spokes(flipped, 0.0), Tolerance::default().shift(0)));
    assert!(!passes(spokes(flipped, 5.0), Tolerance::default().pixels(30)));

    line(10, 200).save_png(&reference).unwrap();
    assert!(!passes(line(10, 180), Tolerance::default()), "a hard line must keep its colour");
}
