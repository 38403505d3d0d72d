//! Aligned working memory, and its reuse by the products of one computation.

use std::cell::RefCell;

use memmap2::MmapMut;

use crate::Error;
use crate::thresholds::HUGE_PAGE_BYTES;

pub(crate) const CACHE_LINE: usize = 64;
pub(crate) const HUGE_PAGE: usize = 2 << 20;

thread_local! {
    /// Empty except while [`reusing_memory`] runs on this thread.
    static KEPT: RefCell<Option<Kept>> = const { RefCell::new(None) };
}

struct Kept {
    /// The bytes that the largest product is expected to need.
    expected: usize,
    map: Option<MmapMut>,
}

/// Runs `work`, whose products then share one buffer of about `bytes`, freed when it ends.
///
/// The system clears every fresh page, so a chain of growing products would pay for twice the
/// memory of its last.
#[doc(hidden)]
pub fn reusing_memory<T>(bytes: usize, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Kept>);

    impl Drop for Restore {
        fn drop(&mut self) {
            KEPT.set(self.0.take());
        }
    }

    if bytes < HUGE_PAGE_BYTES {
        return work();
    }
    let _restore = Restore(KEPT.replace(Some(Kept { expected: bytes, map: None })));
    work()
}

pub(crate) struct Buffer {
    heap: Vec<u8>,
    /// For a large buffer. Faulting in small pages would cost a third as much as the arithmetic.
    map: Option<MmapMut>,
    bytes: usize,
}

fn map(bytes: usize) -> Result<MmapMut, Error> {
    let map = MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE) + HUGE_PAGE)
        .map_err(|_| Error::OutOfMemory(bytes))?;
    // Only advice: small pages work too.
    #[cfg(target_os = "linux")]
    let _ = map.advise(memmap2::Advice::HugePage);
    Ok(map)
}

impl Buffer {
    pub(crate) fn new(bytes: usize) -> Result<Self, Error> {
        Ok(match bytes < HUGE_PAGE_BYTES {
            true => Self { heap: vec![0; bytes + CACHE_LINE], map: None, bytes },
            false => Self { heap: Vec::new(), map: Some(map(bytes)?), bytes },
        })
    }

    /// The buffer of [`reusing_memory`] if there is one, with whatever was left in it.
    pub(crate) fn borrowed(bytes: usize) -> Result<Self, Error> {
        let kept =
            KEPT.with_borrow_mut(|kept| kept.as_mut().map(|kept| (kept.expected, kept.map.take())));
        let Some((expected, old)) =
            kept.filter(|kept| kept.1.is_some() || 8 * bytes >= HUGE_PAGE_BYTES)
        else {
            return Self::new(bytes);
        };
        let map = match old.filter(|old| old.len() >= bytes + HUGE_PAGE) {
            Some(old) => old,
            None => map(bytes.max(expected)).or_else(|_| map(bytes))?,
        };
        Ok(Self { heap: Vec::new(), map: Some(map), bytes })
    }

    pub(crate) fn vectors<V: bytemuck::Pod>(&mut self) -> &mut [V] {
        let (bytes, alignment) = match &mut self.map {
            None => (&mut self.heap[..], CACHE_LINE),
            Some(map) => (&mut map[..], HUGE_PAGE),
        };
        let skip = bytes.as_ptr().addr().wrapping_neg() % alignment;
        bytemuck::cast_slice_mut(&mut bytes[skip..skip + self.bytes])
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        if let Some(map) = self.map.take() {
            KEPT.with_borrow_mut(|kept| kept.as_mut().map(|kept| kept.map = Some(map)));
        }
    }
}
