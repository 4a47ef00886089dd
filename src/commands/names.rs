//! What the user calls each command.

use super::command::Command;
use crate::base::enums::*;
use crate::render::TextureOp;

impl Command {
    /// The method of `Gl` that issues it, less any count of arguments.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Begin(_) | Self::Draw(_) | Self::EmptyDraw => "begin",
            Self::End => "end",
            Self::Vertex(_) | Self::Element(_) => "vertex",
            Self::Color(_) => "color",
            Self::Normal(_) => "normal",
            Self::TexCoord(_) => "tex_coord",
            Self::EdgeFlag(_) => "edge_flag",
            Self::EvalCoord(..) => "eval_coord",
            Self::EvalPoint(..) => "eval_point",
            Self::EvalMesh(..) => "eval_mesh",
            Self::Matrix(op) => op.name(),
            Self::Set(setting) => setting.as_call().0,
            Self::CallList(_) => "call_list",
            Self::CallLists(_) => "call_lists",
            Self::Replay(_) => "replay",
            Self::Label(_) => "with_label",
            Self::Refused(call, _) => call,
            Self::BeginQuery(_) => "begin_query",
            Self::EndQuery => "end_query",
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

fn texture_name(target: TextureTarget, op: &TextureOp) -> &'static str {
    let names = match op {
        TextureOp::Image(..) => ["tex_image_1d", "tex_image_2d"],
        TextureOp::SubImage(..) => ["tex_sub_image_1d", "tex_sub_image_2d"],
        TextureOp::CopyImage(..) => ["copy_tex_image_1d", "copy_tex_image_2d"],
        TextureOp::CopySubImage(..) => ["copy_tex_sub_image_1d", "copy_tex_sub_image_2d"],
        TextureOp::Volume(..) => ["tex_image_3d"; 2],
        TextureOp::SubVolume(..) => ["tex_sub_image_3d"; 2],
        TextureOp::CopyToLayer(..) => ["copy_tex_sub_image_3d"; 2],
        TextureOp::GenerateMipmap => ["generate_mipmap"; 2],
    };
    names[usize::from(target != GL_TEXTURE_1D)]
}
