//! The last line of defence against an abort: an allocation that fails ends the run with status 3.
//!
//! The libraries refuse large work from estimates. This covers what is too small to ask about, and
//! memory that another process took in the meantime.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::c_void;

use gmp_mpfr_sys::gmp;

const MESSAGE: &str =
    "error: the system has no more memory; ask for less, or make more memory free\n";

/// `pointer`, unless it is null. Nothing that is called then allocates.
fn granted<T>(pointer: *mut T) -> *mut T {
    if pointer.is_null() {
        // SAFETY: the message is valid for its length, and `_exit` runs no code of ours.
        unsafe {
            libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
            libc::_exit(3);
        }
    }
    pointer
}

struct Exiting;

#[global_allocator]
static ALLOCATOR: Exiting = Exiting;

// SAFETY: every call is passed to the system's allocator as it is.
unsafe impl GlobalAlloc for Exiting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as above.
        granted(unsafe { System.realloc(pointer, layout, size) })
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

extern "C" fn allocate(size: usize) -> *mut c_void {
    // SAFETY: `malloc` takes any size.
    granted(unsafe { libc::malloc(size.max(1)) })
}

unsafe extern "C" fn reallocate(pointer: *mut c_void, _: usize, size: usize) -> *mut c_void {
    // SAFETY: GMP passes only what it got from `malloc`.
    granted(unsafe { libc::realloc(pointer, size.max(1)) })
}

/// Must be called before any other thread starts.
pub(crate) fn guard_gmp() {
    // SAFETY: GMP's own functions are `malloc`, `realloc` and `free` too, so they can be mixed.
    unsafe { gmp::set_memory_functions(Some(allocate), Some(reallocate), None) };
}
