//! The last argument of `light`, `material`, `fog`, `tex_parameter` and their like.

pub(crate) use sealed::{Parameter as SealedParameter, Value};

use super::{Number, Vector};
use crate::base::enums::*;

/// A number, a truth value, a few numbers or a constant: whichever the parameter's name asks for.
///
/// C has a function for each (`glLightf`, `glLightfv`, ...). Here one method takes them all, and a
/// value of the wrong sort is a GL error that says which sort was wanted. A colour of three numbers
/// has alpha 1.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a parameter's value",
    label = "a number, an array of numbers, `GL_TRUE` or a constant such as `GL_LINEAR` goes here"
)]
pub trait Parameter: sealed::Parameter {}

impl<T: sealed::Parameter + ?Sized> Parameter for T {}

mod sealed {
    pub trait Parameter {
        fn value(&self) -> Value;
    }

    /// Up to four numbers. A constant is its C value, which an `f32` holds exactly.
    #[derive(Clone, Copy, Debug, PartialEq)]
    pub struct Value {
        pub(crate) numbers: [f32; 4],
        pub(crate) len: u8,
    }
}

impl Value {
    #[inline]
    fn new(given: &[impl Number]) -> Self {
        let numbers = std::array::from_fn(|i| given.get(i).map_or(0.0, Number::into_f32));
        Self { numbers, len: given.len().min(4) as u8 }
    }
}

impl<T: sealed::Parameter + ?Sized> sealed::Parameter for &T {
    #[inline]
    fn value(&self) -> Value {
        (**self).value()
    }
}

impl<T: Number> sealed::Parameter for [T] {
    #[inline]
    fn value(&self) -> Value {
        Value::new(self)
    }
}

impl<T: Number, const N: usize> sealed::Parameter for [T; N] {
    #[inline]
    fn value(&self) -> Value {
        Value::new(self)
    }
}

macro_rules! parameters {
    (|$it:ident| $numbers:expr => $($({$generic:ident})? $type:path),*) => {$(
        impl$(<$generic: Number>)? sealed::Parameter for $type {
            #[inline]
            fn value(&self) -> Value {
                let $it = self;
                Value::new(&$numbers)
            }
        }
    )*};
}

parameters!(|number| [*number] => f32, f64, i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);
parameters!(|truth| [u8::from(*truth)] => bool);
parameters!(|numbers| numbers[..] => {T} Vec<T>);
parameters!(|vector| vector.into_f32s() =>
    {T} cgmath::Vector3<T>, {T} cgmath::Vector4<T>, {T} cgmath::Point3<T>,
    {T} mint::Vector3<T>, {T} mint::Vector4<T>, {T} mint::Point3<T>);
parameters!(|constant| [constant.code()] =>
    Capability, ColorControl, Comparison, FogMode, TexGenMode, TextureCompareMode, TextureFilter,
    TextureFunction, TextureWrap, BlendFactor, CombineFunction, CombineSource, InternalFormat, MatrixMode,
    PixelFormat, TextureUnit);
