//! GLU's and GLUT's shapes, fonts, NURBS and tessellator against the real libraries, and the texture loader.

#[cfg(target_os = "linux")]
#[path = "../mesa/mod.rs"]
mod mesa;
#[cfg(target_os = "linux")]
#[macro_use]
mod real;
#[path = "../sequences/random.rs"]
#[allow(dead_code, reason = "each test program uses its own part")]
mod random;

#[cfg(target_os = "linux")]
mod fonts;
#[cfg(target_os = "linux")]
mod nurbs_against_glu;
#[cfg(target_os = "linux")]
mod quadrics;
#[cfg(target_os = "linux")]
mod solids;
#[cfg(target_os = "linux")]
mod stage;

mod bad_input;
mod nurbs;
mod pictures;
mod tessellator;
