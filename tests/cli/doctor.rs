//! `glstack doctor`.
