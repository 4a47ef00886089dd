//! Small vectors and 4 × 4 matrices.

use cgmath::Matrix4;

use super::Number;

mod sealed {
    pub trait Vector<const N: usize> {}
    pub trait Matrix {}
}

/// `N` numbers: an array, by value or by reference, or a cgmath or mint vector or point.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not {N} numbers",
    label = "an array of {N} numbers, or a cgmath or mint vector, goes here",
    note = "a slice or a `Vec` has no fixed length: write `[v[0], v[1], ...]`"
)]
pub trait Vector<const N: usize>: Copy + sealed::Vector<N> {
    /// The numbers, in order.
    fn into_f32s(self) -> [f32; N];
}

impl<T: Number, const N: usize> sealed::Vector<N> for [T; N] {}

impl<T: Number, const N: usize> Vector<N> for [T; N] {
    #[inline(always)]
    fn into_f32s(self) -> [f32; N] {
        // `map` is not always inlined, and this is on the path of every vertex.
        let mut numbers = [0.0; N];
        numbers.iter_mut().zip(&self).for_each(|(number, given)| *number = given.into_f32());
        numbers
    }
}

impl<V: Vector<N>, const N: usize> sealed::Vector<N> for &V {}

impl<V: Vector<N>, const N: usize> Vector<N> for &V {
    #[inline(always)]
    fn into_f32s(self) -> [f32; N] {
        (*self).into_f32s()
    }
}

macro_rules! vectors {
    ($($library:ident::$name:ident $n:literal [$($field:ident)*])*) => {$(
        impl<T: Number> sealed::Vector<$n> for $library::$name<T> {}
        impl<T: Number> Vector<$n> for $library::$name<T> {
            #[inline(always)]
            fn into_f32s(self) -> [f32; $n] {
                [$(self.$field.into_f32()),*]
            }
        }
    )*};
}

vectors! {
    cgmath::Vector2 2 [x y]  cgmath::Vector3 3 [x y z]  cgmath::Vector4 4 [x y z w]
    cgmath::Point2 2 [x y]   cgmath::Point3 3 [x y z]
    mint::Vector2 2 [x y]    mint::Vector3 3 [x y z]    mint::Vector4 4 [x y z w]
    mint::Point2 2 [x y]     mint::Point3 3 [x y z]
}

/// A 4 × 4 matrix: 16 numbers in column-major order, 4 columns, or a cgmath or mint matrix.
///
/// Its numbers may be of any type, so Rust cannot tell which a bare `Matrix4::identity()` has. Write
/// [`IDENTITY`](crate::math::transform::IDENTITY) or `Matrix4::<f32>::identity()`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a 4 × 4 matrix",
    label = "16 numbers in an array, 4 columns of 4, or a `Matrix4` goes here"
)]
pub trait Matrix: Copy + sealed::Matrix {
    /// The four columns, at full precision.
    fn into_columns(self) -> [[f64; 4]; 4];

    /// The matrix as cgmath's.
    #[inline]
    fn into_matrix4(self) -> Matrix4<f32> {
        let column = |[x, y, z, w]: [f64; 4]| cgmath::Vector4::new(x as f32, y as f32, z as f32, w as f32);
        let [x, y, z, w] = self.into_columns();
        Matrix4::from_cols(column(x), column(y), column(z), column(w))
    }
}

#[inline(always)]
fn columns_of(numbers: &[impl Number]) -> [[f64; 4]; 4] {
    let mut columns = [[0.0; 4]; 4];
    columns.as_flattened_mut().iter_mut().zip(numbers).for_each(|(number, given)| *number = given.into_f64());
    columns
}

impl<T: Number> sealed::Matrix for [T; 16] {}

impl<T: Number> Matrix for [T; 16] {
    #[inline]
    fn into_columns(self) -> [[f64; 4]; 4] {
        columns_of(&self)
    }
}

impl<T: Number> sealed::Matrix for [[T; 4]; 4] {}

impl<T: Number> Matrix for [[T; 4]; 4] {
    #[inline]
    fn into_columns(self) -> [[f64; 4]; 4] {
        columns_of(self.as_flattened())
    }
}

macro_rules! matrices {
    ($($library:ident::$name:ident)*) => {$(
        impl<T: Number> sealed::Matrix for $library::$name<T> {}
        impl<T: Number> Matrix for $library::$name<T> {
            #[inline]
            fn into_columns(self) -> [[f64; 4]; 4] {
                Into::<[[T; 4]; 4]>::into(self).into_columns()
            }
        }
    )*};
}

matrices!(cgmath::Matrix4 mint::ColumnMatrix4);

impl<M: Matrix> sealed::Matrix for &M {}

impl<M: Matrix> Matrix for &M {
    #[inline]
    fn into_columns(self) -> [[f64; 4]; 4] {
        (*self).into_columns()
    }
}
