//! A program in real windows and real time. The `host` is a desktop or a web page, and supplies each window's
//! `Native` side and its `Input`.

mod cursor;
mod geometry;
pub(super) mod keyboard;
pub(super) mod open;
pub(super) mod pacer;
pub(super) mod session;
