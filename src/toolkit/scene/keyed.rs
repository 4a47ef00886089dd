//! A material as a scene keeps it.

use std::sync::Arc;

use crate::toolkit::mesh::Material;

/// A material with its key for sorting.
#[derive(Debug, PartialEq)]
pub(super) struct KeyedMaterial {
    pub(super) fingerprint: u64,
    pub(super) material: Material,
}

impl KeyedMaterial {
    pub(super) fn new(material: Material) -> Arc<Self> {
        Arc::new(Self { fingerprint: material.fingerprint(), material })
    }
}
