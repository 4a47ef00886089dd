//! Windows: WGL needs a window, so a headless context gets one that is never shown.
//!
//! The window is made without winit, which allows one event loop per process.

use std::io;
use std::num::NonZeroIsize;
use std::ptr::null;
use std::sync::{Mutex, Once, PoisonError};

use raw_window_handle::{
    DisplayHandle, HandleError, HasWindowHandle, RawWindowHandle, Win32WindowHandle, WindowHandle,
};
use windows_sys::Win32::System::LibraryLoader::GetModuleHandleW;
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CS_OWNDC, CreateWindowExW, DefWindowProcW, DestroyWindow, RegisterClassW, WNDCLASSW, WS_CLIPCHILDREN,
    WS_CLIPSIBLINGS, WS_POPUP,
};

use super::{Surface, no_driver, surface};
use crate::base::Result;

pub(super) const REMEDY: &str = "Install the graphics driver from Intel, AMD or NVIDIA. On an ARM laptop, in a \
    virtual machine or over Remote Desktop, install the \"OpenCL and OpenGL Compatibility Pack\" from the \
    Microsoft Store, or put Mesa's opengl32.dll beside the program.";

pub(super) fn headless() -> Result<Surface<HiddenWindow>> {
    // Some drivers fail when two threads choose pixel formats at once.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);

    let window =
        HiddenWindow::new().map_err(|error| no_driver(format_args!("no hidden window ({error})")))?;
    let config =
        surface::choose_config(DisplayHandle::windows(), Some(window.window_handle().map_err(no_driver)?))?;
    Surface::new(window, &config, [1, 1]).inspect(|surface| surface.resize([0, 0]))
}

pub(super) struct HiddenWindow(Win32WindowHandle);

impl HiddenWindow {
    fn new() -> io::Result<Self> {
        static REGISTER: Once = Once::new();
        let name = windows_sys::core::w!("glstack hidden window");
        // SAFETY: null asks for the running program.
        let instance = unsafe { GetModuleHandleW(null()) };
        REGISTER.call_once(|| {
            let class = WNDCLASSW {
                style: CS_OWNDC,
                lpfnWndProc: Some(DefWindowProcW),
                cbClsExtra: 0,
                cbWndExtra: 0,
                hInstance: instance,
                hIcon: 0,
                hCursor: 0,
                hbrBackground: 0,
                lpszMenuName: null(),
                lpszClassName: name,
            };
            // SAFETY: the name is static and ends with a zero. A failure shows in the next call.
            unsafe { RegisterClassW(&class) };
        });

        let style = WS_POPUP | WS_CLIPSIBLINGS | WS_CLIPCHILDREN;
        // SAFETY: the name is static and ends with a zero; the window has no parent, menu or data.
        let window = unsafe { CreateWindowExW(0, name, name, style, 0, 0, 1, 1, 0, 0, instance, null()) };
        let mut handle =
            Win32WindowHandle::new(NonZeroIsize::new(window).ok_or_else(io::Error::last_os_error)?);
        handle.hinstance = NonZeroIsize::new(instance);
        Ok(Self(handle))
    }
}

impl HasWindowHandle for HiddenWindow {
    fn window_handle(&self) -> Result<WindowHandle<'_>, HandleError> {
        // SAFETY: the window lives as long as `self`.
        Ok(unsafe { WindowHandle::borrow_raw(RawWindowHandle::Win32(self.0)) })
    }
}

impl Drop for HiddenWindow {
    fn drop(&mut self) {
        // SAFETY: the `Surface` that owns the window cannot leave the thread that made it.
        unsafe { DestroyWindow(self.0.hwnd.get()) };
    }
}
