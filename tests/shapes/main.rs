//! GLU's and GLUT's shapes, fonts and tessellator against the real libraries, and the texture loader.

#[cfg(target_os = "linux")]
#[path = "../mesa/mod.rs"]
mod mesa;
#[cfg(target_os = "linux")]
#[macro_use]
mod real;

#[cfg(target_os = "linux")]
mod fonts;
#[cfg(target_os = "linux")]
mod quadrics;
#[cfg(target_os = "linux")]
mod solids;
#[cfg(target_os = "linux")]
mod stage;

mod bad_input;
mod pictures;
mod tessellator;
