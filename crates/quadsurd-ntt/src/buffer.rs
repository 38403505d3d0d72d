//! Aligned working memory.

use memmap2::MmapMut;

use crate::Error;
use crate::lanes::Vector;
use crate::thresholds::HUGE_PAGE_BYTES;

const CACHE_LINE: usize = 64;
pub(crate) const HUGE_PAGE: usize = 2 << 20;

pub(crate) struct Buffer {
    memory: Memory,
    bytes: usize,
}

enum Memory {
    Heap(Vec<u8>),
    /// Faulting in small pages would cost a third as much as the arithmetic.
    Mapped(MmapMut),
}

impl Buffer {
    pub(crate) fn new(vectors: usize) -> Result<Self, Error> {
        let bytes = vectors * size_of::<Vector>();
        if bytes < HUGE_PAGE_BYTES {
            return Ok(Self { memory: Memory::Heap(vec![0; bytes + CACHE_LINE]), bytes });
        }
        let map = MmapMut::map_anon(bytes.next_multiple_of(HUGE_PAGE) + HUGE_PAGE)
            .map_err(|_| Error::OutOfMemory(bytes))?;
        // Only advice: small pages work too.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self { memory: Memory::Mapped(map), bytes })
    }

    pub(crate) fn vectors(&mut self) -> &mut [Vector] {
        let (bytes, alignment) = match &mut self.memory {
            Memory::Heap(bytes) => (&mut bytes[..], CACHE_LINE),
            Memory::Mapped(map) => (&mut map[..], HUGE_PAGE),
        };
        let skip = bytes.as_ptr().addr().wrapping_neg() % alignment;
        bytemuck::cast_slice_mut(&mut bytes[skip..skip + self.bytes])
    }
}
