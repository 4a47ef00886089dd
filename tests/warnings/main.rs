//! Each mistake is reported at its line, and its near twin is not reported.

mod blank;
mod lighting;
mod matrices;
mod resources;
mod stacks;
mod support;
mod switches;
mod windows;
