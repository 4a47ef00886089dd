//! Single numbers.

mod sealed {
    pub trait Sealed {}
}

/// Any Rust number, where C takes a `float` or a `double`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number",
    label = "a number such as `1`, `0.5` or an `f32` goes here"
)]
pub trait Number: Copy + sealed::Sealed {
    /// The nearest `f32`.
    fn into_f32(self) -> f32;
    /// The nearest `f64`.
    fn into_f64(self) -> f64;
}

/// Any Rust integer, where C takes a `GLint` or a `GLsizei`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    label = "a whole number goes here",
    note = "C would drop the fraction in silence; in Rust, write `x as i32`"
)]
pub trait Integer: Number {
    /// The nearest `i32`: a value past its range stops at the end.
    fn into_i32(self) -> i32;
}

/// `true` or `false`, or an integer as in C, where C takes a `GLboolean`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a truth value",
    label = "`GL_TRUE` or `GL_FALSE` goes here"
)]
pub trait Boolean: Copy + sealed::Sealed {
    /// Whether it is true, or not 0.
    fn into_bool(self) -> bool;
}

impl sealed::Sealed for bool {}

impl Boolean for bool {
    #[inline(always)]
    fn into_bool(self) -> bool {
        self
    }
}

impl<T: Integer> Boolean for T {
    #[inline(always)]
    fn into_bool(self) -> bool {
        self.into_i32() != 0
    }
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl sealed::Sealed for $number {}
        impl Number for $number {
            #[inline(always)]
            fn into_f32(self) -> f32 {
                self as f32
            }
            #[inline(always)]
            fn into_f64(self) -> f64 {
                self as f64
            }
        }
    )*};
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        numbers!($integer);
        impl Integer for $integer {
            #[inline(always)]
            fn into_i32(self) -> i32 {
                i32::try_from(self).unwrap_or(if self > 0 { i32::MAX } else { i32::MIN })
            }
        }
    )*};
}

numbers!(f32 f64);
integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

// Iterating over an array by reference yields references, which should not need a `*`.
impl<T: Number> sealed::Sealed for &T {}

impl<T: Number> Number for &T {
    #[inline(always)]
    fn into_f32(self) -> f32 {
        (*self).into_f32()
    }
    #[inline(always)]
    fn into_f64(self) -> f64 {
        (*self).into_f64()
    }
}

impl<T: Integer> Integer for &T {
    #[inline(always)]
    fn into_i32(self) -> i32 {
        (*self).into_i32()
    }
}
