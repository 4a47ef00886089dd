//! Structs that the GPU reads as bytes. bytemuck's own derive would add a second `syn` to the first build.

/// Declares a `Copy` struct in C's layout, and makes it `Pod` once the compiler has checked that it is.
macro_rules! pod {
    ($(#[$about:meta])* $visibility:vis struct $name:ident {
        $($(#[$field_about:meta])* $field_visibility:vis $field:ident: $type:ty,)*
    }) => {
        $(#[$about])*
        #[derive(Clone, Copy)]
        #[repr(C)]
        $visibility struct $name {
            $($(#[$field_about])* $field_visibility $field: $type,)*
        }

        $crate::base::pod!($name: $($type),*);
    };
    ($name:ident: $($type:ty),*) => {
        #[allow(unsafe_code)]
        const _: () = {
            const fn size<T: bytemuck::Pod>() -> usize {
                size_of::<T>()
            }
            assert!(size_of::<$name>() == 0 $(+ size::<$type>())*, "it has padding");
            // SAFETY: every field is `Pod`, and there is no byte between them.
            unsafe impl bytemuck::Zeroable for $name {}
            // SAFETY: as above.
            unsafe impl bytemuck::Pod for $name {}
        };
    };
}

pub(crate) use pod;
