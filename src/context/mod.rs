//! The context module.
