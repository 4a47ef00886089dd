//! The calls that the workloads make, so that each is written once for both sides.

use glstack::prelude::*;

/// Textures are squares of this many pixels a side.
pub const TEXTURE_SIDE: usize = 8;

/// Each method is one C call, or a few that are made only while setting up.
pub trait Calls {
    fn clear(&mut self);
    fn finish(&mut self);
    fn enable(&mut self, capability: Capability);
    fn matrix_mode(&mut self, mode: MatrixMode);
    fn frustum(&mut self, half_side: f64, near: f64, far: f64);
    fn push_matrix(&mut self);
    fn pop_matrix(&mut self);
    fn translate(&mut self, x: f32, y: f32, z: f32);
    fn rotate(&mut self, angle: f32, x: f32, y: f32, z: f32);
    fn begin(&mut self, primitive: Primitive);
    fn end(&mut self);
    fn color(&mut self, color: [f32; 3]);
    fn normal(&mut self, normal: [f32; 3]);
    fn tex_coord(&mut self, s: f32, t: f32);
    fn vertex(&mut self, position: [f32; 3]);
    fn material(&mut self, name: LightingParameter, color: [f32; 4]);
    fn new_list(&mut self) -> u32;
    fn end_list(&mut self);
    fn call_list(&mut self, list: u32);
    fn new_texture(&mut self, rgb: &[u8; 3 * TEXTURE_SIDE * TEXTURE_SIDE]) -> u32;
    fn bind_texture(&mut self, texture: u32);
    fn solid_sphere(&mut self, radius: f64, slices: i32, stacks: i32);
}

/// Implements each method as the call or calls on its right, leaving no call of its own behind.
macro_rules! forward {
    ($gl:ident: $($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)? => $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(&mut self, $($argument: $type),*) $(-> $result)? {
            let $gl = self;
            $body
        }
    )*};
}
pub(crate) use forward;

impl Calls for Gl {
    forward! { gl:
        clear() => gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        finish() => { gl.finish(); gl.swap_buffers() };
        enable(capability: Capability) => gl.enable(capability);
        matrix_mode(mode: MatrixMode) => gl.matrix_mode(mode);
        frustum(half: f64, near: f64, far: f64) => gl.frustum(-half, half, -half, half, near, far);
        push_matrix() => gl.push_matrix();
        pop_matrix() => gl.pop_matrix();
        translate(x: f32, y: f32, z: f32) => gl.translate(x, y, z);
        rotate(angle: f32, x: f32, y: f32, z: f32) => gl.rotate(angle, x, y, z);
        begin(primitive: Primitive) => gl.begin(primitive);
        end() => gl.end();
        color(c: [f32; 3]) => gl.color3(c[0], c[1], c[2]);
        normal(n: [f32; 3]) => gl.normal3(n[0], n[1], n[2]);
        tex_coord(s: f32, t: f32) => gl.tex_coord2(s, t);
        vertex(v: [f32; 3]) => gl.vertex3(v[0], v[1], v[2]);
        material(name: LightingParameter, color: [f32; 4]) => gl.material(GL_FRONT, name, color);
        new_list() -> u32 => { let list = gl.gen_lists(1); gl.new_list(list, GL_COMPILE); list };
        end_list() => gl.end_list();
        call_list(list: u32) => gl.call_list(list);
        new_texture(rgb: &[u8; 3 * TEXTURE_SIDE * TEXTURE_SIDE]) -> u32 => {
            let (texture, side) = (gl.gen_texture(), TEXTURE_SIDE);
            gl.bind_texture(GL_TEXTURE_2D, texture);
            gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, side, side, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb);
            texture
        };
        bind_texture(texture: u32) => gl.bind_texture(GL_TEXTURE_2D, texture);
        solid_sphere(radius: f64, slices: i32, stacks: i32) => gl.solid_sphere(radius, slices, stacks);
    }
}
