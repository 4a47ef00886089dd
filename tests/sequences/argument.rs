//! The arguments of calls: how each is written in Rust, and how a test gets at its value.

use glstack::prelude::*;

use super::Random;

/// An argument that a test may change.
pub enum Value<'a> {
    Float(&'a mut f32),
    Integer(&'a mut i32),
    Name(&'a mut u32),
    Data(&'a mut Data),
}

pub trait Argument {
    /// The argument as Rust source.
    fn source(&self) -> String;

    fn visit(&mut self, _change: &mut dyn FnMut(Value)) {}
}

macro_rules! numbers {
    ($($type:ty => $value:ident),*) => {$(
        impl Argument for $type {
            fn source(&self) -> String {
                format!("{self:?}").replace("NaN", "f32::NAN").replace("inf", "f32::INFINITY")
            }

            fn visit(&mut self, change: &mut dyn FnMut(Value)) {
                change(Value::$value(self));
            }
        }
    )*};
}
numbers!(f32 => Float, i32 => Integer, u32 => Name);

impl<T: Argument, const N: usize> Argument for [T; N] {
    fn source(&self) -> String {
        format!("[{}]", self.each_ref().map(T::source).join(", "))
    }

    fn visit(&mut self, change: &mut dyn FnMut(Value)) {
        self.iter_mut().for_each(|item| item.visit(change));
    }
}

impl Argument for BufferOffset {
    fn source(&self) -> String {
        format!("BufferOffset::new({})", self.bytes())
    }

    fn visit(&mut self, change: &mut dyn FnMut(Value)) {
        let mut bytes = self.bytes();
        bytes.visit(change);
        *self = Self::new(bytes);
    }
}

/// Calls a macro with every family of constants that a call takes.
macro_rules! with_families {
    ($then:ident) => {
        $then!(
            BufferTarget BufferUsage QueryTarget
            AccumOp BlendEquation BlendFactor Capability ClientArray ClipPlane ColorControl Comparison
            DataType Face FogMode FogParameter HintMode HintTarget InterleavedFormat InternalFormat Light
            LightModelParameter LightingParameter ListMode LogicOp MapTarget MatrixMode PixelBuffer
            PixelFormat PixelStoreParameter PolygonMode Primitive Query RenderMode ShadeModel StencilOp
            PixelMap PixelTransferParameter
            TexCoord TexEnvParameter TexEnvTarget TexGenMode TexGenParameter TextureFilter TextureFunction
            TextureLevelParameter TextureParameter TextureTarget TextureUnit TextureWrap Winding
        );
    };
}
pub(crate) use with_families;

macro_rules! displayed {
    ($($type:ident)*) => {$(
        impl Argument for $type {
            fn source(&self) -> String {
                self.to_string()
            }
        }
    )*};
}
displayed!(bool u8 u16);
with_families!(displayed);

macro_rules! masks {
    ($($type:ident $prefix:literal),*) => {$(
        impl Argument for $type {
            fn source(&self) -> String {
                let names: Vec<_> =
                    self.iter_names().map(|(name, _)| format!("{}{name}_BIT", $prefix)).collect();
                if names.is_empty() { concat!(stringify!($type), "::empty()").into() } else { names.join(" | ") }
            }
        }
    )*};
}
masks!(AttribMask "GL_", ClientAttribMask "GL_CLIENT_");

/// Bulk data: pixels, an array, indices or control points.
#[derive(Clone, Debug)]
pub enum Data {
    /// The bytes of [`noise`] with this seed, which are too many to print.
    Noise(u64, Vec<u8>),
    Bytes(Vec<u8>),
    Shorts(Vec<i16>),
    UnsignedShorts(Vec<u16>),
    UnsignedInts(Vec<u32>),
    Floats(Vec<f32>),
}

/// Evaluates an expression with the data's vector, whatever its type.
macro_rules! with_numbers {
    ($data:expr, |$numbers:ident| $body:expr) => {
        match $data {
            Data::Noise(_, $numbers) | Data::Bytes($numbers) => $body,
            Data::Shorts($numbers) => $body,
            Data::UnsignedShorts($numbers) => $body,
            Data::UnsignedInts($numbers) => $body,
            Data::Floats($numbers) => $body,
        }
    };
}
pub(crate) use with_numbers;

pub fn noise(seed: u64, length: usize) -> Vec<u8> {
    let mut random = Random::new(seed);
    (0..length).map(|_| random.bits() as u8).collect()
}

/// Each packed type, with a format that suits it and its size in bytes.
pub fn packed_types() -> impl Iterator<Item = (DataType, PixelFormat, usize)> {
    let threes = [
        (GL_UNSIGNED_BYTE_3_3_2, GL_RGB, 1),
        (GL_UNSIGNED_BYTE_2_3_3_REV, GL_RGB, 1),
        (GL_UNSIGNED_SHORT_5_6_5, GL_RGB, 2),
        (GL_UNSIGNED_SHORT_5_6_5_REV, GL_RGB, 2),
    ];
    let fours = [
        (GL_UNSIGNED_SHORT_4_4_4_4, 2),
        (GL_UNSIGNED_SHORT_4_4_4_4_REV, 2),
        (GL_UNSIGNED_SHORT_5_5_5_1, 2),
        (GL_UNSIGNED_SHORT_1_5_5_5_REV, 2),
        (GL_UNSIGNED_INT_8_8_8_8, 4),
        (GL_UNSIGNED_INT_8_8_8_8_REV, 4),
        (GL_UNSIGNED_INT_10_10_10_2, 4),
        (GL_UNSIGNED_INT_2_10_10_10_REV, 4),
    ];
    let in_both_orders = |(kind, bytes)| [GL_RGBA, GL_BGRA].map(|format| (kind, format, bytes));
    threes.into_iter().chain(fours.into_iter().flat_map(in_both_orders))
}

impl Data {
    pub fn kind(&self) -> DataType {
        match self {
            Self::Noise(..) | Self::Bytes(_) => GL_UNSIGNED_BYTE,
            Self::Shorts(_) => GL_SHORT,
            Self::UnsignedShorts(_) => GL_UNSIGNED_SHORT,
            Self::UnsignedInts(_) => GL_UNSIGNED_INT,
            Self::Floats(_) => GL_FLOAT,
        }
    }
}

impl Argument for Data {
    fn source(&self) -> String {
        match self {
            Self::Noise(seed, bytes) => format!("&noise({seed}, {})", bytes.len()),
            _ => with_numbers!(self, |numbers| {
                let suffix = numbers.first().map_or("", std::any::type_name_of_val);
                let list = format!("&{numbers:?}");
                let first_ends = list.find([',', ']']).unwrap();
                format!("{}{suffix}{}", &list[..first_ends], &list[first_ends..])
            }),
        }
    }

    fn visit(&mut self, change: &mut dyn FnMut(Value)) {
        match self {
            Self::Floats(numbers) => numbers.iter_mut().for_each(|number| number.visit(change)),
            Self::UnsignedInts(numbers) => numbers.iter_mut().for_each(|number| number.visit(change)),
            _ => {}
        }
        change(Value::Data(self));
    }
}
