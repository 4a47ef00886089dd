//! Resampling, for `build_2d_mipmaps`.

use super::{Image, Plane};

impl Image {
    /// The power of two that GLU scales each side to: the nearest, and the larger of two as near.
    pub fn mipmap_size(&self, most: i32) -> [i32; 2] {
        self.size.map(|side| (1 << (side + side / 3).max(1).ilog2()).min(most))
    }

    /// The colour image at another size. Each new pixel is the mean of the area that it covers,
    /// which is taken to be at least one old pixel.
    pub fn resampled(&self, size: [i32; 2]) -> Self {
        let [columns, rows] =
            [0, 1].map(|i| (0..size[i]).map(|at| footprint(at, size[i], self.size[i])).collect::<Vec<_>>());
        let mut image = Self::default();
        image.reset(Plane::Color, size);
        let (old, stride) = (self.colors(), self.size[0] as usize);
        for (new_row, row) in image.colors_mut().chunks_exact_mut(size[0] as usize).zip(&rows) {
            for (new, column) in new_row.iter_mut().zip(&columns) {
                let mut sum = [0.5; 4];
                for (y, y_weight) in row {
                    for (x, x_weight) in column {
                        let color = old[y * stride + x];
                        (0..4).for_each(|i| sum[i] += f32::from(color[i]) * x_weight * y_weight);
                    }
                }
                *new = sum.map(|component| component as u8);
            }
        }
        image
    }
}

/// The old pixels under a new one, along one axis, with weights that sum to 1.
fn footprint(at: i32, new_size: i32, old_size: i32) -> Vec<(usize, f32)> {
    let scale = f64::from(old_size) / f64::from(new_size);
    let (center, half) = ((f64::from(at) + 0.5) * scale, scale.max(1.0) / 2.0);
    let (low, high) = (center - half, center + half);
    let weighted = |old: i32| {
        let overlap = high.min(f64::from(old + 1)) - low.max(f64::from(old));
        (old.clamp(0, old_size - 1) as usize, (overlap / (high - low)) as f32)
    };
    (low.floor() as i32..high.ceil() as i32).map(weighted).collect()
}
