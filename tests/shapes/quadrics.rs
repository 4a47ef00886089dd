//! Quadrics against GLU's, with every combination of options.

#![allow(unsafe_code)]

use glstack::prelude::*;

use crate::real::{GLU, Pointer};
use crate::stage::{SOLID_VIEWS, Stage, View};

fn compare(shape: &str, ours: impl Fn(&mut Gl, &Quadric), theirs: impl Fn(Pointer)) {
    for view in SOLID_VIEWS {
        let mut stage = Stage::new(view);
        let styles = [GLU_FILL, GLU_LINE, GLU_SILHOUETTE, GLU_POINT];
        // Culling and the polygon mode say nothing of lines and points.
        for &style in if matches!(view, View::Lit | View::Flat) { &styles[..] } else { &styles[..1] } {
            for normals in [GLU_SMOOTH, GLU_FLAT, GLU_NONE] {
                for (side, textured) in
                    [(GLU_OUTSIDE, false), (GLU_OUTSIDE, true), (GLU_INSIDE, false), (GLU_INSIDE, true)]
                {
                    // For these GLU reads normals that it has not computed.
                    if normals == GLU_FLAT && matches!(style, GLU_SILHOUETTE | GLU_POINT) {
                        continue;
                    }
                    let what = format!("{shape}, {style}, {normals}, {side}, textured: {textured}, {view:?}");
                    let draw_ours = |gl: &mut Gl| {
                        let mut quadric = gl.new_quadric();
                        gl.quadric_draw_style(&mut quadric, style);
                        gl.quadric_normals(&mut quadric, normals);
                        gl.quadric_orientation(&mut quadric, side);
                        gl.quadric_texture(&mut quadric, textured);
                        ours(gl, &quadric);
                        gl.delete_quadric(quadric);
                    };
                    // SAFETY: the types are GLU's, and the quadric is used only while it lives.
                    let drawn = stage.compare(&what, draw_ours, |_| unsafe {
                        let quadric = c!(GLU, "gluNewQuadric", () -> Pointer);
                        c!(GLU, "gluQuadricDrawStyle", (quadric => Pointer, style.code() => u32));
                        c!(GLU, "gluQuadricNormals", (quadric => Pointer, normals.code() => u32));
                        c!(GLU, "gluQuadricOrientation", (quadric => Pointer, side.code() => u32));
                        c!(GLU, "gluQuadricTexture", (quadric => Pointer, textured.into() => u8));
                        theirs(quadric);
                        c!(GLU, "gluDeleteQuadric", (quadric => Pointer));
                    });
                    assert!(drawn > 0 || view == View::Culled, "{what} drew nothing");
                }
            }
        }
    }
}

macro_rules! quadrics {
    ($($test:ident: $ours:ident $theirs:literal ($($argument:expr => $type:ty),*);)*) => {$(
        #[test]
        #[ignore = "needs GLU"]
        fn $test() {
            // SAFETY: these are the function's argument types, and a context is current.
            let theirs = |quadric| unsafe { c!(GLU, $theirs, (quadric => Pointer, $($argument => $type),*)) };
            compare(stringify!($test), |gl, quadric| gl.$ours(quadric, $($argument),*), theirs);
        }
    )*};
}

quadrics! {
    sphere: sphere "gluSphere" (1.8 => f64, 7 => i32, 5 => i32);
    tube: cylinder "gluCylinder" (1.3 => f64, 0.7 => f64, 1.6 => f64, 7 => i32, 3 => i32);
    cone: cylinder "gluCylinder" (1.2 => f64, 0.0 => f64, 1.7 => f64, 5 => i32, 1 => i32);
    disk: disk "gluDisk" (0.0 => f64, 1.8 => f64, 7 => i32, 3 => i32);
    washer: disk "gluDisk" (0.6 => f64, 1.8 => f64, 9 => i32, 2 => i32);
    slice: partial_disk "gluPartialDisk" (0.0 => f64, 1.8 => f64, 5 => i32, 1 => i32, 20.0 => f64, 250.0 => f64);
    arch: partial_disk "gluPartialDisk" (0.7 => f64, 1.8 => f64, 6 => i32, 2 => i32, 100.0 => f64, -200.0 => f64);
}

#[test]
fn slices_stop_where_glus_do() {
    let mut gl = Gl::headless(1, 1).unwrap();
    let disk = gl.record(|gl| gl.disk(&Quadric::default(), 0, 1, i32::MAX, 1));
    assert_eq!(disk.triangles().len(), 239);
}

#[test]
fn gls_names_serve_for_normals() {
    let mut gl = Gl::headless(1, 1).unwrap();
    let (mut by_gl, mut by_glu) = (gl.new_quadric(), gl.new_quadric());
    for (gl_name, glu_name) in [
        (GL_FLAT.into(), GLU_FLAT),
        (GL_NONE.into(), GLU_NONE),
        (QuadricNormals::from(GL_SMOOTH), GLU_SMOOTH),
    ] {
        gl.quadric_normals(&mut by_gl, gl_name);
        gl.quadric_normals(&mut by_glu, glu_name);
        assert_eq!(by_gl, by_glu);
    }
}
