//! GLUT's shapes against freeglut's.

#![allow(unsafe_code)]

use glstack::prelude::*;

use crate::real::glut;
use crate::stage::{SOLID_VIEWS, Stage};

/// A test of the solid and the wire form of a shape, in each view.
macro_rules! shapes {
    ($($test:ident: $solid:ident $wire:ident $c_name:literal $(($($argument:expr => $type:ty),*))+;)*) => {$(
        #[test]
        #[ignore = "needs freeglut"]
        fn $test() {
            for view in SOLID_VIEWS {
                let mut stage = Stage::new(view);
                $(for form in ["Solid", "Wire"] {
                    let name = format!("glut{form}{}", $c_name);
                    let what = format!("{name}({}), {view:?}", stringify!($($argument),*));
                    let ours = |gl: &mut Gl| if form == "Solid" { gl.$solid($($argument),*) } else { gl.$wire($($argument),*) };
                    // SAFETY: these are the function's argument types, and a context is current.
                    let drawn = stage.compare(&what, ours, |_| unsafe { c!(glut(), name, ($($argument => $type),*)) });
                    assert!(drawn > 50, "{what} drew {drawn} pixels");
                })+
            }
        }
    )*};
}

shapes! {
    cube: solid_cube wire_cube "Cube" (1.9 => f64) (-1.3 => f64);
    sphere: solid_sphere wire_sphere "Sphere" (1.8 => f64, 11 => i32, 7 => i32) (1.5 => f64, 3 => i32, 2 => i32);
    cone: solid_cone wire_cone "Cone" (1.4 => f64, 1.9 => f64, 9 => i32, 3 => i32) (1.0 => f64, -1.5 => f64, 4 => i32, 1 => i32);
    cylinder: solid_cylinder wire_cylinder "Cylinder" (1.1 => f64, 1.5 => f64, 7 => i32, 3 => i32);
    torus: solid_torus wire_torus "Torus" (0.5 => f64, 1.3 => f64, 5 => i32, 9 => i32);
    tetrahedron: solid_tetrahedron wire_tetrahedron "Tetrahedron" ();
    octahedron: solid_octahedron wire_octahedron "Octahedron" ();
    dodecahedron: solid_dodecahedron wire_dodecahedron "Dodecahedron" ();
    icosahedron: solid_icosahedron wire_icosahedron "Icosahedron" ();
    rhombic_dodecahedron: solid_rhombic_dodecahedron wire_rhombic_dodecahedron "RhombicDodecahedron" ();
    teapot: solid_teapot wire_teapot "Teapot" (1.2 => f64);
}
