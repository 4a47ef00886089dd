//! The macros that turn a table of C names into a Rust enum and its constants.

/// What the crate needs of every family of constants.
pub(crate) trait Family: Copy + std::fmt::Display + 'static {
    /// Every named member.
    const ALL: &'static [Self];

    /// The member with this C value.
    fn from_code(code: u32) -> Option<Self>;

    /// Its place in [`Self::ALL`], if it is a member.
    fn index(self) -> Option<usize>;

    /// The members' C names, for a message that says what is allowed.
    fn names() -> String {
        Self::ALL.iter().map(Self::to_string).collect::<Vec<_>>().join(", ")
    }
}

/// Defines an enum, a constant for each of its members, their C values and their C names.
///
/// - `Quads = GL_QUADS 7` defines the variant and the constant.
/// - After `shared`, only the variant is defined: the constant belongs to another family.
/// - `other Foreign` adds a variant for what arrives by conversion or arithmetic and is no member.
///   Calls reject it with `GL_INVALID_ENUM`, as OpenGL would.
macro_rules! family {
    (
        $(#[$attribute:meta])*
        $family:ident { $($variant:ident = $name:ident $code:literal),* $(,)? }
        $(shared { $($shared:ident = $shared_name:ident $shared_code:literal),* $(,)? })?
        $(other $other:ident)?
    ) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $family {
            $(#[doc = concat!("`", stringify!($name), "`")] $variant,)*
            $($(#[doc = concat!("`", stringify!($shared_name), "`")] $shared,)*)?
            $(#[doc(hidden)] #[non_exhaustive] $other(u32),)?
        }

        $(
            #[doc = concat!("A [`", stringify!($family), "`].")]
            pub const $name: $family = $family::$variant;
        )*

        impl $family {
            /// The constant's value in C.
            #[inline]
            pub const fn code(self) -> u32 {
                match self {
                    $(Self::$variant => $code,)*
                    $($(Self::$shared => $shared_code,)*)?
                    $(Self::$other(code) => code,)?
                }
            }

            /// The constant with this value in C, if the family has one: the way back from a
            /// menu's value, or from what `get_integerv` answers.
            #[inline]
            pub fn from_code(code: impl $crate::base::args::Integer) -> Option<Self> {
                <Self as $crate::base::enums::Family>::from_code(code.into_i32().cast_unsigned())
            }
        }

        impl $crate::base::enums::Family for $family {
            const ALL: &'static [Self] = &[$(Self::$variant,)* $($(Self::$shared,)*)?];

            #[inline]
            fn from_code(code: u32) -> Option<Self> {
                match code {
                    $($code => Some(Self::$variant),)*
                    $($($shared_code => Some(Self::$shared),)*)?
                    _ => None,
                }
            }

            #[inline]
            fn index(self) -> Option<usize> {
                enum Place { $($variant,)* $($($shared,)*)? }
                match self {
                    $(Self::$variant => Some(Place::$variant as usize),)*
                    $($(Self::$shared => Some(Place::$shared as usize),)*)?
                    $(Self::$other(_) => None,)?
                }
            }
        }

        impl std::fmt::Display for $family {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    $(Self::$variant => f.write_str(stringify!($name)),)*
                    $($(Self::$shared => f.write_str(stringify!($shared_name)),)*)?
                    $(Self::$other(code) => $crate::base::enums::AnyName(*code).fmt(f),)?
                }
            }
        }
    };
}

/// Lets the constants of some families stand for the members of another that have their C values.
/// The receiving family has `other Foreign`.
macro_rules! converts {
    ($($from:ty),+ => $to:ident) => {$(
        impl From<$from> for $to {
            #[inline]
            fn from(constant: $from) -> Self {
                let code = constant.code();
                <Self as $crate::base::enums::Family>::from_code(code).unwrap_or(Self::Foreign(code))
            }
        }
    )+};
}

/// Allows `GL_LIGHT0 + i` for a family whose C values are consecutive.
macro_rules! numbered {
    ($family:ident) => {
        impl<I: $crate::base::args::Integer> std::ops::Add<I> for $family {
            type Output = Self;

            fn add(self, offset: I) -> Self {
                let code = self.code().wrapping_add_signed(offset.into_i32());
                <Self as $crate::base::enums::Family>::from_code(code).unwrap_or(Self::Foreign(code))
            }
        }
    };
}

pub(crate) use {converts, family, numbered};
