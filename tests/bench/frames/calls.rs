//! The calls that the workloads make, so that each is written once for both sides.

use std::cell::RefCell;

use glstack::prelude::*;

/// Textures are squares of this many pixels a side.
pub const TEXTURE_SIDE: usize = 8;

/// The canvas and images are squares of this many pixels a side.
pub const SIDE: i32 = 512;
pub const IMAGE_BYTES: usize = 3 * (SIDE * SIDE) as usize;

pub const SELECTION_WORDS: usize = 4096;

/// Triangles in arrays, with three numbers to a position or a normal.
pub struct Model {
    pub positions: Vec<f32>,
    pub normals: Vec<f32>,
    pub indices: Indices,
}

pub enum Indices {
    Short(Vec<u16>),
    Long(Vec<u32>),
}

impl Model {
    pub fn bytes(&self) -> [&[u8]; 3] {
        let indices = match &self.indices {
            Indices::Short(all) => bytemuck::cast_slice(all),
            Indices::Long(all) => bytemuck::cast_slice(all),
        };
        [bytemuck::cast_slice(&self.positions), bytemuck::cast_slice(&self.normals), indices]
    }
}

/// Where each side writes its hits.
#[derive(Default)]
pub struct Selection {
    pub glstack: SelectBuffer,
    pub native: RefCell<Vec<u32>>,
}

/// Each method is one C call, or a few that always go together.
pub trait Calls {
    fn clear(&mut self);
    fn finish(&mut self);
    fn enable(&mut self, capability: impl Into<Capability>);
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
    fn disable(&mut self, capability: impl Into<Capability>);
    fn blend(&mut self);
    fn push_attrib(&mut self, mask: AttribMask);
    fn pop_attrib(&mut self);
    fn load_identity(&mut self);
    fn mult_matrix(&mut self, matrix: &[f32; 16]);
    fn scale(&mut self, factor: f32);
    fn translucent(&mut self, c: [f32; 3], alpha: f32);
    fn light_position(&mut self, position: [f32; 4]);
    fn clip_plane(&mut self, equation: [f64; 4]);
    fn point_size(&mut self, size: f32);
    fn line_width(&mut self, width: f32);
    fn line_stipple(&mut self, factor: i32, pattern: u16);
    fn polygon_stipple(&mut self, mask: &[u8; 128]);
    fn polygon_mode(&mut self, face: Face, mode: PolygonMode);
    fn polygon_offset(&mut self, factor: f32, units: f32);
    fn renew_list(&mut self, list: u32);
    fn enable_arrays(&mut self);
    fn draw_model(&mut self, model: &Model);
    fn map_patch(&mut self, points: &[f32; 48]);
    fn map_grid(&mut self, steps: i32);
    fn eval_mesh(&mut self, steps: i32);
    fn window_pos(&mut self, x: f32, y: f32);
    fn draw_image(&mut self, rgb: &[u8]);
    fn upload_image(&mut self, rgb: &[u8]);
    fn copy_pixels(&mut self, width: i32, height: i32);
    fn read_image(&mut self, rgb: &mut [u8]);
    fn read_depth(&mut self, x: i32, y: i32) -> f32;
    fn read_color(&mut self, x: i32, y: i32) -> [u8; 4];
    fn select(&mut self, selection: &Selection, draw: impl FnOnce(&mut Self)) -> i32;
    fn load_name(&mut self, name: u32);
    fn pick_matrix(&mut self, x: f64, y: f64, side: f64);
    fn cylinder(&mut self, base: f64, top: f64, height: f64, slices: i32, stacks: i32);
    fn wire_sphere(&mut self, radius: f64, slices: i32, stacks: i32);
    fn bitmap_character(&mut self, code: u8);
    fn stroke_character(&mut self, code: u8);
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
        enable(capability: impl Into<Capability>) => gl.enable(capability);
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
        disable(capability: impl Into<Capability>) => gl.disable(capability);
        blend() => { gl.enable(GL_BLEND); gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA) };
        push_attrib(mask: AttribMask) => gl.push_attrib(mask);
        pop_attrib() => gl.pop_attrib();
        load_identity() => gl.load_identity();
        mult_matrix(matrix: &[f32; 16]) => gl.mult_matrix(matrix);
        scale(factor: f32) => gl.scale(factor, factor, factor);
        translucent(c: [f32; 3], alpha: f32) => gl.color4(c[0], c[1], c[2], alpha);
        light_position(position: [f32; 4]) => gl.light(GL_LIGHT0, GL_POSITION, position);
        clip_plane(equation: [f64; 4]) => gl.clip_plane(GL_CLIP_PLANE0, equation);
        point_size(size: f32) => gl.point_size(size);
        line_width(width: f32) => gl.line_width(width);
        line_stipple(factor: i32, pattern: u16) => gl.line_stipple(factor, pattern);
        polygon_stipple(mask: &[u8; 128]) => gl.polygon_stipple(mask);
        polygon_mode(face: Face, mode: PolygonMode) => gl.polygon_mode(face, mode);
        polygon_offset(factor: f32, units: f32) => gl.polygon_offset(factor, units);
        renew_list(list: u32) => gl.new_list(list, GL_COMPILE);
        enable_arrays() => {
            gl.enable_client_state(GL_VERTEX_ARRAY);
            gl.enable_client_state(GL_NORMAL_ARRAY)
        };
        draw_model(model: &Model) => {
            gl.vertex_pointer(3, GL_FLOAT, 0, &model.positions[..]);
            gl.normal_pointer(GL_FLOAT, 0, &model.normals[..]);
            match &model.indices {
                Indices::Short(all) => gl.draw_elements(GL_TRIANGLES, all.len(), GL_UNSIGNED_SHORT, &all[..]),
                Indices::Long(all) => gl.draw_elements(GL_TRIANGLES, all.len(), GL_UNSIGNED_INT, &all[..]),
            }
        };
        map_patch(points: &[f32; 48]) => gl.map2(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, points);
        map_grid(steps: i32) => gl.map_grid2(steps, 0, 1, steps, 0, 1);
        eval_mesh(steps: i32) => gl.eval_mesh2(GL_FILL, 0, steps, 0, steps);
        window_pos(x: f32, y: f32) => gl.window_pos2(x, y);
        draw_image(rgb: &[u8]) => gl.draw_pixels(SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        upload_image(rgb: &[u8]) => {
            gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, SIDE, SIDE, 0, GL_RGB, GL_UNSIGNED_BYTE, rgb)
        };
        copy_pixels(width: i32, height: i32) => gl.copy_pixels(0, 0, width, height, GL_COLOR);
        read_image(rgb: &mut [u8]) => gl.read_pixels(0, 0, SIDE, SIDE, GL_RGB, GL_UNSIGNED_BYTE, rgb);
        read_depth(x: i32, y: i32) -> f32 => {
            let mut depth = [0.0_f32];
            gl.read_pixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &mut depth);
            depth[0]
        };
        read_color(x: i32, y: i32) -> [u8; 4] => {
            let mut color = [0_u8; 4];
            gl.read_pixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut color);
            color
        };
        select(selection: &Selection, draw: impl FnOnce(&mut Self)) -> i32 => {
            gl.select_buffer(SELECTION_WORDS, &selection.glstack);
            gl.render_mode(GL_SELECT);
            gl.init_names();
            gl.push_name(0);
            draw(gl);
            gl.render_mode(GL_RENDER)
        };
        load_name(name: u32) => gl.load_name(name);
        pick_matrix(x: f64, y: f64, side: f64) => gl.pick_matrix(x, y, side, side, [0, 0, SIDE, SIDE]);
        cylinder(base: f64, top: f64, height: f64, slices: i32, stacks: i32) => {
            gl.cylinder(&gl.new_quadric(), base, top, height, slices, stacks)
        };
        wire_sphere(radius: f64, slices: i32, stacks: i32) => gl.wire_sphere(radius, slices, stacks);
        bitmap_character(code: u8) => gl.bitmap_character(GLUT_BITMAP_8_BY_13, code);
        stroke_character(code: u8) => gl.stroke_character(GLUT_STROKE_ROMAN, code);
    }
}
