//! Buffer objects: bytes as in C, and what type each was written as.
//!
//! Rust takes `[0.5, 1.0]` for `f64` where C's declaration said `GLfloat`. Sizes and offsets in bytes
//! would then be ambiguous, so a read as another type is refused, with the remedy.

use std::ops::Range;

use bytemuck::pod_read_unaligned as read;

use super::pixels::normalized;
use super::{Checked, Names, not_negative, refuse, unused_names};
use crate::base::args::Slice;
use crate::base::enums::*;

const MAX_BYTES: usize = 1 << 28;

/// A type of number, signed or not.
#[derive(Clone, Copy, PartialEq)]
enum Scalar {
    /// Plain bytes, which may be read as anything.
    Byte,
    Short,
    Int,
    Long,
    Float,
    Double,
}

impl Scalar {
    fn of(numbers: Slice<'_>) -> Self {
        match numbers {
            Slice::Bool(_) | Slice::U8(_) | Slice::I8(_) => Self::Byte,
            Slice::U16(_) | Slice::I16(_) => Self::Short,
            Slice::U32(_) | Slice::I32(_) => Self::Int,
            Slice::U64(_) | Slice::I64(_) | Slice::Usize(_) => Self::Long,
            Slice::F32(_) => Self::Float,
            Slice::F64(_) => Self::Double,
        }
    }

    fn named(kind: DataType) -> Self {
        match kind {
            GL_SHORT | GL_UNSIGNED_SHORT => Self::Short,
            GL_INT | GL_UNSIGNED_INT => Self::Int,
            GL_FLOAT => Self::Float,
            GL_DOUBLE => Self::Double,
            _ => Self::Byte,
        }
    }

    fn in_rust(self) -> &'static str {
        ["u8 or i8", "u16 or i16", "u32 or i32", "usize, u64 or i64", "f32", "f64"][self as usize]
    }

    fn can_be_read_as(self, wanted: Self) -> bool {
        self == wanted || self == Self::Byte
    }
}

/// Where an array's elements lie in a buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Layout {
    pub buffer: u32,
    /// In bytes, as is the stride.
    pub offset: usize,
    pub stride: usize,
    /// How many numbers an element has.
    pub size: usize,
    pub kind: DataType,
    /// Whether integers stand for fractions of their range, as in a colour.
    pub is_normalized: bool,
}

impl Layout {
    fn bytes_of(&self, index: usize) -> Range<usize> {
        let start = self.offset.saturating_add(index.saturating_mul(self.stride));
        start..start.saturating_add(self.size * self.kind.bytes())
    }
}

pub(crate) struct Buffer {
    bytes: Vec<u8>,
    /// One for each byte.
    scalars: Vec<Scalar>,
    pub usage: BufferUsage,
    pub access: BufferAccess,
    /// When it last changed, by the clock of [`Buffers`].
    pub generation: u64,
}

impl Buffer {
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// `data` is `None` for zeros.
    pub fn fill(&mut self, size: i32, data: Option<Slice<'_>>, usage: BufferUsage) -> Checked {
        let size = not_negative("size", size)?;
        data.map(|data| check_size(size, data)).transpose()?;
        if size > MAX_BYTES {
            refuse!(GL_OUT_OF_MEMORY, "the size is {size}. A buffer holds at most {MAX_BYTES} bytes.");
        }
        self.bytes.clear();
        self.scalars.clear();
        self.bytes.resize(size, 0);
        self.scalars.resize(size, Scalar::Byte);
        data.into_iter().for_each(|data| self.write(0..size, data));
        (self.usage, self.access) = (usage, GL_READ_WRITE);
        Ok(())
    }

    /// The bytes that a call names, if the buffer has them and `data` has as many.
    pub fn part(&self, offset: i32, size: i32, data: Slice<'_>) -> Checked<Range<usize>> {
        let (offset, size, length) =
            (not_negative("offset", offset)?, not_negative("size", size)?, self.bytes.len());
        if offset + size > length {
            refuse!(
                GL_INVALID_VALUE,
                "{size} bytes from offset {offset} do not fit in a buffer of {length}."
            );
        }
        check_size(size, data).map(|()| offset..offset + size)
    }

    pub fn write(&mut self, part: Range<usize>, data: Slice<'_>) {
        self.bytes[part.clone()].copy_from_slice(&data.bytes()[..part.len()]);
        self.scalars[part].fill(Scalar::of(data));
    }

    /// Takes back a mapping. The numbers that are as they were keep the type that they had.
    pub fn write_changes(&mut self, data: Slice<'_>) {
        let each = (data.bytes().len() / data.len().max(1)).max(1);
        let old = self.bytes.chunks_exact_mut(each).zip(self.scalars.chunks_exact_mut(each));
        for ((bytes, scalars), new) in old.zip(data.bytes().chunks_exact(each)) {
            if bytes != new {
                bytes.copy_from_slice(new);
                scalars.fill(Scalar::of(data));
            }
        }
    }

    /// Refuses room for a type that nothing in the part was written as. Bytes can take anything.
    pub fn check_room(&self, part: Range<usize>, room: Slice<'_>) -> Checked {
        let (wanted, scalars) = (Scalar::of(room), &self.scalars[part]);
        match scalars.first() {
            Some(held) if wanted != Scalar::Byte && !scalars.iter().any(|x| x.can_be_read_as(wanted)) => {
                refuse!(
                    GL_INVALID_OPERATION,
                    "the buffer holds {}, but is read as {}. Give both the same type, or read u8.",
                    held.in_rust(),
                    wanted.in_rust()
                )
            }
            _ => Ok(()),
        }
    }

    /// Refuses an element that is not there, or is of another type. `what` is what reads it.
    pub fn check_element(&self, layout: &Layout, index: usize, what: impl std::fmt::Display) -> Checked {
        let (part, Layout { buffer, kind, .. }) = (layout.bytes_of(index), *layout);
        let Some(scalars) = self.scalars.get(part.clone()) else {
            refuse!(
                GL_INVALID_VALUE,
                "element {index} of {what} ends at byte {} of buffer {buffer}, which has only {}.",
                part.end,
                self.bytes.len()
            )
        };
        let wanted = Scalar::named(kind);
        match scalars.iter().find(|held| !held.can_be_read_as(wanted)) {
            None => Ok(()),
            Some(held) => refuse!(
                GL_INVALID_OPERATION,
                "{what} is read as {kind}, but buffer {buffer} was given {} there. Declare the data as {}: Rust takes plain numbers for f64 or i32.",
                held.in_rust(),
                wanted.in_rust()
            ),
        }
    }

    /// The numbers of an element that [`Self::check_element`] has passed.
    pub fn numbers(&self, layout: &Layout, index: usize) -> impl Iterator<Item = f64> {
        let kind = layout.kind;
        self.bytes[layout.bytes_of(index)].chunks_exact(kind.bytes()).map(move |bytes| match kind {
            GL_BYTE => read::<i8>(bytes).into(),
            GL_SHORT => read::<i16>(bytes).into(),
            GL_UNSIGNED_SHORT => read::<u16>(bytes).into(),
            GL_INT => read::<i32>(bytes).into(),
            GL_UNSIGNED_INT => read::<u32>(bytes).into(),
            GL_FLOAT => read::<f32>(bytes).into(),
            GL_DOUBLE => read::<f64>(bytes),
            _ => bytes[0].into(),
        })
    }

    /// The same, filled out to four.
    pub fn element(&self, layout: &Layout, index: usize) -> [f32; 4] {
        let mut element = [0.0, 0.0, 0.0, 1.0];
        for (place, number) in element.iter_mut().zip(self.numbers(layout, index)) {
            *place = if layout.is_normalized { normalized(number, layout.kind) } else { number as f32 };
        }
        element
    }
}

fn check_size(size: usize, data: Slice<'_>) -> Checked {
    match data.bytes().len() {
        length if length < size => refuse!(
            GL_INVALID_VALUE,
            "the size is {size} bytes, but the slice has {length}. size_of_val(&data[..]) gives its size."
        ),
        _ => Ok(()),
    }
}

#[derive(Default)]
pub(crate) struct Buffers {
    /// `None` for a name that has been handed out and not yet bound.
    named: Names<Option<Buffer>>,
    clock: u64,
}

impl Buffers {
    pub fn reserve(&mut self) -> u32 {
        let name = unused_names(&self.named, 1).unwrap_or(0);
        self.named.entry(name).or_default();
        name
    }

    /// Makes the buffer, unless it exists.
    pub fn create(&mut self, name: u32) {
        self.clock += 1;
        self.named.entry(name).or_default().get_or_insert(Buffer {
            bytes: Vec::new(),
            scalars: Vec::new(),
            usage: GL_STATIC_DRAW,
            access: GL_READ_WRITE,
            generation: self.clock,
        });
    }

    pub fn delete(&mut self, name: u32) {
        self.named.remove(&name);
    }

    pub fn get(&self, name: u32) -> Option<&Buffer> {
        self.named.get(&name)?.as_ref()
    }

    /// `changes` says whether its bytes are about to change.
    pub fn get_mut(&mut self, name: u32, changes: bool) -> Option<&mut Buffer> {
        let buffer = self.named.get_mut(&name)?.as_mut()?;
        if changes {
            self.clock += 1;
            buffer.generation = self.clock;
        }
        Some(buffer)
    }
}
