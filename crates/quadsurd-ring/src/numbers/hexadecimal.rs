//! Hexadecimal digits, straight from the limbs and on all cores.

use std::fmt::{self, Write};

use rayon::prelude::*;
use rug::Integer;

/// The limbs that are formatted for one write.
const BLOCK: usize = 4096;
/// The blocks that threads format between two rounds of writing.
const BLOCKS_AT_ONCE: usize = 8;

/// Writes what `{n:#x}` does, in pieces.
pub fn write_hexadecimal(n: &Integer, to: &mut dyn Write) -> fmt::Result {
    let (top, rest) = n.as_limbs().split_last().unwrap_or((&0, &[]));
    write!(to, "{}{top:#x}", if n.is_negative() { "-" } else { "" })?;
    let mut buffers = vec![Vec::new(); rest.len().div_ceil(BLOCK).min(BLOCKS_AT_ONCE)];
    for batch in rest.rchunks(BLOCK * BLOCKS_AT_ONCE) {
        let blocks = batch.par_rchunks(BLOCK).zip(&mut buffers);
        for text in blocks.map(|(block, buffer)| hexadecimal(block, buffer)).collect::<Vec<_>>() {
            to.write_str(text?)?;
        }
    }
    Ok(())
}

/// The digits of `limbs` with all their leading zeros, in two plain loops that the compiler vectorises.
fn hexadecimal<'a>(limbs: &[u64], buffer: &'a mut Vec<[u8; 2]>) -> Result<&'a str, fmt::Error> {
    let bytes: Vec<[u8; 8]> = limbs.iter().rev().map(|limb| limb.to_be_bytes()).collect();
    let digits = |&byte: &u8| {
        let nibbles = (u16::from(byte) >> 4 | u16::from(byte) << 8) & 0x0f0f;
        let letters = (nibbles + 0x0606) >> 4 & 0x0101;
        (nibbles + 0x3030 + letters * u16::from(b'a' - b'9' - 1)).to_le_bytes()
    };
    buffer.clear();
    buffer.extend(bytes.as_flattened().iter().map(digits));
    str::from_utf8(buffer.as_flattened()).map_err(|_| fmt::Error)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hexadecimal_matches_gmp() {
        for exponent in [0, 1, 40, 41, 200_000, 1_500_000] {
            let n = Integer::from(Integer::u_pow_u(3, exponent)) - 1u32;
            for n in [-n.clone(), n] {
                let mut text = String::new();
                write_hexadecimal(&n, &mut text).unwrap();
                assert!(text == format!("{n:#x}"));
            }
        }
    }
}
