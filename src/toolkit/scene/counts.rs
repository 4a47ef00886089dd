//! The statistics of a drawing.

/// What one drawing of a scene took.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub(super) models: usize,
    pub(super) materials: usize,
    pub(super) shaders: usize,
    pub(super) tests: usize,
    pub(super) cells: usize,
    pub(super) impostors: usize,
    pub(super) impostors_redrawn: usize,
}

impl Counts {
    /// The instances of models and lists that were drawn.
    pub fn models(&self) -> usize {
        self.models
    }

    /// How many times a material was set.
    pub fn materials(&self) -> usize {
        self.materials
    }

    /// How many times a material's program was put in use.
    pub fn shaders(&self) -> usize {
        self.shaders
    }

    /// The bounding volumes that were tested.
    pub fn tests(&self) -> usize {
        self.tests
    }

    /// The cells that were found visible. It is 0 where cells were not used.
    pub fn cells(&self) -> usize {
        self.cells
    }

    /// The impostors that were shown.
    pub fn impostors(&self) -> usize {
        self.impostors
    }

    /// How many of those needed a new picture.
    pub fn impostors_redrawn(&self) -> usize {
        self.impostors_redrawn
    }
}
