//! Transforms, curves, surfaces, animation and figures, each against a truth found another way: a closed
//! form, a textbook's matrix, or Mesa.

#[cfg(target_os = "linux")]
#[path = "../mesa/mod.rs"]
mod mesa;

#[cfg(target_os = "linux")]
mod against_mesa;
mod bad_input;
mod figures;
mod growth;
mod keyframes;
mod shared_parts;
mod skins;
mod splines;
mod support;
mod surfaces;
mod tracks;
mod transforms;
mod with_gl;
