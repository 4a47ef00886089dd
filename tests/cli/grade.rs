//! `glstack grade`.
