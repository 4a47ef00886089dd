//! The value of a shader's uniform.

use super::{Element, Slice};

/// A number, a `bool`, an array or slice of them, or a cgmath vector, point or matrix.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a uniform's value",
    label = "a number, an array of numbers, or a cgmath vector or matrix goes here"
)]
pub trait Uniform: sealed::Uniform {}

impl<T: sealed::Uniform> Uniform for T {}

mod sealed {
    pub trait Uniform {
        fn numbers(&self) -> super::Slice<'_>;
    }
}

impl<E: Element> sealed::Uniform for E {
    fn numbers(&self) -> Slice<'_> {
        E::flatten(std::slice::from_ref(self))
    }
}

impl<E: Element> sealed::Uniform for &[E] {
    fn numbers(&self) -> Slice<'_> {
        E::flatten(self)
    }
}

impl<E: Element> sealed::Uniform for &Vec<E> {
    fn numbers(&self) -> Slice<'_> {
        E::flatten(self)
    }
}

impl<E: Element, const N: usize> sealed::Uniform for &[E; N] {
    fn numbers(&self) -> Slice<'_> {
        E::flatten(*self)
    }
}

macro_rules! uniforms {
    ($($name:ident $count:literal),*) => {$(
        impl<E: Element> sealed::Uniform for cgmath::$name<E> {
            fn numbers(&self) -> Slice<'_> {
                E::flatten(AsRef::<[E; $count]>::as_ref(self))
            }
        }
    )*};
}

uniforms!(Vector2 2, Vector3 3, Vector4 4, Point2 2, Point3 3, Matrix2 4, Matrix3 9, Matrix4 16);
