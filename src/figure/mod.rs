//! The figure module.
