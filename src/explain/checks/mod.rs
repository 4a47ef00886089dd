//! The checks for legal code that is almost surely wrong, a file for each topic.
//!
//! A false alarm is worse than silence. So a check speaks only once the mistake has had its effect,
//! and keeps quiet wherever the same calls have an honest use.

mod arguments;
mod blank;
mod depth;
mod drift;
mod lighting;
mod names;
mod normals;
mod pairing;
mod projections;
mod shadows;
mod sight;
mod stacks;
mod texturing;
mod unended;

use super::observer::{Observer, View};

/// Every check, in the order in which they hear an event. `is_untouched` says that nothing has been
/// drawn yet.
pub(crate) fn all(view: &View<'_>, is_untouched: bool) -> Vec<Box<dyn Observer>> {
    vec![
        Box::new(arguments::Arguments),
        Box::new(unended::Unended),
        Box::new(projections::Projections),
        Box::new(stacks::Stacks::new(view.state)),
        Box::new(drift::Drift::new(view.state)),
        Box::<lighting::Lighting>::default(),
        Box::<texturing::Texturing>::default(),
        Box::<depth::Depth>::default(),
        Box::<shadows::Shadows>::default(),
        Box::new(blank::Blank::new(is_untouched)),
        Box::<names::Names>::default(),
    ]
}
