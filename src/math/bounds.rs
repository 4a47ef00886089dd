//! Planes and bounds.
