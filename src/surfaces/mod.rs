//! The surfaces module.
