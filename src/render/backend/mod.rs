//! The only code that speaks to the driver.
//!
//! A [`Device`] can be reached only through [`Backend::run`], which first makes its context current.
//! Every `unsafe` block here leans on that, and on the device using only objects that it made.

#![allow(unsafe_code)]

mod borrowed;
mod canvas;
mod counters;
mod custom;
mod draw;
mod inputs;
mod logic_ops;
mod meshes;
mod raster;
mod read_back;
mod sampling;
mod shaders;
mod sources;
mod streams;
mod textures;
mod unit_sources;

use std::ffi::{CStr, c_void};
use std::sync::Arc;

pub(crate) use canvas::ClearValues;
pub use custom::Program;
pub(crate) use custom::{CustomDraw, CustomVertices};
use glow::HasContext;
pub(crate) use sampling::{as_stored, needs_swizzling};
pub(crate) use textures::TexturePart;

use crate::base::enums::StringName;
use crate::base::{Error, ErrorKind, MAX_SIDE, Result};
use crate::render::abilities::{Abilities, Gap};
use crate::render::batch::Raster;
use crate::render::context::Context;
use crate::render::quirks::Quirks;

pub(crate) struct Backend {
    // Declared first, so that it is dropped before its context.
    device: Device,
    /// `None` if the context is the user's, who keeps it current.
    context: Option<Box<dyn Context>>,
}

pub(crate) struct Device {
    gl: Arc<glow::Context>,
    extras: Extras,
    pub facts: Facts,
    canvases: canvas::Canvases,
    counters: counters::Counters,
    streams: streams::Streams,
    meshes: meshes::Meshes,
    shaders: shaders::Shaders,
    textures: textures::Textures,
    programs: custom::Programs,
    /// Those that the user has been told of.
    gaps: Vec<Gap>,
    /// What the driver's state is known to be, so that it is not set again.
    known: Known,
}

#[derive(Default)]
struct Known {
    raster: Option<Raster>,
    program: Option<glow::Program>,
}

/// Functions that glow does not offer.
struct Extras {
    logic_op: Option<unsafe extern "system" fn(u32)>,
    framebuffer_parameter: Option<unsafe extern "system" fn(u32, u32, i32)>,
}

/// What never changes about a driver.
pub(crate) struct Facts {
    pub block_alignment: usize,
    pub max_texture_size: i32,
    /// Of the main canvas; 0 without multisampling.
    pub samples: i32,
    pub abilities: Abilities,
    pub quirks: Quirks,
    pub version: String,
    vendor: String,
    renderer: String,
}

/// Where a browser that hides its driver's name has it.
const UNMASKED_RENDERER: u32 = 0x9246;

const EXTENSIONS: &str = "GL_ARB_depth_texture GL_ARB_multisample GL_ARB_shadow GL_ARB_texture_border_clamp \
    GL_ARB_multitexture GL_ARB_texture_cube_map GL_ARB_texture_env_combine GL_ARB_texture_env_crossbar \
    GL_ARB_texture_env_dot3 GL_EXT_texture3D GL_EXT_texture_lod_bias GL_SGIS_texture_lod \
    GL_ARB_texture_env_add GL_ARB_texture_mirrored_repeat GL_ARB_texture_non_power_of_two \
    GL_ARB_window_pos GL_EXT_bgra GL_EXT_blend_minmax GL_EXT_blend_subtract GL_EXT_rescale_normal \
    GL_EXT_separate_specular_color GL_EXT_stencil_wrap GL_SGIS_generate_mipmap \
    GL_SGIS_texture_edge_clamp GL_ARB_vertex_buffer_object GL_EXT_draw_range_elements \
    GL_EXT_multi_draw_arrays GL_ARB_occlusion_query";

impl Facts {
    pub fn string(&self, name: StringName) -> &str {
        match name {
            StringName::Vendor => &self.vendor,
            StringName::Renderer => &self.renderer,
            StringName::Version => concat!("1.1 glstack ", env!("CARGO_PKG_VERSION")),
            StringName::Extensions if self.abilities.contains(Abilities::SAMPLE_COUNTS) => EXTENSIONS,
            StringName::Extensions => EXTENSIONS.trim_end_matches(" GL_ARB_occlusion_query"),
        }
    }
}

impl Backend {
    pub fn new(context: Box<dyn Context>, size: [i32; 2], samples: u32) -> Result<Self> {
        context.make_current()?;
        context.was_shared();
        #[allow(
            clippy::arc_with_non_send_sync,
            reason = "a browser has one thread, and `from_glow` is given an Arc"
        )]
        let gl = Arc::new(context.functions());
        // SAFETY: the context is current, and the addresses are its own.
        let device = unsafe { Device::new(gl, |name| context.proc_address(name), size, samples)? };
        Ok(Self { device, context: Some(context) })
    }

    /// # Safety
    /// As for [`crate::Gl::from_glow`].
    pub unsafe fn borrowing(
        gl: Arc<glow::Context>,
        load: impl FnMut(&CStr) -> *const c_void,
        size: [i32; 2],
    ) -> Result<Self> {
        check_version(&gl, false)?;
        // SAFETY: the caller promises that the context is current, and that the addresses are its own.
        unsafe {
            let theirs = borrowed::Snapshot::take(&gl);
            let device = Device::new(gl.clone(), load, size, 0);
            theirs.restore(&gl);
            Ok(Self { device: device?, context: None })
        }
    }

    pub fn facts(&self) -> &Facts {
        &self.device.facts
    }

    pub fn has_logic_op(&self) -> bool {
        self.device.extras.logic_op.is_some() || !self.is_borrowed()
    }

    /// Whether the driver lacks an ability. If it does, the user is told of the gap that this leaves.
    pub fn lacks(&mut self, ability: Abilities, gap: Gap) -> bool {
        let lacks = !self.facts().abilities.contains(ability);
        if lacks {
            self.device.tell(gap);
        }
        lacks
    }

    pub fn is_borrowed(&self) -> bool {
        self.context.is_none()
    }

    /// Gives `work` the device, with its context current. `None` if the context has been lost.
    pub fn run<R>(&mut self, work: impl FnOnce(&mut Device) -> R) -> Option<R> {
        let device = &mut self.device;
        if let Some(context) = &self.context {
            context.make_current().ok()?;
            if context.was_shared() {
                device.take_over();
            }
            return Some(work(device));
        }
        // SAFETY: whoever lent the context promised that it is current.
        let theirs = unsafe { borrowed::Snapshot::take(&device.gl) };
        device.take_over();
        let result = work(device);
        // SAFETY: as above.
        unsafe { theirs.restore(&device.gl) };
        Some(result)
    }

    /// Whether there is anywhere to show the canvas.
    pub fn has_screen(&self) -> bool {
        self.context.as_ref().is_none_or(|context| context.surface_size().is_some())
    }

    /// Shows the canvas in the window, or in the viewport of the user's framebuffer.
    pub fn present(&mut self) {
        let screen = match &self.context {
            Some(context) => {
                context.surface_size().map(|[width, height]| (None, [0, 0, width as i32, height as i32]))
            }
            // SAFETY: whoever lent the context promised that it is current.
            None => Some(unsafe { borrowed::draw_target(&self.device.gl) }),
        };
        if let Some((framebuffer, rectangle)) = screen
            && self.run(|device| device.show(framebuffer, rectangle)).is_some()
            && let Some(context) = &self.context
        {
            context.swap();
        }
    }
}

impl Drop for Backend {
    fn drop(&mut self) {
        self.run(Device::delete_everything);
    }
}

fn check_version(gl: &glow::Context, takes_embedded: bool) -> Result<()> {
    let version = gl.version();
    if (version.is_embedded && !takes_embedded)
        || (version.major, version.minor) < (3, if version.is_embedded { 0 } else { 3 })
    {
        let es = if version.is_embedded { "ES " } else { "" };
        let message =
            format!("glstack needs OpenGL 3.3, but the context is {es}{}.{}", version.major, version.minor);
        return Err(Error::new(ErrorKind::Driver, message));
    }
    Ok(())
}

/// The error for an object that the driver would not make.
fn refused(why: String) -> Error {
    Error::new(ErrorKind::Driver, format!("the OpenGL driver failed: {why}"))
}

impl Device {
    /// # Safety
    /// The context must be current, and `load` must give its functions or null.
    unsafe fn new(
        gl: Arc<glow::Context>,
        mut load: impl FnMut(&CStr) -> *const c_void,
        size: [i32; 2],
        samples: u32,
    ) -> Result<Self> {
        check_version(&gl, true)?;
        let abilities = if gl.version().is_embedded { Abilities::empty() } else { Abilities::all() };
        // SAFETY: the caller's promise. The types are those of the functions named, and null is `None`.
        let (extras, facts) = unsafe {
            let mut renderer = gl.get_parameter_string(glow::RENDERER);
            if renderer == "WebKit WebGL" && gl.supported_extensions().contains("WEBGL_debug_renderer_info") {
                renderer = gl.get_parameter_string(UNMASKED_RENDERER);
            }
            let is_forward_compatible =
                !gl.version().is_embedded && gl.get_parameter_i32(glow::CONTEXT_FLAGS) & 1 == 1;
            let quirks = Quirks::of(&gl.version().vendor_info, &renderer, is_forward_compatible);
            let flip = if quirks.flips_canvas { load(c"glFramebufferParameteri") } else { std::ptr::null() };
            let extras = Extras {
                logic_op: std::mem::transmute::<*const c_void, Option<unsafe extern "system" fn(u32)>>(load(
                    c"glLogicOp",
                )),
                framebuffer_parameter: std::mem::transmute::<
                    *const c_void,
                    Option<unsafe extern "system" fn(u32, u32, i32)>,
                >(flip),
            };
            let facts = Facts {
                block_alignment: gl.get_parameter_i32(glow::UNIFORM_BUFFER_OFFSET_ALIGNMENT).max(16) as usize,
                max_texture_size: gl.get_parameter_i32(glow::MAX_TEXTURE_SIZE).min(MAX_SIDE),
                samples: if samples > 1 {
                    gl.get_parameter_i32(glow::MAX_SAMPLES).min(samples.min(64) as i32)
                } else {
                    0
                },
                version: gl.get_parameter_string(glow::VERSION),
                vendor: gl.get_parameter_string(glow::VENDOR),
                renderer,
                abilities,
                quirks,
            };
            (extras, facts)
        };
        // SAFETY: the caller's promise.
        unsafe { borrowed::set_defaults(&gl, abilities) };
        let mut device = Self {
            streams: streams::Streams::new(&gl, abilities).map_err(refused)?,
            textures: textures::Textures::new(&gl, abilities).map_err(refused)?,
            gl,
            extras,
            facts,
            canvases: Default::default(),
            counters: Default::default(),
            meshes: Default::default(),
            shaders: Default::default(),
            programs: Default::default(),
            gaps: Vec::new(),
            known: Known::default(),
        };
        device.push_canvas(size, device.facts.samples).inspect_err(|_| device.delete_everything())?;
        // SAFETY: the caller's promise.
        device.facts.samples = unsafe { device.gl.get_parameter_i32(glow::SAMPLES) };
        Ok(device)
    }

    /// Sets what the rest of the backend takes for granted, in a context of unknown state.
    fn take_over(&mut self) {
        self.known = Known::default();
        // SAFETY: the context is current.
        unsafe { borrowed::set_defaults(&self.gl, self.facts.abilities) };
        self.bind_canvas();
    }

    fn tell(&mut self, gap: Gap) {
        if !self.gaps.contains(&gap) {
            self.gaps.push(gap);
            let [what, instead] = gap.words();
            eprintln!("glstack: WebGL and OpenGL ES cannot {what}. {instead}");
        }
    }

    /// Waits until everything has been drawn.
    pub fn finish(&mut self) {
        // SAFETY: the context is current.
        unsafe { self.gl.finish() };
    }

    /// Frees what belonged to lists and programs that are gone.
    pub fn collect_garbage(&mut self) {
        self.meshes.collect_garbage(&self.gl);
        self.collect_programs();
    }

    fn use_program(&mut self, program: glow::Program) {
        if self.known.program.replace(program) != Some(program) {
            // SAFETY: the context is current, and the program is linked.
            unsafe { self.gl.use_program(Some(program)) };
        }
    }

    /// Whether the driver has raised an error, such as running out of memory, since it was last asked.
    fn has_failed(&self) -> bool {
        // SAFETY: the context is current. A lost one reports an error for ever, hence the bound.
        (0..8).take_while(|_| unsafe { self.gl.get_error() } != glow::NO_ERROR).count() > 0
    }

    fn delete_everything(&mut self) {
        self.canvases.delete(&self.gl);
        self.counters.delete(&self.gl);
        self.streams.delete(&self.gl);
        self.meshes.delete(&self.gl);
        self.shaders.delete(&self.gl);
        self.textures.delete(&self.gl);
        self.programs.delete(&self.gl);
    }
}
