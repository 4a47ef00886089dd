//! The stack, made visible: a page that steps through one frame.
//!
//! The [`Tracer`] says when a trace begins and ends. `steps` turns events into the steps of a `log`,
//! `film` keeps the pictures, and `page` writes it all out.

mod describe;
mod film;
mod log;
mod page;
mod steps;
mod text;
mod thin;
mod tracer;

pub(crate) use tracer::Tracer;
