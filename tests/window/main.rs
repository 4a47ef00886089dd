//! Windows, input, menus, and running without a display.

mod calls;
mod compare;
#[cfg(target_os = "linux")]
mod desktop;
mod environment;
mod input;
mod menus;
mod support;
mod time;
