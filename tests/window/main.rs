//! Windows, input, menus, running without a display, the canvas, and the user's own OpenGL.

#[cfg(target_os = "linux")]
mod borrowed;
mod calls;
mod canvas;
mod compare;
#[cfg(target_os = "linux")]
mod desktop;
mod environment;
mod grading;
mod input;
mod menus;
mod panics;
#[cfg(target_os = "linux")]
mod platforms;
mod programs;
mod scripts;
mod several;
mod support;
mod time;
