//! Bulk data: what C passes as a pointer.

use cgmath::Matrix4;

use super::Integer;

pub(crate) use sealed::{Pointer, Slice, SliceMut};

/// What a slice of [`Data`] may hold: a number, a `bool`, or an array of them to any depth.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a number, or an array of numbers",
    note = "turn structs into arrays first, such as with `.iter().map(|p| [p.x, p.y, p.z])`"
)]
pub trait Element: sealed::Element {}

/// Numbers to read, where C takes a pointer: a slice, array or `Vec` of [`Element`]s, or a string's
/// bytes. `None` is C's `NULL`.
///
/// Each element is one number, read by its value. The call's `type` argument says what the values
/// mean (with `GL_UNSIGNED_BYTE`, 255 is full brightness) and how many bytes of a stride one of them
/// stands for. So an array that Rust took to be of `f64` or `i32` works with `GL_FLOAT` or
/// `GL_UNSIGNED_BYTE`. Only a [buffer object](crate::Gl#buffer-objects) needs the type that is named.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an array, slice or `Vec` of numbers",
    label = "`&numbers` goes here, or `None` for C's `NULL`"
)]
pub trait Data: sealed::Data {}

/// A place in the bound buffer object, where C casts a number to a pointer: `(void *)12` or
/// `BUFFER_OFFSET(12)` is `BufferOffset::new(12)`. The pointer calls and `draw_elements` take it as [`Data`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[doc(alias = "BUFFER_OFFSET")]
pub struct BufferOffset(i32);

impl BufferOffset {
    /// The place that is this many bytes from the start.
    pub fn new(bytes: impl Integer) -> Self {
        Self(bytes.into_i32())
    }

    /// How many bytes it is from the start.
    pub fn bytes(self) -> i32 {
        self.0
    }
}

/// Room for an answer, where C takes a pointer to write to: one number, or an array, slice, `Vec` or
/// `Matrix4` of them. Each number is converted to the type that the room has.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a place for numbers",
    label = "`&mut numbers` goes here, after `let mut numbers = [0.0; 16];` or its like"
)]
pub trait DataMut: sealed::DataMut {}

impl<T: sealed::Element> Element for T {}
impl<T: sealed::Data + ?Sized> Data for T {}
impl<T: sealed::DataMut + ?Sized> DataMut for T {}

mod sealed {
    pub trait Element: Sized {
        fn flatten(elements: &[Self]) -> Slice<'_>;
        fn flatten_mut(elements: &mut [Self]) -> SliceMut<'_>;
    }

    pub trait Data {
        /// The numbers, or `None` for C's `NULL`.
        fn numbers(&self) -> Option<Slice<'_>>;

        /// For the calls that can read a buffer object.
        fn pointer(&self) -> Pointer<'_> {
            self.numbers().map_or(Pointer::Null, Pointer::Numbers)
        }
    }

    #[derive(Clone, Copy)]
    pub enum Pointer<'a> {
        Null,
        Numbers(Slice<'a>),
        Offset(i32),
    }

    pub trait DataMut {
        fn numbers_mut(&mut self) -> SliceMut<'_>;
    }

    /// Erases the element type, so that what reads the data is compiled once.
    macro_rules! slices {
        ($($variant:ident $number:ty),*) => {
            #[derive(Clone, Copy)]
            pub enum Slice<'a> {
                Bool(&'a [bool]),
                $($variant(&'a [$number]),)*
            }

            pub enum SliceMut<'a> {
                Bool(&'a mut [bool]),
                $($variant(&'a mut [$number]),)*
            }

            impl Slice<'_> {
                pub(crate) fn len(self) -> usize {
                    match self {
                        Self::Bool(numbers) => numbers.len(),
                        $(Self::$variant(numbers) => numbers.len(),)*
                    }
                }

                #[inline]
                pub(crate) fn get(self, index: usize) -> f64 {
                    match self {
                        Self::Bool(numbers) => u8::from(numbers[index]).into(),
                        $(Self::$variant(numbers) => numbers[index] as f64,)*
                    }
                }

                /// The least and the greatest of the first `count`, of which there is at least one.
                pub(crate) fn extremes(self, count: usize) -> [f64; 2] {
                    match self {
                        Self::Bool(numbers) => super::extremes(&numbers[..count]).map(|x| u8::from(x).into()),
                        $(Self::$variant(numbers) => super::extremes(&numbers[..count]).map(|x| x as f64),)*
                    }
                }

                /// Appends some of them as indices.
                pub(crate) fn convert(self, part: std::ops::Range<usize>, indices: &mut Vec<u32>) {
                    match self {
                        Self::Bool(numbers) => indices.extend(numbers[part].iter().map(|&x| u32::from(x))),
                        $(Self::$variant(numbers) => indices.extend(numbers[part].iter().map(|&x| x as u32)),)*
                    }
                }

                /// Appends runs of `size` of them as floats, one run from each of `starts`.
                pub(crate) fn gather(self, starts: impl Iterator<Item = usize>, size: usize, floats: &mut Vec<f32>) {
                    for start in starts {
                        match self {
                            Self::Bool(numbers) => floats.extend(numbers[start..][..size].iter().map(|&x| f32::from(x))),
                            $(Self::$variant(numbers) => floats.extend(numbers[start..][..size].iter().map(|&x| x as f32)),)*
                        }
                    }
                }
            }

            impl<'a> Slice<'a> {
                /// The numbers as they lie in memory.
                pub(crate) fn bytes(self) -> &'a [u8] {
                    match self {
                        Self::Bool(numbers) => bytemuck::cast_slice(numbers),
                        $(Self::$variant(numbers) => bytemuck::cast_slice(numbers),)*
                    }
                }
            }

            impl SliceMut<'_> {
                /// Overwrites the start of its memory, which is at least as long.
                pub(crate) fn set_bytes(&mut self, bytes: &[u8]) {
                    match self {
                        Self::Bool(numbers) => numbers.iter_mut().zip(bytes).for_each(|(x, &byte)| *x = byte != 0),
                        $(Self::$variant(numbers) => bytemuck::cast_slice_mut::<_, u8>(numbers)[..bytes.len()].copy_from_slice(bytes),)*
                    }
                }

                pub(crate) fn as_slice(&self) -> Slice<'_> {
                    match self {
                        Self::Bool(numbers) => Slice::Bool(numbers),
                        $(Self::$variant(numbers) => Slice::$variant(numbers),)*
                    }
                }

                #[inline]
                pub(crate) fn set(&mut self, index: usize, value: f64) {
                    match self {
                        Self::Bool(numbers) => numbers[index] = value != 0.0,
                        $(Self::$variant(numbers) => numbers[index] = value as $number,)*
                    }
                }
            }

            slices!(@element Bool bool);
            $(slices!(@element $variant $number);)*
        };
        (@element $variant:ident $number:ty) => {
            impl Element for $number {
                fn flatten(elements: &[Self]) -> Slice<'_> {
                    Slice::$variant(elements)
                }
                fn flatten_mut(elements: &mut [Self]) -> SliceMut<'_> {
                    SliceMut::$variant(elements)
                }
            }
        };
    }

    slices!(U8 u8, I8 i8, U16 u16, I16 i16, U32 u32, I32 i32, U64 u64, I64 i64, Usize usize, F32 f32, F64 f64);
}

/// A NaN is passed over, unless it comes first.
fn extremes<T: Copy + PartialOrd>(numbers: &[T]) -> [T; 2] {
    let widen =
        |[least, most]: [T; 2], x: T| [if x < least { x } else { least }, if x > most { x } else { most }];
    // Sixteen side by side, so that no comparison waits for the one before.
    let (rows, rest) = numbers.as_chunks::<16>();
    let [mut least, mut most] = [[numbers[0]; 16]; 2];
    for row in rows {
        for lane in 0..16 {
            [least[lane], most[lane]] = widen([least[lane], most[lane]], row[lane]);
        }
    }
    least.iter().chain(&most).chain(rest).copied().fold([numbers[0]; 2], widen)
}

impl<'a> Pointer<'a> {
    /// Empty, unless it points at numbers.
    pub(crate) fn slice(self) -> Slice<'a> {
        if let Self::Numbers(numbers) = self { numbers } else { Slice::EMPTY }
    }
}

impl Slice<'_> {
    /// What stands for `NULL` where a call needs data, so that it is refused as too short.
    pub(crate) const EMPTY: Self = Self::U8(&[]);

    pub(crate) fn of(data: &(impl Data + ?Sized)) -> Slice<'_> {
        data.numbers().unwrap_or(Slice::EMPTY)
    }

    /// `count` numbers from `start`, filled out to four as (x, 0, 0, 1) would be.
    #[inline]
    pub(crate) fn padded(self, start: usize, count: usize) -> [f32; 4] {
        std::array::from_fn(|i| if i < count { self.get(start + i) as f32 } else { [0.0, 0.0, 0.0, 1.0][i] })
    }
}

impl<E: Element, const N: usize> sealed::Element for [E; N] {
    fn flatten(elements: &[Self]) -> Slice<'_> {
        E::flatten(elements.as_flattened())
    }
    fn flatten_mut(elements: &mut [Self]) -> SliceMut<'_> {
        E::flatten_mut(elements.as_flattened_mut())
    }
}

impl<E: Element> sealed::Data for [E] {
    fn numbers(&self) -> Option<Slice<'_>> {
        Some(E::flatten(self))
    }
}

impl<E: Element, const N: usize> sealed::Data for [E; N] {
    fn numbers(&self) -> Option<Slice<'_>> {
        self[..].numbers()
    }
}

impl<E: Element> sealed::Data for Vec<E> {
    fn numbers(&self) -> Option<Slice<'_>> {
        self[..].numbers()
    }
}

impl sealed::Data for str {
    fn numbers(&self) -> Option<Slice<'_>> {
        self.as_bytes().numbers()
    }
}

impl sealed::Data for String {
    fn numbers(&self) -> Option<Slice<'_>> {
        self.as_bytes().numbers()
    }
}

// One kind of `Option` alone, so that a bare `None` needs no type.
impl sealed::Data for Option<&[u8]> {
    fn numbers(&self) -> Option<Slice<'_>> {
        self.map(Slice::U8)
    }
}

impl<D: Data + ?Sized> sealed::Data for &D {
    fn numbers(&self) -> Option<Slice<'_>> {
        (**self).numbers()
    }

    fn pointer(&self) -> Pointer<'_> {
        (**self).pointer()
    }
}

impl sealed::Data for BufferOffset {
    fn numbers(&self) -> Option<Slice<'_>> {
        Some(Slice::EMPTY)
    }

    fn pointer(&self) -> Pointer<'_> {
        Pointer::Offset(self.0)
    }
}

impl<E: Element> sealed::DataMut for E {
    fn numbers_mut(&mut self) -> SliceMut<'_> {
        E::flatten_mut(std::slice::from_mut(self))
    }
}

impl<E: Element> sealed::DataMut for [E] {
    fn numbers_mut(&mut self) -> SliceMut<'_> {
        E::flatten_mut(self)
    }
}

impl<E: Element> sealed::DataMut for Vec<E> {
    fn numbers_mut(&mut self) -> SliceMut<'_> {
        E::flatten_mut(self)
    }
}

impl<E: Element> sealed::DataMut for Matrix4<E> {
    fn numbers_mut(&mut self) -> SliceMut<'_> {
        E::flatten_mut(AsMut::<[E; 16]>::as_mut(self))
    }
}
