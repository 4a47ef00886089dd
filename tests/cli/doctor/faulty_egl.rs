//! A libEGL that is the real one, but for the function that `CRASH_IN` or `HANG_IN` names.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::{env, mem, process, thread};

unsafe extern "C" {
    fn dlopen(path: *const c_char, flags: c_int) -> *mut c_void;
    fn dlsym(library: *mut c_void, name: *const c_char) -> *const c_void;
}

const RTLD_LAZY: c_int = 1;

extern "C" fn crash() {
    eprintln!("last words");
    process::abort();
}

extern "C" fn hang() {
    loop {
        thread::park();
    }
}

/// # Safety
/// `name` must be a C string.
#[unsafe(export_name = "eglGetProcAddress")]
pub unsafe extern "C" fn get_proc_address(name: *const c_char) -> *const c_void {
    // SAFETY: the caller's promise.
    let wanted = unsafe { CStr::from_ptr(name) }.to_string_lossy();
    for (variable, fault) in [("CRASH_IN", crash as extern "C" fn()), ("HANG_IN", hang)] {
        if env::var(variable).is_ok_and(|function| function == wanted) {
            return fault as *const c_void;
        }
    }
    let path = CString::new(format!("/usr/lib/{}-linux-gnu/libEGL.so.1", env::consts::ARCH)).unwrap();
    // SAFETY: the strings end with a zero, and the type is that of the function named.
    unsafe {
        let library = dlopen(path.as_ptr(), RTLD_LAZY);
        assert!(!library.is_null(), "there is no {path:?}");
        let real: unsafe extern "C" fn(*const c_char) -> *const c_void =
            mem::transmute(dlsym(library, c"eglGetProcAddress".as_ptr()));
        real(name)
    }
}
