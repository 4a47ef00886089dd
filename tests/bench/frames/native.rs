//! The workloads' calls on Mesa's fixed function: one function pointer each.

#![allow(unsafe_code)]
#![allow(
    clippy::undocumented_unsafe_blocks,
    reason = "one argument covers the table: a `Native` exists only while its context is current, \
        and each pointer is to an array of the length that the call reads"
)]

use glstack::prelude::*;

use crate::calls::{
    Calls, IMAGE_BYTES, Indices, Model, SELECTION_WORDS, SIDE, Selection, TEXTURE_SIDE, forward,
};
use crate::libraries::{Glu, Glut};
use crate::mesa::Api;

/// Mesa's functions, as `Mesa::run` lends them, and the libraries that were loaded.
pub struct Native<'a> {
    pub api: &'a Api,
    pub glut: Option<&'a Glut>,
    pub glu: Option<&'a Glu>,
}

impl Native<'_> {
    fn glut(&self) -> &Glut {
        self.glut.expect("this workload needs freeglut, and so a display")
    }

    fn glu(&self) -> &Glu {
        self.glu.expect("this workload needs GLU")
    }
}

impl Calls for Native<'_> {
    forward! { gl:
        clear() => unsafe { gl.api.glClear((GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT).bits()) };
        finish() => unsafe { gl.api.glFinish() };
        enable(capability: impl Into<Capability>) => unsafe { gl.api.glEnable(capability.into().code()) };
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
            (gl.glut().solid_sphere)(radius, slices, stacks)
        };
        disable(capability: impl Into<Capability>) => unsafe { gl.api.glDisable(capability.into().code()) };
        blend() => unsafe {
            gl.api.glEnable(GL_BLEND.code());
            gl.api.glBlendFunc(GL_SRC_ALPHA.code(), GL_ONE_MINUS_SRC_ALPHA.code())
        };
        push_attrib(mask: AttribMask) => unsafe { gl.api.glPushAttrib(mask.bits()) };
        pop_attrib() => unsafe { gl.api.glPopAttrib() };
        load_identity() => unsafe { gl.api.glLoadIdentity() };
        mult_matrix(matrix: &[f32; 16]) => unsafe { gl.api.glMultMatrixf(matrix.as_ptr()) };
        scale(factor: f32) => unsafe { gl.api.glScalef(factor, factor, factor) };
        translucent(c: [f32; 3], alpha: f32) => unsafe { gl.api.glColor4f(c[0], c[1], c[2], alpha) };
        light_position(position: [f32; 4]) => unsafe {
            gl.api.glLightfv(GL_LIGHT0.code(), GL_POSITION.code(), position.as_ptr())
        };
        clip_plane(equation: [f64; 4]) => unsafe {
            gl.api.glClipPlane(GL_CLIP_PLANE0.code(), equation.as_ptr())
        };
        point_size(size: f32) => unsafe { gl.api.glPointSize(size) };
        line_width(width: f32) => unsafe { gl.api.glLineWidth(width) };
        line_stipple(factor: i32, pattern: u16) => unsafe { gl.api.glLineStipple(factor, pattern) };
        polygon_stipple(mask: &[u8; 128]) => unsafe { gl.api.glPolygonStipple(mask.as_ptr()) };
        polygon_mode(face: Face, mode: PolygonMode) => unsafe {
            gl.api.glPolygonMode(face.code(), mode.code())
        };
        polygon_offset(factor: f32, units: f32) => unsafe { gl.api.glPolygonOffset(factor, units) };
        renew_list(list: u32) => unsafe { gl.api.glNewList(list, GL_COMPILE.code()) };
        enable_arrays() => unsafe {
            gl.api.glEnableClientState(GL_VERTEX_ARRAY.code());
            gl.api.glEnableClientState(GL_NORMAL_ARRAY.code())
        };
        draw_model(model: &Model) => unsafe {
            let (count, kind, indices) = match &model.indices {
                Indices::Short(all) => (all.len(), GL_UNSIGNED_SHORT, all.as_ptr().cast()),
                Indices::Long(all) => (all.len(), GL_UNSIGNED_INT, all.as_ptr().cast()),
            };
            gl.api.glVertexPointer(3, GL_FLOAT.code(), 0, model.positions.as_ptr().cast());
            gl.api.glNormalPointer(GL_FLOAT.code(), 0, model.normals.as_ptr().cast());
            gl.api.glDrawElements(GL_TRIANGLES.code(), count as i32, kind.code(), indices)
        };
        map_patch(points: &[f32; 48]) => unsafe {
            gl.api.glMap2f(GL_MAP2_VERTEX_3.code(), 0.0, 1.0, 3, 4, 0.0, 1.0, 12, 4, points.as_ptr())
        };
        map_grid(steps: i32) => unsafe { gl.api.glMapGrid2f(steps, 0.0, 1.0, steps, 0.0, 1.0) };
        eval_mesh(steps: i32) => unsafe { gl.api.glEvalMesh2(GL_FILL.code(), 0, steps, 0, steps) };
        window_pos(x: f32, y: f32) => unsafe { gl.api.glWindowPos2f(x, y) };
        draw_image(rgb: &[u8]) => unsafe {
            let pixels = rgb[..IMAGE_BYTES].as_ptr().cast();
            gl.api.glDrawPixels(SIDE, SIDE, GL_RGB.code(), GL_UNSIGNED_BYTE.code(), pixels)
        };
        upload_image(rgb: &[u8]) => unsafe {
            let (target, format, bytes) = (GL_TEXTURE_2D.code(), GL_RGB.code(), GL_UNSIGNED_BYTE.code());
            let pixels = rgb[..IMAGE_BYTES].as_ptr().cast();
            gl.api.glTexImage2D(target, 0, format as i32, SIDE, SIDE, 0, format, bytes, pixels)
        };
        copy_pixels(width: i32, height: i32) => unsafe {
            gl.api.glCopyPixels(0, 0, width, height, GL_COLOR.code())
        };
        read_image(rgb: &mut [u8]) => unsafe {
            let pixels = rgb[..IMAGE_BYTES].as_mut_ptr().cast();
            gl.api.glReadPixels(0, 0, SIDE, SIDE, GL_RGB.code(), GL_UNSIGNED_BYTE.code(), pixels)
        };
        read_depth(x: i32, y: i32) -> f32 => unsafe {
            let mut depth = 0.0_f32;
            gl.api.glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT.code(), GL_FLOAT.code(), (&raw mut depth).cast());
            depth
        };
        read_color(x: i32, y: i32) -> [u8; 4] => unsafe {
            let mut color = [0_u8; 4];
            gl.api.glReadPixels(x, y, 1, 1, GL_RGBA.code(), GL_UNSIGNED_BYTE.code(), color.as_mut_ptr().cast());
            color
        };
        select(selection: &Selection, draw: impl FnOnce(&mut Self)) -> i32 => unsafe {
            let mut words = selection.native.borrow_mut();
            words.resize(SELECTION_WORDS, 0);
            gl.api.glSelectBuffer(SELECTION_WORDS as i32, words.as_mut_ptr());
            gl.api.glRenderMode(GL_SELECT.code());
            gl.api.glInitNames();
            gl.api.glPushName(0);
            draw(gl);
            gl.api.glRenderMode(GL_RENDER.code())
        };
        load_name(name: u32) => unsafe { gl.api.glLoadName(name) };
        pick_matrix(x: f64, y: f64, side: f64) => unsafe {
            (gl.glu().pick_matrix)(x, y, side, side, [0, 0, SIDE, SIDE].as_ptr())
        };
        cylinder(base: f64, top: f64, height: f64, slices: i32, stacks: i32) => unsafe {
            (gl.glu().cylinder)(gl.glu().quadric, base, top, height, slices, stacks)
        };
        wire_sphere(radius: f64, slices: i32, stacks: i32) => unsafe {
            (gl.glut().wire_sphere)(radius, slices, stacks)
        };
        bitmap_character(code: u8) => unsafe {
            (gl.glut().bitmap_character)(gl.glut().bitmap_font, code.into())
        };
        stroke_character(code: u8) => unsafe {
            (gl.glut().stroke_character)(gl.glut().stroke_font, code.into())
        };
    }
}
