//! What the user calls each command.

use super::Command;
use crate::enums::*;
use crate::render::TextureOp;
use crate::state::{MatrixOp, NameOp, Setting};

impl Command {
    /// The method of `Gl` that issues it, less any count of arguments.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Begin(_) | Self::Draw(_) => "begin",
            Self::End => "end",
            Self::Vertex(_) | Self::Element(_) => "vertex",
            Self::Color(_) => "color",
            Self::Normal(_) => "normal",
            Self::TexCoord(_) => "tex_coord",
            Self::EdgeFlag(_) => "edge_flag",
            Self::EvalCoord(..) => "eval_coord",
            Self::EvalPoint(..) => "eval_point",
            Self::EvalMesh(..) => "eval_mesh",
            Self::Matrix(op) => matrix_name(op),
            Self::Set(setting) => setting_name(setting),
            Self::CallList(_) => "call_list",
            Self::CallLists(_) => "call_lists",
            Self::Replay(_) => "replay",
            Self::Label(_) => "with_label",
            Self::Refused(call, _) => call,
            Self::Clear(_) => "clear",
            Self::Accum(..) => "accum",
            Self::RasterPos(_) => "raster_pos",
            Self::WindowPos(_) => "window_pos",
            Self::Bitmap(_) => "bitmap",
            Self::DrawPixels(_) => "draw_pixels",
            Self::CopyPixels(..) => "copy_pixels",
            Self::Texture(target, _, op) => texture_name(*target, op),
            Self::UseProgram(_) => "use_program",
            Self::Uniform(..) => "uniform",
            Self::UniformTexture(..) => "uniform_texture",
        }
    }
}

fn matrix_name(op: &MatrixOp) -> &'static str {
    match op {
        MatrixOp::Mode(_) => "matrix_mode",
        MatrixOp::Push => "push_matrix",
        MatrixOp::Pop => "pop_matrix",
        MatrixOp::LoadIdentity => "load_identity",
        MatrixOp::Load(_) => "load_matrix",
        MatrixOp::Mult(_) => "mult_matrix",
        MatrixOp::Translate(_) => "translate",
        MatrixOp::Rotate(..) => "rotate",
        MatrixOp::Scale(_) => "scale",
        MatrixOp::Ortho(_) => "ortho",
        MatrixOp::Frustum(_) => "frustum",
        MatrixOp::Perspective(_) => "perspective",
        MatrixOp::LookAt(_) => "look_at",
    }
}

fn texture_name(target: TextureTarget, op: &TextureOp) -> &'static str {
    let names = match op {
        TextureOp::Image(..) => ["tex_image_1d", "tex_image_2d"],
        TextureOp::SubImage(..) => ["tex_sub_image_1d", "tex_sub_image_2d"],
        TextureOp::CopyImage(..) => ["copy_tex_image_1d", "copy_tex_image_2d"],
        TextureOp::CopySubImage(..) => ["copy_tex_sub_image_1d", "copy_tex_sub_image_2d"],
        TextureOp::GenerateMipmap => ["generate_mipmap"; 2],
    };
    names[target as usize]
}

fn setting_name(setting: &Setting) -> &'static str {
    match setting {
        Setting::Enable(_, true) => "enable",
        Setting::Enable(_, false) => "disable",
        Setting::PushAttrib(_) => "push_attrib",
        Setting::PopAttrib => "pop_attrib",
        Setting::Viewport(_) => "viewport",
        Setting::DepthRange(_) => "depth_range",
        Setting::ClipPlane(..) => "clip_plane",
        Setting::ShadeModel(_) => "shade_model",
        Setting::Light(..) => "light",
        Setting::LightModel(..) => "light_model",
        Setting::Material(..) => "material",
        Setting::ColorMaterial(..) => "color_material",
        Setting::Fog(..) => "fog",
        Setting::PointSize(_) => "point_size",
        Setting::LineWidth(_) => "line_width",
        Setting::LineStipple(..) => "line_stipple",
        Setting::CullFace(_) => "cull_face",
        Setting::FrontFace(_) => "front_face",
        Setting::PolygonMode(..) => "polygon_mode",
        Setting::PolygonOffset(_) => "polygon_offset",
        Setting::PolygonStipple(_) => "polygon_stipple",
        Setting::PixelZoom(_) => "pixel_zoom",
        Setting::ReadBuffer(_) => "read_buffer",
        Setting::DrawBuffer(_) => "draw_buffer",
        Setting::BindTexture(..) => "bind_texture",
        Setting::TexParameter(..) => "tex_parameter",
        Setting::TexEnv(..) => "tex_env",
        Setting::TexGen(..) => "tex_gen",
        Setting::Scissor(_) => "scissor",
        Setting::AlphaFunc(..) => "alpha_func",
        Setting::StencilFunc(..) => "stencil_func",
        Setting::StencilOp(_) => "stencil_op",
        Setting::StencilMask(_) => "stencil_mask",
        Setting::DepthFunc(_) => "depth_func",
        Setting::DepthMask(_) => "depth_mask",
        Setting::BlendFunc(_) => "blend_func",
        Setting::BlendEquation(_) => "blend_equation",
        Setting::LogicOp(_) => "logic_op",
        Setting::ColorMask(_) => "color_mask",
        Setting::ClearColor(_) => "clear_color",
        Setting::ClearDepth(_) => "clear_depth",
        Setting::ClearStencil(_) => "clear_stencil",
        Setting::ClearAccum(_) => "clear_accum",
        Setting::Hint(..) => "hint",
        Setting::Map(..) => "map",
        Setting::MapGrid1(_) => "map_grid1",
        Setting::MapGrid2(_) => "map_grid2",
        Setting::ListBase(_) => "list_base",
        Setting::Name(NameOp::Init) => "init_names",
        Setting::Name(NameOp::Push(_)) => "push_name",
        Setting::Name(NameOp::Pop) => "pop_name",
        Setting::Name(NameOp::Load(_)) => "load_name",
    }
}
