//! A refused call, and the checks of a parameter's value that lead to one.

use std::fmt::Display;

use crate::base::args::Value;
use crate::base::enums::*;

/// Why a call was refused: OpenGL's code, and words that name the value and the remedy.
#[derive(Clone, Debug)]
pub(crate) struct Fault(pub Box<(ErrorCode, String)>);

/// The result of a call that OpenGL may refuse.
pub(crate) type Checked<T = ()> = Result<T, Fault>;

/// Returns a [`Fault`] from the function.
macro_rules! refuse {
    ($code:expr, $($message:tt)+) => {
        return Err($crate::state::Fault::new($code, format_args!($($message)+)))
    };
}

pub(crate) use refuse;

impl Fault {
    #[cold]
    pub fn new(code: ErrorCode, message: impl Display) -> Self {
        Self(Box::new((code, message.to_string())))
    }
}

/// The place of a constant in its family, unless it came from another or from arithmetic.
pub(crate) fn member<F: Family>(constant: F) -> Checked<usize> {
    match constant.index() {
        Some(index) => Ok(index),
        None if F::ALL.len() > 20 => refuse!(GL_INVALID_ENUM, "it does not take {constant}."),
        None => refuse!(GL_INVALID_ENUM, "it does not take {constant}. Use one of {}.", F::names()),
    }
}

/// Refuses a negative size or count.
pub(crate) fn not_negative(what: &str, number: i32) -> Checked<usize> {
    match usize::try_from(number) {
        Ok(number) => Ok(number),
        Err(_) => refuse!(GL_INVALID_VALUE, "the {what} is {number}. It must be 0 or more."),
    }
}

/// Into 0 to 1, with NaN as 0.
#[inline]
pub(crate) fn unit(x: f32) -> f32 {
    let positive = if x > 0.0 { x } else { 0.0 };
    if positive < 1.0 { positive } else { 1.0 }
}

impl Value {
    pub(crate) fn number(self, name: impl Display) -> Checked<f32> {
        if self.len == 0 {
            refuse!(GL_INVALID_VALUE, "{name} takes a number, but the slice is empty.");
        }
        Ok(self.numbers[0])
    }

    pub(crate) fn number_in(self, name: impl Display + Copy, least: f32, most: f32) -> Checked<f32> {
        match self.number(name)? {
            number if (least..=most).contains(&number) => Ok(number),
            number if most.is_finite() => {
                refuse!(GL_INVALID_VALUE, "{name} is {number}. It must be from {least} to {most}.")
            }
            number => refuse!(GL_INVALID_VALUE, "{name} is {number}. It must be {least} or more."),
        }
    }

    pub(crate) fn truth(self, name: impl Display) -> Checked<bool> {
        Ok(self.number(name)? != 0.0)
    }

    pub(crate) fn numbers<const N: usize>(self, name: impl Display) -> Checked<[f32; N]> {
        match usize::from(self.len) {
            len if len >= N => Ok(std::array::from_fn(|i| self.numbers[i])),
            1 => refuse!(GL_INVALID_ENUM, "{name} takes an array of {N} numbers, not one number."),
            len => refuse!(GL_INVALID_VALUE, "{name} takes {N} numbers, but {len} were given."),
        }
    }

    /// A colour or a position, whose fourth number is 1 if left out.
    #[inline]
    pub(crate) fn homogeneous(self, name: impl Display) -> Checked<[f32; 4]> {
        let [x, y, z, _] = self.numbers;
        if self.len == 3 { Ok([x, y, z, 1.0]) } else { self.numbers(name) }
    }

    pub(crate) fn constant<F: Family>(self, name: impl Display + Copy) -> Checked<F> {
        let number = self.number(name)?;
        match F::from_code(number as u32).filter(|_| number >= 0.0) {
            Some(constant) => Ok(constant),
            None => {
                let (given, allowed) = (AnyName(number as u32), F::names());
                refuse!(GL_INVALID_ENUM, "{name} cannot be {given}. Use one of {allowed}.")
            }
        }
    }
}
