//! One table of calls, from which they are printed, made on glstack and made on Mesa.

use std::fmt;

use glstack::prelude::*;

use super::argument::{Argument, Data, Value, with_numbers};
use super::question::Question;

/// Calls a macro with the table. A row is the variant, the method of `Gl`, its arguments and the C
/// function. Bulk data comes last, after `;`.
macro_rules! with_calls {
    ($then:ident) => {
        $then! {
            MatrixMode matrix_mode(mode: MatrixMode) glMatrixMode,
            PushMatrix push_matrix() glPushMatrix,
            PopMatrix pop_matrix() glPopMatrix,
            LoadIdentity load_identity() glLoadIdentity,
            LoadMatrix load_matrix(m: [f32; 16]) glLoadMatrixf,
            MultMatrix mult_matrix(m: [f32; 16]) glMultMatrixf,
            Translate translate(x: f32, y: f32, z: f32) glTranslatef,
            Rotate rotate(angle: f32, x: f32, y: f32, z: f32) glRotatef,
            Scale scale(x: f32, y: f32, z: f32) glScalef,
            Ortho ortho(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32) glOrtho,
            Frustum frustum(l: f32, r: f32, b: f32, t: f32, n: f32, f: f32) glFrustum,
            Viewport viewport(x: i32, y: i32, w: i32, h: i32) glViewport,
            DepthRange depth_range(near: f32, far: f32) glDepthRange,
            ClipPlane clip_plane(plane: ClipPlane, equation: [f32; 4]) glClipPlane,

            Enable enable(capability: Capability) glEnable,
            Disable disable(capability: Capability) glDisable,
            PushAttrib push_attrib(mask: AttribMask) glPushAttrib,
            PopAttrib pop_attrib() glPopAttrib,
            PushClientAttrib push_client_attrib(mask: ClientAttribMask) glPushClientAttrib,
            PopClientAttrib pop_client_attrib() glPopClientAttrib,
            Hint hint(target: HintTarget, mode: HintMode) glHint,
            Flush flush() glFlush,
            Finish finish() glFinish,

            NewList new_list(list: u32, mode: ListMode) glNewList,
            EndList end_list() glEndList,
            CallList call_list(list: u32) glCallList,
            CallLists call_lists(n: i32, kind: DataType; lists) glCallLists,
            ListBase list_base(base: u32) glListBase,
            DeleteLists delete_lists(list: u32, range: i32) glDeleteLists,

            Begin begin(primitive: Primitive) glBegin,
            End end() glEnd,
            Vertex2 vertex2(x: f32, y: f32) glVertex2f,
            Vertex3 vertex3(x: f32, y: f32, z: f32) glVertex3f,
            Vertex4 vertex4(x: f32, y: f32, z: f32, w: f32) glVertex4f,
            Color3 color3(r: f32, g: f32, b: f32) glColor3f,
            Color4 color4(r: f32, g: f32, b: f32, a: f32) glColor4f,
            Color3ub color3ub(r: u8, g: u8, b: u8) glColor3ub,
            Color4ub color4ub(r: u8, g: u8, b: u8, a: u8) glColor4ub,
            Normal3 normal3(x: f32, y: f32, z: f32) glNormal3f,
            TexCoord1 tex_coord1(s: f32) glTexCoord1f,
            TexCoord2 tex_coord2(s: f32, t: f32) glTexCoord2f,
            TexCoord3 tex_coord3(s: f32, t: f32, r: f32) glTexCoord3f,
            TexCoord4 tex_coord4(s: f32, t: f32, r: f32, q: f32) glTexCoord4f,
            EdgeFlag edge_flag(flag: bool) glEdgeFlag,
            Rect rect(x1: f32, y1: f32, x2: f32, y2: f32) glRectf,

            ShadeModel shade_model(model: ShadeModel) glShadeModel,
            Light1 light(light: Light, name: LightingParameter, value: f32) glLightf,
            Light3 light(light: Light, name: LightingParameter, value: [f32; 3]) glLightfv,
            Light4 light(light: Light, name: LightingParameter, value: [f32; 4]) glLightfv,
            Material1 material(face: Face, name: LightingParameter, value: f32) glMaterialf,
            Material4 material(face: Face, name: LightingParameter, value: [f32; 4]) glMaterialfv,
            LightModelFlag light_model(name: LightModelParameter, value: bool) glLightModeli,
            LightModelColor light_model(name: LightModelParameter, value: [f32; 4]) glLightModelfv,
            LightModelControl light_model(name: LightModelParameter, value: ColorControl) glLightModeli,
            ColorMaterial color_material(face: Face, name: LightingParameter) glColorMaterial,
            Fog1 fog(name: FogParameter, value: f32) glFogf,
            Fog4 fog(name: FogParameter, value: [f32; 4]) glFogfv,
            FogMode fog(name: FogParameter, value: FogMode) glFogi,

            PointSize point_size(size: f32) glPointSize,
            LineWidth line_width(width: f32) glLineWidth,
            LineStipple line_stipple(factor: i32, pattern: u16) glLineStipple,
            CullFace cull_face(face: Face) glCullFace,
            FrontFace front_face(winding: Winding) glFrontFace,
            PolygonMode polygon_mode(face: Face, mode: PolygonMode) glPolygonMode,
            PolygonOffset polygon_offset(factor: f32, units: f32) glPolygonOffset,
            PolygonStipple polygon_stipple(; mask) glPolygonStipple,

            Scissor scissor(x: i32, y: i32, w: i32, h: i32) glScissor,
            AlphaFunc alpha_func(test: Comparison, reference: f32) glAlphaFunc,
            StencilFunc stencil_func(test: Comparison, reference: i32, mask: u32) glStencilFunc,
            StencilOp stencil_op(fail: StencilOp, hidden: StencilOp, pass: StencilOp) glStencilOp,
            StencilMask stencil_mask(mask: u32) glStencilMask,
            DepthFunc depth_func(test: Comparison) glDepthFunc,
            DepthMask depth_mask(flag: bool) glDepthMask,
            BlendFunc blend_func(source: BlendFactor, destination: BlendFactor) glBlendFunc,
            BlendEquation blend_equation(equation: BlendEquation) glBlendEquation,
            LogicOp logic_op(operation: LogicOp) glLogicOp,
            ColorMask color_mask(r: bool, g: bool, b: bool, a: bool) glColorMask,
            Clear clear(mask: AttribMask) glClear,
            ClearColor clear_color(r: f32, g: f32, b: f32, a: f32) glClearColor,
            ClearDepth clear_depth(depth: f32) glClearDepth,
            ClearStencil clear_stencil(value: i32) glClearStencil,
            ClearAccum clear_accum(r: f32, g: f32, b: f32, a: f32) glClearAccum,
            Accum accum(operation: AccumOp, value: f32) glAccum,

            BindTexture bind_texture(target: TextureTarget, texture: u32) glBindTexture,
            DeleteTextures delete_textures(n: i32; textures) glDeleteTextures,
            TexImage1d tex_image_1d(
                target: TextureTarget, level: i32, internal: InternalFormat, w: i32, border: i32,
                format: PixelFormat, kind: DataType; pixels
            ) glTexImage1D,
            TexImage2d tex_image_2d(
                target: TextureTarget, level: i32, internal: InternalFormat, w: i32, h: i32, border: i32,
                format: PixelFormat, kind: DataType; pixels
            ) glTexImage2D,
            TexSubImage1d tex_sub_image_1d(
                target: TextureTarget, level: i32, dx: i32, w: i32,
                format: PixelFormat, kind: DataType; pixels
            ) glTexSubImage1D,
            TexSubImage2d tex_sub_image_2d(
                target: TextureTarget, level: i32, dx: i32, dy: i32, w: i32, h: i32,
                format: PixelFormat, kind: DataType; pixels
            ) glTexSubImage2D,
            CopyTexImage1d copy_tex_image_1d(
                target: TextureTarget, level: i32, internal: InternalFormat, x: i32, y: i32, w: i32, border: i32
            ) glCopyTexImage1D,
            CopyTexImage2d copy_tex_image_2d(
                target: TextureTarget, level: i32, internal: InternalFormat, x: i32, y: i32, w: i32, h: i32,
                border: i32
            ) glCopyTexImage2D,
            CopyTexSubImage1d copy_tex_sub_image_1d(
                target: TextureTarget, level: i32, dx: i32, x: i32, y: i32, w: i32
            ) glCopyTexSubImage1D,
            CopyTexSubImage2d copy_tex_sub_image_2d(
                target: TextureTarget, level: i32, dx: i32, dy: i32, x: i32, y: i32, w: i32, h: i32
            ) glCopyTexSubImage2D,
            TexImage3d tex_image_3d(
                target: TextureTarget, level: i32, internal: InternalFormat, w: i32, h: i32, d: i32, border: i32,
                format: PixelFormat, kind: DataType; pixels
            ) glTexImage3D,
            TexSubImage3d tex_sub_image_3d(
                target: TextureTarget, level: i32, dx: i32, dy: i32, dz: i32, w: i32, h: i32, d: i32,
                format: PixelFormat, kind: DataType; pixels
            ) glTexSubImage3D,
            CopyTexSubImage3d copy_tex_sub_image_3d(
                target: TextureTarget, level: i32, dx: i32, dy: i32, dz: i32, x: i32, y: i32, w: i32, h: i32
            ) glCopyTexSubImage3D,
            ActiveTexture active_texture(unit: TextureUnit) glActiveTexture,
            MultiTexCoord4 multi_tex_coord4(unit: TextureUnit, s: f32, t: f32, r: f32, q: f32) glMultiTexCoord4f,
            TexLevels tex_parameter(target: TextureTarget, name: TextureParameter, value: i32) glTexParameteri,
            TexLod tex_parameter(target: TextureTarget, name: TextureParameter, value: f32) glTexParameterf,
            TexEnvCode tex_env(target: TexEnvTarget, name: TexEnvParameter, value: i32) glTexEnvi,
            TexEnvBias tex_env(target: TexEnvTarget, name: TexEnvParameter, value: f32) glTexEnvf,
            TexFilter tex_parameter(
                target: TextureTarget, name: TextureParameter, value: TextureFilter
            ) glTexParameteri,
            TexWrap tex_parameter(
                target: TextureTarget, name: TextureParameter, value: TextureWrap
            ) glTexParameteri,
            TexFlag tex_parameter(target: TextureTarget, name: TextureParameter, value: bool) glTexParameteri,
            TexColor tex_parameter(
                target: TextureTarget, name: TextureParameter, value: [f32; 4]
            ) glTexParameterfv,
            TexEnvMode tex_env(target: TexEnvTarget, name: TexEnvParameter, value: TextureFunction) glTexEnvi,
            TexEnvColor tex_env(target: TexEnvTarget, name: TexEnvParameter, value: [f32; 4]) glTexEnvfv,
            TexGenMode tex_gen(coordinate: TexCoord, name: TexGenParameter, value: TexGenMode) glTexGeni,
            TexGenPlane tex_gen(coordinate: TexCoord, name: TexGenParameter, value: [f32; 4]) glTexGenfv,

            PixelStore pixel_store(name: PixelStoreParameter, value: i32) glPixelStorei,
            PixelTransfer pixel_transfer(name: PixelTransferParameter, value: f32) glPixelTransferf,
            PixelMap pixel_map(map: PixelMap, size: i32; values) glPixelMapfv,
            PassThrough pass_through(marker: f32) glPassThrough,
            PixelZoom pixel_zoom(x: f32, y: f32) glPixelZoom,
            RasterPos2 raster_pos2(x: f32, y: f32) glRasterPos2f,
            RasterPos3 raster_pos3(x: f32, y: f32, z: f32) glRasterPos3f,
            RasterPos4 raster_pos4(x: f32, y: f32, z: f32, w: f32) glRasterPos4f,
            Bitmap bitmap(w: i32, h: i32, x: f32, y: f32, dx: f32, dy: f32; bits) glBitmap,
            DrawPixels draw_pixels(w: i32, h: i32, format: PixelFormat, kind: DataType; pixels) glDrawPixels,
            CopyPixels copy_pixels(x: i32, y: i32, w: i32, h: i32, buffer: PixelBuffer) glCopyPixels,

            EnableClientState enable_client_state(array: ClientArray) glEnableClientState,
            DisableClientState disable_client_state(array: ClientArray) glDisableClientState,
            VertexPointer vertex_pointer(size: i32, kind: DataType, stride: i32; data) glVertexPointer,
            NormalPointer normal_pointer(kind: DataType, stride: i32; data) glNormalPointer,
            ColorPointer color_pointer(size: i32, kind: DataType, stride: i32; data) glColorPointer,
            TexCoordPointer tex_coord_pointer(size: i32, kind: DataType, stride: i32; data) glTexCoordPointer,
            EdgeFlagPointer edge_flag_pointer(stride: i32; flags) glEdgeFlagPointer,
            InterleavedArrays interleaved_arrays(
                format: InterleavedFormat, stride: i32; data
            ) glInterleavedArrays,
            ArrayElement array_element(index: i32) glArrayElement,
            DrawArrays draw_arrays(primitive: Primitive, first: i32, count: i32) glDrawArrays,
            DrawElements draw_elements(
                primitive: Primitive, count: i32, kind: DataType; indices
            ) glDrawElements,
            DrawRangeElements draw_range_elements(
                primitive: Primitive, start: i32, end: i32, count: i32, kind: DataType; indices
            ) glDrawRangeElements,
            MultiDrawArrays multi_draw_arrays(
                primitive: Primitive, firsts: [i32; 2], counts: [i32; 2], draws: i32
            ) glMultiDrawArrays,
            MultiDrawElements multi_draw_elements(
                primitive: Primitive, counts: [i32; 2], kind: DataType, at: [BufferOffset; 2], draws: i32
            ) glMultiDrawElements,

            BindBuffer bind_buffer(target: BufferTarget, buffer: u32) glBindBuffer,
            DeleteBuffers delete_buffers(n: i32; buffers) glDeleteBuffers,
            BufferFloats buffer_data(
                target: BufferTarget, size: i32, data: [f32; 48], usage: BufferUsage
            ) glBufferData,
            BufferShorts buffer_data(
                target: BufferTarget, size: i32, data: [u16; 8], usage: BufferUsage
            ) glBufferData,
            BufferSubData buffer_sub_data(
                target: BufferTarget, offset: i32, size: i32, data: [f32; 48]
            ) glBufferSubData,
            VertexOffset vertex_pointer(size: i32, kind: DataType, stride: i32, at: BufferOffset) glVertexPointer,
            NormalOffset normal_pointer(kind: DataType, stride: i32, at: BufferOffset) glNormalPointer,
            ColorOffset color_pointer(size: i32, kind: DataType, stride: i32, at: BufferOffset) glColorPointer,
            TexCoordOffset tex_coord_pointer(
                size: i32, kind: DataType, stride: i32, at: BufferOffset
            ) glTexCoordPointer,
            InterleavedOffset interleaved_arrays(
                format: InterleavedFormat, stride: i32, at: BufferOffset
            ) glInterleavedArrays,
            DrawOffset draw_elements(
                primitive: Primitive, count: i32, kind: DataType, at: BufferOffset
            ) glDrawElements,
            BeginQuery begin_query(target: QueryTarget, query: u32) glBeginQuery,
            EndQuery end_query(target: QueryTarget) glEndQuery,
            DeleteQueries delete_queries(n: i32; queries) glDeleteQueries,

            Map1 map1(target: MapTarget, u1: f32, u2: f32, stride: i32, order: i32; points) glMap1f,
            Map2 map2(
                target: MapTarget, u1: f32, u2: f32, ustride: i32, uorder: i32,
                v1: f32, v2: f32, vstride: i32, vorder: i32; points
            ) glMap2f,
            MapGrid1 map_grid1(un: i32, u1: f32, u2: f32) glMapGrid1f,
            MapGrid2 map_grid2(un: i32, u1: f32, u2: f32, vn: i32, v1: f32, v2: f32) glMapGrid2f,
            EvalCoord1 eval_coord1(u: f32) glEvalCoord1f,
            EvalCoord2 eval_coord2(u: f32, v: f32) glEvalCoord2f,
            EvalPoint1 eval_point1(i: i32) glEvalPoint1,
            EvalPoint2 eval_point2(i: i32, j: i32) glEvalPoint2,
            EvalMesh1 eval_mesh1(mode: PolygonMode, i1: i32, i2: i32) glEvalMesh1,
            EvalMesh2 eval_mesh2(mode: PolygonMode, i1: i32, i2: i32, j1: i32, j2: i32) glEvalMesh2,

            InitNames init_names() glInitNames,
            PushName push_name(name: u32) glPushName,
            PopName pop_name() glPopName,
            LoadName load_name(name: u32) glLoadName,
        }
    };
}
pub(crate) use with_calls;

macro_rules! invoke {
    ($gl:ident.$method:ident($($argument:ident)*)) => { $gl.$method($(*$argument),*) };
    ($gl:ident.$method:ident($($argument:ident)*), $data:ident) => {
        with_numbers!($data, |numbers| $gl.$method($(*$argument,)* numbers))
    };
}

macro_rules! data {
    ($name:ident) => {
        Data
    };
}

macro_rules! define {
    ($($variant:ident $method:ident($($argument:ident: $type:ty),* $(; $data:ident)?) $c:ident,)*) => {
        /// A call with its arguments.
        #[derive(Clone, Debug)]
        #[allow(clippy::enum_variant_names, reason = "`CallList` is OpenGL's name")]
        pub enum Call {
            $($variant($($type,)* $(data!($data))?),)*
            Ask(Question),
        }

        impl Call {
            pub const VARIANTS: &[&str] = &[$(stringify!($variant),)* "Ask"];

            pub fn variant(&self) -> &'static str {
                match self {
                    $(Self::$variant(..) => stringify!($variant),)*
                    Self::Ask(_) => "Ask",
                }
            }

            /// Makes the call, and returns the numbers that it answered with.
            pub fn make(&self, gl: &mut Gl) -> Vec<f64> {
                match self {
                    $(Self::$variant($($argument,)* $($data)?) => {
                        invoke!(gl.$method($($argument)*) $(, $data)?)
                    })*
                    Self::Ask(question) => return question.ask(gl),
                }
                Vec::new()
            }

            /// Offers each number and each slice for changing.
            pub fn visit(&mut self, change: &mut dyn FnMut(Value)) {
                match self {
                    $(Self::$variant($($argument,)* $($data)?) => {
                        $($argument.visit(change);)*
                        $($data.visit(change);)?
                    })*
                    Self::Ask(question) => question.visit(change),
                }
            }
        }

        impl fmt::Display for Call {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let (method, arguments): (_, Vec<String>) = match self {
                    $(Self::$variant($($argument,)* $($data)?) => {
                        (stringify!($method), vec![$($argument.source(),)* $($data.source())?])
                    })*
                    Self::Ask(question) => return question.fmt(f),
                };
                write!(f, "gl.{method}({});", arguments.join(", "))
            }
        }
    };
}
with_calls!(define);
