//! Linux and the BSDs: a surfaceless context on an EGL device, which needs no display server.

use std::ffi::{CStr, c_void};
use std::ptr::null;
use std::sync::OnceLock;

use glutin::api::egl::config::Config;
use glutin::api::egl::device::Device;
use glutin::api::egl::display::Display;
use glutin::config::{Api, AsRawConfig, ConfigSurfaceTypes, ConfigTemplateBuilder, RawConfig};
use glutin::display::{AsRawDisplay, GetGlDisplay, GlDisplay, RawDisplay};

use super::{Context, TOO_OLD, lost, no_driver};
use crate::base::Result;

pub(super) const REMEDY: &str = "Install or update Mesa, which needs no graphics card:\n  \
    Debian, Ubuntu:  sudo apt install libegl1 libegl-mesa0 libgl1-mesa-dri\n  \
    Fedora:          sudo dnf install mesa-libEGL mesa-dri-drivers\n  \
    Arch:            sudo pacman -S mesa\n\
    With an old graphics card, set LIBGL_ALWAYS_SOFTWARE=1. If MESA_GL_VERSION_OVERRIDE is set, unset it.";

/// What to ask EGL for.
#[derive(Clone, Copy)]
struct Request {
    api: Api,
    /// For `eglBindAPI`.
    binding: u32,
    attributes: &'static [[i32; 2]],
}

const MAJOR_VERSION: i32 = 0x3098;
const MINOR_VERSION: i32 = 0x30FB;
const CORE_PROFILE: [i32; 2] = [0x30FD, 1];
const END: [i32; 2] = [0x3038, 0];

/// Best first.
const REQUESTS: [Request; 2] = [
    Request {
        api: Api::OPENGL,
        binding: 0x30A2,
        attributes: &[[MAJOR_VERSION, 3], [MINOR_VERSION, 3], CORE_PROFILE, END],
    },
    Request { api: Api::GLES3, binding: 0x30A0, attributes: &[[MAJOR_VERSION, 3], END] },
];

pub(super) fn headless() -> Result<Surfaceless> {
    // Terminating a display destroys every context on it, so the one that works is kept for good.
    static CONFIG: OnceLock<Result<(Config, Request), String>> = OnceLock::new();
    let [best, next] = REQUESTS;
    let find = || first_usable_device(best).or_else(|why| first_usable_device(next).or(Err(why)));
    let (config, request) = CONFIG.get_or_init(find).as_ref().map_err(no_driver)?;
    Surfaceless::new(config, *request).map_err(no_driver)
}

/// Devices are listed even when their driver is missing or forbidden, so each is tried in earnest.
fn first_usable_device(request: Request) -> Result<(Config, Request), String> {
    let devices =
        Device::query_devices().map_err(|error| format!("libEGL is missing or has no driver ({error})"))?;
    let mut failures = Vec::new();
    for (index, device) in devices.enumerate() {
        match try_device(&device, request) {
            Ok(config) => return Ok((config, request)),
            Err(cause) => failures.push(format!("EGL device {index}: {cause}")),
        }
    }
    Err(if failures.is_empty() { "EGL lists no device".into() } else { failures.join("; ") })
}

fn try_device(device: &Device, request: Request) -> Result<Config, String> {
    let template = ConfigTemplateBuilder::new()
        .with_api(request.api)
        .with_surface_type(ConfigSurfaceTypes::empty())
        .build();
    // SAFETY: no native display is passed, so there is none that could be invalid.
    let display = unsafe { Display::with_device(device, None) }.map_err(|error| error.to_string())?;
    // SAFETY: the template names no native window.
    let mut configs = unsafe { display.find_configs(template) }.map_err(|error| error.to_string())?;
    let config = configs.next().ok_or("it has no desktop OpenGL")?;
    Surfaceless::new(&config, request)?.make_current().map_err(|error| error.to_string())?;
    Ok(config)
}

pub(super) struct Surfaceless {
    display: Display,
    raw_display: *const c_void,
    raw: *const c_void,
    binding: u32,
}

impl Surfaceless {
    fn new(config: &Config, Request { binding, attributes, .. }: Request) -> Result<Self, String> {
        let display = config.display();
        let (RawDisplay::Egl(raw_display), RawConfig::Egl(raw_config)) =
            (display.raw_display(), config.raw_config())
        else {
            unreachable!("an EGL display has EGL handles");
        };
        let egl = display.egl();
        // SAFETY: `config` keeps both handles alive, and the attribute list ends with EGL_NONE.
        let (raw, code) = unsafe {
            egl.BindAPI(binding);
            let attributes = attributes.as_flattened().as_ptr();
            (egl.CreateContext(raw_display, raw_config, null(), attributes), egl.GetError())
        };
        if raw.is_null() {
            return Err(format!("{TOO_OLD} (EGL error {code:#x})"));
        }
        Ok(Self { display, raw_display, raw, binding })
    }

    fn is_current(&self) -> bool {
        // SAFETY: the call has no preconditions.
        unsafe { self.display.egl().GetCurrentContext() == self.raw }
    }
}

impl Context for Surfaceless {
    fn make_current(&self) -> Result<()> {
        if self.is_current() {
            return Ok(());
        }
        let egl = self.display.egl();
        // SAFETY: both handles live as long as `self`, which cannot leave its thread.
        unsafe {
            egl.BindAPI(self.binding);
            match egl.MakeCurrent(self.raw_display, null(), null(), self.raw) {
                0 => Err(lost(format_args!("EGL error {:#x}", egl.GetError()))),
                _ => Ok(()),
            }
        }
    }

    fn proc_address(&self, name: &CStr) -> *const c_void {
        self.display.get_proc_address(name)
    }

    fn surface_size(&self) -> Option<[u32; 2]> {
        None
    }

    fn swap(&self) {}
}

impl Drop for Surfaceless {
    fn drop(&mut self) {
        let egl = self.display.egl();
        // SAFETY: both handles are alive, and the context is not used again.
        unsafe {
            // EGL frees a context only once it is current nowhere.
            if self.is_current() {
                egl.MakeCurrent(self.raw_display, null(), null(), null());
            }
            egl.DestroyContext(self.raw_display, self.raw);
        }
    }
}
