//! The checks for legal code that is almost surely wrong, a file for each topic.
//!
//! A false alarm is worse than silence. So a check speaks only once the mistake has had its effect,
//! and keeps quiet wherever the same calls have an honest use, or gives only a hint.

mod arguments;
mod arrays;
mod blank;
mod colors;
mod depth;
mod drift;
mod leftovers;
mod lighting;
mod names;
mod normals;
mod pairing;
mod polygons;
mod projections;
mod sight;
mod stacks;
mod surfaces;
mod switched_off;
mod tally;
mod text;
mod texturing;
mod unended;
mod units;

use super::observer::{Observer, View};

/// Every check, in the order in which they hear an event: causes before symptoms, and hints last.
/// `is_untouched` says that nothing has been drawn yet.
pub(crate) fn all(view: &View<'_>, is_untouched: bool) -> Vec<Box<dyn Observer>> {
    vec![
        Box::new(arguments::Arguments),
        Box::new(unended::Unended),
        Box::<projections::Projections>::default(),
        Box::<units::Units>::default(),
        Box::<arrays::Arrays>::default(),
        Box::new(leftovers::Leftovers::new(view)),
        Box::new(stacks::Stacks::new(view.state)),
        Box::new(drift::Drift::new(view.state)),
        Box::<lighting::Lighting>::default(),
        Box::<texturing::Texturing>::default(),
        Box::<depth::Depth>::default(),
        Box::<colors::Colors>::default(),
        Box::<text::Text>::default(),
        Box::<polygons::Polygons>::default(),
        Box::new(surfaces::Surfaces),
        Box::new(blank::Blank::new(is_untouched)),
        Box::<names::Names>::default(),
        Box::new(switched_off::SwitchedOff::new(view.state)),
    ]
}
