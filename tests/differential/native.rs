//! Makes one call on Mesa's compatibility profile.

#![allow(unsafe_code)]

use std::ffi::c_void;

use glstack::prelude::*;

use crate::mesa::Api;
use crate::sequences::argument::{Data, with_families, with_numbers};
use crate::sequences::call::with_calls;
use crate::sequences::question::{PIXEL_ROOM, ROOM, UNTOUCHED, filled, floats, hits};
use crate::sequences::{Call, Question};

/// An argument as the C function's parameter of type `T`.
trait ToC<T> {
    fn to_c(&self) -> T;
}

macro_rules! conversions {
    ($($from:ty => $to:ty: |$value:ident| $result:expr;)*) => {$(
        impl ToC<$to> for $from {
            fn to_c(&self) -> $to {
                let $value = self;
                $result
            }
        }
    )*};
}

conversions! {
    f32 => f32: |x| *x;
    f32 => f64: |x| f64::from(*x);
    i32 => i32: |x| *x;
    i32 => isize: |x| *x as isize;
    [i32; 2] => *const i32: |numbers| numbers.as_ptr();
    [u16; 8] => *const c_void: |numbers| numbers.as_ptr().cast();
    [f32; 48] => *const c_void: |numbers| numbers.as_ptr().cast();
    BufferOffset => *const c_void: |offset| std::ptr::without_provenance(offset.bytes() as usize);
    u32 => u32: |x| *x;
    u16 => u16: |x| *x;
    u8 => u8: |x| *x;
    bool => u8: |x| u8::from(*x);
    bool => i32: |x| i32::from(*x);
    AttribMask => u32: |mask| mask.bits();
    ClientAttribMask => u32: |mask| mask.bits();
    [f32; 3] => *const f32: |numbers| numbers.as_ptr();
    [f32; 4] => *const f32: |numbers| numbers.as_ptr();
    [f32; 16] => *const f32: |numbers| numbers.as_ptr();
    [f32; 4] => [f64; 4]: |numbers| numbers.map(f64::from);
}

impl<T> ToC<*const T> for Data {
    fn to_c(&self) -> *const T {
        with_numbers!(self, |numbers| numbers.as_ptr().cast())
    }
}

macro_rules! codes {
    ($($family:ident)*) => {
        conversions!($($family => u32: |name| name.code(); $family => i32: |name| name.code() as i32;)*);
    };
}
with_families!(codes);

macro_rules! call_c {
    // The one function that takes doubles by pointer.
    ($api:ident.glClipPlane($plane:ident $equation:ident)) => {
        $api.glClipPlane($plane.to_c(), ToC::<[f64; 4]>::to_c($equation).as_ptr())
    };
    // The one that takes an array of pointers.
    ($api:ident.glMultiDrawElements($mode:ident $counts:ident $kind:ident $at:ident $draws:ident)) => {
        $api.glMultiDrawElements($mode.to_c(), $counts.to_c(), $kind.to_c(), $at.map(|at| at.to_c()).as_ptr(), *$draws)
    };
    ($api:ident.$c:ident($($argument:ident)*)) => { $api.$c($($argument.to_c()),*) };
}

macro_rules! define {
    ($($variant:ident $method:ident($($argument:ident: $type:ty),* $(; $data:ident)?) $c:ident,)*) => {
        /// A context must be current, the call must carry all the data that it reads, and its data and
        /// `selection` must outlive the context's use of them.
        pub unsafe fn make(api: &Api, call: &Call, selection: &mut [u32]) -> Vec<f64> {
            // SAFETY: the caller's promises are passed on.
            unsafe {
                match call {
                    $(Call::$variant($($argument,)* $($data)?) => call_c!(api.$c($($argument)* $($data)?)),)*
                    Call::Ask(question) => return ask(api, question, selection),
                }
            }
            Vec::new()
        }
    };
}
with_calls!(define);

unsafe fn ask(api: &Api, question: &Question, selection: &mut [u32]) -> Vec<f64> {
    let read = |[x, y, width, height]: [i32; 4], format: PixelFormat, kind: DataType, out: *mut c_void| {
        // SAFETY: there is room for the whole canvas, and smaller rectangles have room for their skips.
        unsafe { api.glReadPixels(x, y, width, height, format.code(), kind.code(), out) }
    };
    let doubles = |get: &dyn Fn(*mut f64)| filled(UNTOUCHED.into(), ROOM, |out| get(out.as_mut_ptr()));
    let integers = |get: &dyn Fn(*mut i32)| filled(UNTOUCHED.into(), ROOM, |out| get(out.as_mut_ptr()));
    let floats = |get: &dyn Fn(*mut f32)| floats(|out| get(out.as_mut_ptr()));
    // SAFETY: every buffer has room for the longest answer, and `selection` outlives its use.
    unsafe {
        match *question {
            Question::Error => vec![api.glGetError().into()],
            Question::Floats(name) => floats(&|out| api.glGetFloatv(name.code(), out)),
            Question::Doubles(name) => doubles(&|out| api.glGetDoublev(name.code(), out)),
            Question::Integers(name) => integers(&|out| api.glGetIntegerv(name.code(), out)),
            Question::Booleans(name) => {
                filled(0, ROOM, |out| api.glGetBooleanv(name.code(), out.as_mut_ptr()))
            }
            Question::Enabled(capability) => vec![api.glIsEnabled(capability.code()).into()],
            Question::IsList(list) => vec![api.glIsList(list).into()],
            Question::IsBuffer(buffer) => vec![api.glIsBuffer(buffer).into()],
            Question::IsQuery(query) => vec![api.glIsQuery(query).into()],
            Question::Buffer(name) => {
                integers(&|out| api.glGetBufferParameteriv(GL_ARRAY_BUFFER.code(), name.code(), out))
            }
            Question::Samples(query) => {
                integers(&|out| api.glGetQueryObjectiv(query, GL_QUERY_RESULT.code(), out))
            }
            Question::IsTexture(texture) => vec![api.glIsTexture(texture).into()],
            Question::Light(light, name) => floats(&|out| api.glGetLightfv(light.code(), name.code(), out)),
            Question::Material(face, name) => {
                floats(&|out| api.glGetMaterialfv(face.code(), name.code(), out))
            }
            Question::ClipPlane(plane) => doubles(&|out| api.glGetClipPlane(plane.code(), out)),
            Question::TexParameter(target, name) => {
                floats(&|out| api.glGetTexParameterfv(target.code(), name.code(), out))
            }
            Question::TexLevel(target, level, name) => {
                integers(&|out| api.glGetTexLevelParameteriv(target.code(), level, name.code(), out))
            }
            Question::TexEnv(name) => {
                floats(&|out| api.glGetTexEnvfv(GL_TEXTURE_ENV.code(), name.code(), out))
            }
            Question::TexGen(coordinate, name) => {
                floats(&|out| api.glGetTexGenfv(coordinate.code(), name.code(), out))
            }
            Question::Bytes(rectangle, format) => filled(UNTOUCHED as u8, PIXEL_ROOM, |out| {
                read(rectangle, format, GL_UNSIGNED_BYTE, out.as_mut_ptr().cast())
            }),
            Question::Depths(rectangle) => filled(0f32, PIXEL_ROOM / 4, |out| {
                read(rectangle, GL_DEPTH_COMPONENT, GL_FLOAT, out.as_mut_ptr().cast())
            }),
            Question::Select(size) => {
                api.glSelectBuffer(size.min(selection.len() as i32), selection.as_mut_ptr());
                vec![api.glRenderMode(GL_SELECT.code()).into()]
            }
            Question::Hits => hits(api.glRenderMode(GL_RENDER.code()), selection),
        }
    }
}
