//! The installed GLU and freeglut. Inside `Mesa::run` they draw with Mesa.

#![allow(unsafe_code)]

use std::ffi::c_void;
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use libloading::Library;

/// Calls a C function by name, in an `unsafe` block. The types must be those of its declaration.
macro_rules! c {
    ($library:expr, $name:expr, ($($argument:expr => $type:ty),*) $(-> $result:ty)?) => {
        $crate::real::symbol::<unsafe extern "C" fn($($type),*) $(-> $result)?>(&$library, &$name)($($argument),*)
    };
}

pub type Pointer = *mut c_void;

pub static GLU: LazyLock<Library> = LazyLock::new(|| open("libGLU.so.1", "libglu1-mesa"));

/// freeglut keeps its geometry in globals, so one thread has it at a time.
pub fn glut() -> MutexGuard<'static, Library> {
    static GLUT: LazyLock<Mutex<Library>> = LazyLock::new(|| Mutex::new(open_glut()));
    GLUT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// # Safety
/// `T` is a pointer to what the symbol is.
pub unsafe fn symbol<T: Copy>(library: &Library, name: &str) -> T {
    // SAFETY: the caller names the type, and the libraries are never unloaded.
    *unsafe { library.get::<T>(name.as_bytes()) }.unwrap_or_else(|error| panic!("{error}"))
}

fn open(file: &str, package: &str) -> Library {
    // SAFETY: neither library does anything on being loaded.
    unsafe { Library::new(file) }
        .unwrap_or_else(|error| panic!("{error}. On Debian: apt-get install {package}"))
}

/// `glutInit` needs a display. Shapes and fonts only ask whether it has run and whether the current
/// window has shaders, so this sets the flag and supplies a window of zeros.
fn open_glut() -> Library {
    #[repr(C)]
    struct State {
        position_size_and_mode: [i32; 7],
        initialised: bool,
    }
    #[repr(C)]
    struct Structure {
        three_lists: [Pointer; 6],
        current_window: *mut u64,
    }
    const GLUT_INIT_STATE: u32 = 0x7C;

    let library = open("libglut.so.3.12", "libglut3.12");
    // SAFETY: these are the beginnings of freeglut 3's two globals, and the window outlasts them.
    unsafe {
        (*symbol::<*mut State>(&library, "fgState")).initialised = true;
        (*symbol::<*mut Structure>(&library, "fgStructure")).current_window =
            vec![0; 1024].leak().as_mut_ptr();
        assert_eq!(
            c!(library, "glutGet", (GLUT_INIT_STATE => u32) -> i32),
            1,
            "freeglut's layout has changed"
        );
    }
    library
}
