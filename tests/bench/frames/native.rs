//! The workloads' calls on Mesa's fixed function: one function pointer each.

#![allow(unsafe_code)]
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "one argument covers the table: a `Native` exists only while its context is current, \
        and each pointer is to an array of the length that the call reads"
)]

use glstack::prelude::*;

use crate::calls::{Calls, TEXTURE_SIDE, forward};
use crate::freeglut::SolidSphere;
use crate::mesa::Api;

/// Mesa's functions, as `Mesa::run` lends them, and freeglut's sphere if it was loaded.
pub struct Native<'a> {
    pub api: &'a Api,
    pub solid_sphere: Option<SolidSphere>,
}

impl Calls for Native<'_> {
    forward! { gl:
        clear() => unsafe { gl.api.glClear((GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT).bits()) };
        finish() => unsafe { gl.api.glFinish() };
        enable(capability: Capability) => unsafe { gl.api.glEnable(capability.code()) };
        matrix_mode(mode: MatrixMode) => unsafe { gl.api.glMatrixMode(mode.code()) };
        frustum(half: f64, near: f64, far: f64) => unsafe {
            gl.api.glFrustum(-half, half, -half, half, near, far)
        };
        push_matrix() => unsafe { gl.api.glPushMatrix() };
        pop_matrix() => unsafe { gl.api.glPopMatrix() };
        translate(x: f32, y: f32, z: f32) => unsafe { gl.api.glTranslatef(x, y, z) };
        rotate(angle: f32, x: f32, y: f32, z: f32) => unsafe { gl.api.glRotatef(angle, x, y, z) };
        begin(primitive: Primitive) => unsafe { gl.api.glBegin(primitive.code()) };
        end() => unsafe { gl.api.glEnd() };
        color(c: [f32; 3]) => unsafe { gl.api.glColor3f(c[0], c[1], c[2]) };
        normal(n: [f32; 3]) => unsafe { gl.api.glNormal3f(n[0], n[1], n[2]) };
        tex_coord(s: f32, t: f32) => unsafe { gl.api.glTexCoord2f(s, t) };
        vertex(v: [f32; 3]) => unsafe { gl.api.glVertex3f(v[0], v[1], v[2]) };
        material(name: LightingParameter, color: [f32; 4]) => unsafe {
            gl.api.glMaterialfv(GL_FRONT.code(), name.code(), color.as_ptr())
        };
        new_list() -> u32 => unsafe {
            let list = gl.api.glGenLists(1);
            gl.api.glNewList(list, GL_COMPILE.code());
            list
        };
        end_list() => unsafe { gl.api.glEndList() };
        call_list(list: u32) => unsafe { gl.api.glCallList(list) };
        new_texture(pixels: &[u8; 3 * TEXTURE_SIDE * TEXTURE_SIDE]) -> u32 => unsafe {
            let (target, rgb, side) = (GL_TEXTURE_2D.code(), GL_RGB.code(), TEXTURE_SIDE as i32);
            let (bytes, pixels) = (GL_UNSIGNED_BYTE.code(), pixels.as_ptr().cast());
            let mut texture = 0;
            gl.api.glGenTextures(1, &mut texture);
            gl.api.glBindTexture(target, texture);
            gl.api.glTexParameterfv(target, GL_TEXTURE_MIN_FILTER.code(), &(GL_LINEAR.code() as f32));
            gl.api.glTexImage2D(target, 0, rgb as i32, side, side, 0, rgb, bytes, pixels);
            texture
        };
        bind_texture(texture: u32) => unsafe { gl.api.glBindTexture(GL_TEXTURE_2D.code(), texture) };
        solid_sphere(radius: f64, slices: i32, stacks: i32) => unsafe {
            gl.solid_sphere.expect("freeglut is loaded before spheres are drawn")(radius, slices, stacks)
        };
    }
}
