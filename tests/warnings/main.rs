//! Each mistake is reported at its line, and its near twin is not reported.

mod blank;
mod hints;
mod leftovers;
mod lighting;
mod matrices;
mod resources;
mod stacks;
mod support;
mod surfaces;
mod switches;
mod units;
mod windows;
