//! Baby steps, filed by a hash of their forms.

use rayon::prelude::*;

/// The bits of a bucket that say which hashes it may hold. The others say where it starts.
const TAGS: u64 = 16;
/// Fewer entries are sorted on one thread.
const PARALLEL: usize = 1 << 12;

/// A list of hashes with their values. What is added can be found after the next [`sort`](Self::sort).
pub struct Index {
    entries: Vec<(u64, i64)>,
    /// One for each range of hashes, and one for the end. Most misses read nothing else.
    buckets: Vec<u64>,
}

fn tag(hash: u64) -> u64 {
    1 << (hash % TAGS)
}

impl Index {
    /// An entry, and its share of the buckets.
    pub const BYTES_PER_ENTRY: f64 = 24.0;

    /// An empty one, with room for `capacity` entries.
    pub fn with_capacity(capacity: usize) -> Self {
        Self { entries: Vec::with_capacity(capacity), buckets: vec![0, 0] }
    }

    /// Adds `entries`, whose hashes are well mixed.
    pub fn add(&mut self, entries: &[(u64, i64)]) {
        self.entries.extend_from_slice(entries);
    }

    /// Files all that has been added.
    pub fn sort(&mut self) {
        match self.entries.len() {
            ..PARALLEL => self.entries.sort_unstable_by_key(|entry| entry.0),
            _ => self.entries.par_sort_unstable_by_key(|entry| entry.0),
        }
        self.buckets.clear();
        self.buckets.resize(self.entries.len() + 2, 0);
        for &(hash, _) in &self.entries {
            let bucket = self.bucket(hash);
            self.buckets[bucket] |= tag(hash);
            self.buckets[bucket + 1] += 1 << TAGS;
        }
        let mut start = 0;
        for bucket in &mut self.buckets {
            *bucket += start;
            start = *bucket >> TAGS << TAGS;
        }
    }

    fn bucket(&self, hash: u64) -> usize {
        ((u128::from(hash) * (self.buckets.len() - 1) as u128) >> 64) as usize
    }

    /// False for most hashes that are not here, and for none that is.
    #[inline]
    pub fn may_hold(&self, hash: u64) -> bool {
        self.buckets[self.bucket(hash)] & tag(hash) != 0
    }

    /// The values that were added with `hash`.
    pub fn get(&self, hash: u64) -> impl Iterator<Item = i64> {
        let bucket = self.bucket(hash);
        let [start, end] = [bucket, bucket + 1].map(|n| (self.buckets[n] >> TAGS) as usize);
        let entries = if self.may_hold(hash) { &self.entries[start..end] } else { &[] };
        entries.iter().filter(move |entry| entry.0 == hash).map(|entry| entry.1)
    }
}
