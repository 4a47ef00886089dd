//! The functions of OpenGL 1.1 that the tests call, under their C names.

#![allow(non_snake_case)]

use std::ffi::c_void;

macro_rules! api {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {
        /// Plain function pointers. A call is sound while a context is current, if its pointers
        /// cover as much memory as OpenGL reads or writes through them.
        pub struct Api {
            $($name: unsafe extern "C" fn($($type),*) $(-> $result)?,)*
        }

        impl Api {
            /// `address` is given each name with a zero at its end, and must return that function.
            pub(super) unsafe fn load(address: impl Fn(&str) -> *mut c_void) -> Self {
                Self {$($name: {
                    let address = address(concat!(stringify!($name), "\0"));
                    assert!(!address.is_null(), "the driver has no {}", stringify!($name));
                    // SAFETY: the address is that of a function with this signature.
                    unsafe {
                        std::mem::transmute::<*mut c_void, unsafe extern "C" fn($($type),*) $(-> $result)?>(address)
                    }
                },)*}
            }

            $(
                #[inline(always)]
                pub unsafe fn $name(&self, $($argument: $type),*) $(-> $result)? {
                    // SAFETY: the caller keeps to the rule stated on `Api`.
                    unsafe { (self.$name)($($argument),*) }
                }
            )*
        }
    };
}

api! {
    glAccum(op: u32, value: f32);
    glActiveTexture(unit: u32);
    glAlphaFunc(func: u32, reference: f32);
    glArrayElement(i: i32);
    glBegin(mode: u32);
    glBeginQuery(target: u32, query: u32);
    glBindBuffer(target: u32, buffer: u32);
    glBindTexture(target: u32, texture: u32);
    glBitmap(w: i32, h: i32, xorig: f32, yorig: f32, xmove: f32, ymove: f32, bitmap: *const u8);
    glBlendEquation(mode: u32);
    glBlendFunc(sfactor: u32, dfactor: u32);
    glBufferData(target: u32, size: isize, data: *const c_void, usage: u32);
    glBufferSubData(target: u32, offset: isize, size: isize, data: *const c_void);
    glCallList(list: u32);
    glCallLists(n: i32, kind: u32, lists: *const c_void);
    glClear(mask: u32);
    glClearAccum(red: f32, green: f32, blue: f32, alpha: f32);
    glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    glClearDepth(depth: f64);
    glClearStencil(s: i32);
    glClipPlane(plane: u32, equation: *const f64);
    glColor3f(red: f32, green: f32, blue: f32);
    glColor3ub(red: u8, green: u8, blue: u8);
    glColor4f(red: f32, green: f32, blue: f32, alpha: f32);
    glColor4ub(red: u8, green: u8, blue: u8, alpha: u8);
    glColor3b(r: i8, g: i8, b: i8);
    glColor3s(r: i16, g: i16, b: i16);
    glColor3i(r: i32, g: i32, b: i32);
    glColor3us(r: u16, g: u16, b: u16);
    glColor3ui(r: u32, g: u32, b: u32);
    glColor4b(r: i8, g: i8, b: i8, a: i8);
    glColor4s(r: i16, g: i16, b: i16, a: i16);
    glColor4i(r: i32, g: i32, b: i32, a: i32);
    glColor4us(r: u16, g: u16, b: u16, a: u16);
    glColor4ui(r: u32, g: u32, b: u32, a: u32);
    glColorMask(red: u8, green: u8, blue: u8, alpha: u8);
    glColorMaterial(face: u32, mode: u32);
    glColorPointer(size: i32, kind: u32, stride: i32, ptr: *const c_void);
    glCopyPixels(x: i32, y: i32, w: i32, h: i32, kind: u32);
    glCopyTexImage1D(target: u32, level: i32, internal: u32, x: i32, y: i32, w: i32, border: i32);
    glCopyTexImage2D(target: u32, level: i32, internal: u32, x: i32, y: i32, w: i32, h: i32, border: i32);
    glCopyTexSubImage1D(target: u32, level: i32, dx: i32, x: i32, y: i32, w: i32);
    glCopyTexSubImage2D(target: u32, level: i32, dx: i32, dy: i32, x: i32, y: i32, w: i32, h: i32);
    glCopyTexSubImage3D(target: u32, level: i32, dx: i32, dy: i32, dz: i32, x: i32, y: i32, w: i32, h: i32);
    glCullFace(mode: u32);
    glDeleteBuffers(n: i32, buffers: *const u32);
    glDeleteLists(list: u32, range: i32);
    glDeleteQueries(n: i32, queries: *const u32);
    glDeleteTextures(n: i32, textures: *const u32);
    glDepthFunc(func: u32);
    glDepthMask(flag: u8);
    glDepthRange(near_val: f64, far_val: f64);
    glDisable(cap: u32);
    glDisableClientState(cap: u32);
    glDrawArrays(mode: u32, first: i32, count: i32);
    glDrawElements(mode: u32, count: i32, kind: u32, indices: *const c_void);
    glDrawPixels(w: i32, h: i32, format: u32, kind: u32, data: *const c_void);
    glDrawRangeElements(mode: u32, start: i32, end: i32, count: i32, kind: u32, indices: *const c_void);
    glEdgeFlag(flag: u8);
    glEdgeFlagPointer(stride: i32, ptr: *const c_void);
    glEnable(cap: u32);
    glEnableClientState(cap: u32);
    glEnd();
    glEndList();
    glEndQuery(target: u32);
    glEvalCoord1f(u: f32);
    glEvalCoord2f(u: f32, v: f32);
    glEvalMesh1(mode: u32, i1: i32, i2: i32);
    glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32);
    glEvalPoint1(i: i32);
    glEvalPoint2(i: i32, j: i32);
    glFeedbackBuffer(size: i32, kind: u32, buffer: *mut f32);
    glFinish();
    glFlush();
    glFogf(pname: u32, param: f32);
    glFogfv(pname: u32, params: *const f32);
    glFogi(pname: u32, param: i32);
    glFrontFace(mode: u32);
    glFrustum(left: f64, right: f64, bottom: f64, top: f64, near_val: f64, far_val: f64);
    glGenLists(range: i32) -> u32;
    glGenTextures(n: i32, textures: *mut u32);
    glGenerateMipmap(target: u32);
    glGetBooleanv(pname: u32, params: *mut u8);
    glGetBufferParameteriv(target: u32, pname: u32, params: *mut i32);
    glGetClipPlane(plane: u32, equation: *mut f64);
    glGetDoublev(pname: u32, params: *mut f64);
    glGetError() -> u32;
    glGetFloatv(pname: u32, params: *mut f32);
    glGetIntegerv(pname: u32, params: *mut i32);
    glGetLightfv(light: u32, pname: u32, params: *mut f32);
    glGetMaterialfv(face: u32, pname: u32, params: *mut f32);
    glGetQueryObjectiv(query: u32, pname: u32, params: *mut i32);
    glGetString(name: u32) -> *const u8;
    glGetTexEnvfv(target: u32, pname: u32, params: *mut f32);
    glGetTexGenfv(coord: u32, pname: u32, params: *mut f32);
    glGetTexImage(target: u32, level: i32, format: u32, kind: u32, data: *mut c_void);
    glGetTexLevelParameteriv(target: u32, level: i32, pname: u32, params: *mut i32);
    glGetTexParameterfv(target: u32, pname: u32, params: *mut f32);
    glHint(target: u32, mode: u32);
    glInitNames();
    glInterleavedArrays(format: u32, stride: i32, pointer: *const c_void);
    glIsBuffer(buffer: u32) -> u8;
    glIsEnabled(cap: u32) -> u8;
    glIsList(list: u32) -> u8;
    glIsQuery(query: u32) -> u8;
    glIsTexture(texture: u32) -> u8;
    glLightModelfv(pname: u32, params: *const f32);
    glLightModeli(pname: u32, param: i32);
    glLightf(light: u32, pname: u32, param: f32);
    glLightfv(light: u32, pname: u32, params: *const f32);
    glLineStipple(factor: i32, pattern: u16);
    glLineWidth(width: f32);
    glListBase(base: u32);
    glLoadIdentity();
    glLoadMatrixf(m: *const f32);
    glLoadName(name: u32);
    glLogicOp(opcode: u32);
    glMap1f(target: u32, u1: f32, u2: f32, stride: i32, order: i32, points: *const f32);
    glMap2f(
        target: u32, u1: f32, u2: f32, ustride: i32, uorder: i32, v1: f32, v2: f32, vstride: i32,
        vorder: i32, points: *const f32
    );
    glMapGrid1f(un: i32, u1: f32, u2: f32);
    glMapGrid2f(un: i32, u1: f32, u2: f32, vn: i32, v1: f32, v2: f32);
    glMaterialf(face: u32, pname: u32, param: f32);
    glMaterialfv(face: u32, pname: u32, params: *const f32);
    glMatrixMode(mode: u32);
    glMultiTexCoord4f(unit: u32, s: f32, t: f32, r: f32, q: f32);
    glMultiDrawArrays(mode: u32, firsts: *const i32, counts: *const i32, draws: i32);
    glMultiDrawElements(mode: u32, counts: *const i32, kind: u32, at: *const *const c_void, draws: i32);
    glMultMatrixf(m: *const f32);
    glNewList(list: u32, mode: u32);
    glNormal3f(nx: f32, ny: f32, nz: f32);
    glNormal3b(x: i8, y: i8, z: i8);
    glNormal3s(x: i16, y: i16, z: i16);
    glNormal3i(x: i32, y: i32, z: i32);
    glNormalPointer(kind: u32, stride: i32, ptr: *const c_void);
    glOrtho(left: f64, right: f64, bottom: f64, top: f64, near_val: f64, far_val: f64);
    glPassThrough(token: f32);
    glPixelMapfv(map: u32, size: i32, values: *const f32);
    glPixelStorei(pname: u32, param: i32);
    glPixelTransferf(pname: u32, param: f32);
    glPixelZoom(xfactor: f32, yfactor: f32);
    glPointSize(size: f32);
    glPolygonMode(face: u32, mode: u32);
    glPolygonOffset(factor: f32, units: f32);
    glPolygonStipple(mask: *const u8);
    glPopAttrib();
    glPopClientAttrib();
    glPopMatrix();
    glPopName();
    glPushAttrib(mask: u32);
    glPushClientAttrib(mask: u32);
    glPushMatrix();
    glPushName(name: u32);
    glRasterPos2f(x: f32, y: f32);
    glRasterPos3f(x: f32, y: f32, z: f32);
    glRasterPos4f(x: f32, y: f32, z: f32, w: f32);
    glReadPixels(x: i32, y: i32, w: i32, h: i32, format: u32, kind: u32, data: *mut c_void);
    glRectf(x1: f32, y1: f32, x2: f32, y2: f32);
    glRenderMode(mode: u32) -> i32;
    glRotatef(angle: f32, x: f32, y: f32, z: f32);
    glScalef(x: f32, y: f32, z: f32);
    glScissor(x: i32, y: i32, w: i32, h: i32);
    glSelectBuffer(size: i32, buffer: *mut u32);
    glShadeModel(mode: u32);
    glStencilFunc(func: u32, reference: i32, mask: u32);
    glStencilMask(mask: u32);
    glStencilOp(fail: u32, zfail: u32, zpass: u32);
    glTexCoord1f(s: f32);
    glTexCoord2f(s: f32, t: f32);
    glTexCoord3f(s: f32, t: f32, r: f32);
    glTexCoord4f(s: f32, t: f32, r: f32, q: f32);
    glTexCoordPointer(size: i32, kind: u32, stride: i32, ptr: *const c_void);
    glTexEnvf(target: u32, pname: u32, param: f32);
    glTexEnvfv(target: u32, pname: u32, params: *const f32);
    glTexEnvi(target: u32, pname: u32, param: i32);
    glTexGenfv(coord: u32, pname: u32, params: *const f32);
    glTexGeni(coord: u32, pname: u32, param: i32);
    glTexImage1D(
        target: u32, level: i32, internal: i32, w: i32, border: i32, format: u32, kind: u32,
        data: *const c_void
    );
    glTexImage2D(
        target: u32, level: i32, internal: i32, w: i32, h: i32, border: i32, format: u32, kind: u32,
        data: *const c_void
    );
    glTexImage3D(
        target: u32, level: i32, internal: i32, w: i32, h: i32, d: i32, border: i32, format: u32, kind: u32,
        data: *const c_void
    );
    glTexSubImage3D(
        target: u32, level: i32, dx: i32, dy: i32, dz: i32, w: i32, h: i32, d: i32, format: u32, kind: u32,
        data: *const c_void
    );
    glTexParameterf(target: u32, pname: u32, param: f32);
    glTexParameterfv(target: u32, pname: u32, params: *const f32);
    glTexParameteri(target: u32, pname: u32, param: i32);
    glTexSubImage1D(target: u32, level: i32, dx: i32, w: i32, format: u32, kind: u32, data: *const c_void);
    glTexSubImage2D(
        target: u32, level: i32, dx: i32, dy: i32, w: i32, h: i32, format: u32, kind: u32,
        data: *const c_void
    );
    glTranslatef(x: f32, y: f32, z: f32);
    glVertex2f(x: f32, y: f32);
    glVertex3f(x: f32, y: f32, z: f32);
    glVertex4f(x: f32, y: f32, z: f32, w: f32);
    glVertexPointer(size: i32, kind: u32, stride: i32, ptr: *const c_void);
    glViewport(x: i32, y: i32, w: i32, h: i32);
    glWindowPos2f(x: f32, y: f32);
}
