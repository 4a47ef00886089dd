//! `glstack new`.
