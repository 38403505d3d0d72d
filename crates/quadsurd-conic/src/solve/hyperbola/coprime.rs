//! The members of a ray in which a prime divides both x and y.

use quadsurd_factor::Residues;
use quadsurd_pell::internal::{Cycle, Moves, Rotation, Vector, combine, power};
use quadsurd_ring::{Integer, Residue, Ring};

use super::far::FarRay;
use crate::error::Result;

impl FarRay {
    /// Member 0 on its own lattice, and the move to each next one.
    fn motion(&self, ring: &Residue) -> Result<(Vector, Rotation)> {
        let moved = |laps: i128| -> Result<Rotation> {
            Ok(power(&self.hyperbola.rotation(ring, laps.signum())?, &laps.abs().into()))
        };
        let start = combine(&moved(self.first)?, &self.hyperbola.pair(ring, self.class, 0)?);
        Ok((if self.negated { start.map(Ring::negated) } else { start }, moved(self.stride)?))
    }

    /// The numbers of the members at which the prime `p` divides x and y.
    pub(crate) fn multiples_of(&self, p: &Integer) -> Result<Residues> {
        let central = &self.hyperbola.central;
        if *p == 2 || central.scale.is_divisible(p) || central.index().is_divisible(p) {
            return self.walk_modulo(p);
        }
        // Modulo p, one pair stands for the origin.
        let ring = Residue::zero(p)?;
        let origin = central.centre.clone().map(|n| -n);
        let target = match &central.sublattice {
            Some(sublattice) => {
                let inverse = ring.embed_rational(&(1, central.index()).into())?;
                sublattice.scaled_coordinates(&origin).map(|n| ring.embed(&n).times(&inverse))
            }
            None => origin.map(|n| ring.embed(&n)),
        };
        let (start, rotation) = self.motion(&ring)?;
        if target.iter().all(Ring::is_zero) {
            return Ok(Residues::new(
                Vec::from_iter((start == target).then(Integer::new)),
                1.into(),
            )?);
        }
        let mut moves = Moves::new(p, &self.hyperbola.limits);
        let cycle = Cycle::new(&rotation, &target, &mut moves)?;
        let period = cycle.period;
        moves.admit(cycle.giants() as f64)?;
        let index = match cycle.steps_from(start, &mut moves)? {
            Some(way) if !way.minus => vec![way.laps.into()],
            Some(way) if period.minus => vec![(way.laps + period.laps).into()],
            _ => Vec::new(),
        };
        let length = period.laps * if period.minus { 2 } else { 1 };
        Ok(Residues::new(index, length.into())?)
    }

    /// The same by going once round, for any prime.
    fn walk_modulo(&self, p: &Integer) -> Result<Residues> {
        let central = &self.hyperbola.central;
        let modulus = Integer::from(p * &central.scale);
        let (start, rotation) = self.motion(&Residue::zero(&modulus)?)?;
        let moves = Moves::new(&modulus, &self.hyperbola.limits);
        let (mut pair, mut length, mut found) = (start.clone(), 0u64, Vec::new());
        while length == 0 || pair != start {
            let lifted = central.lift(pair.each_ref().map(|n| n.value().clone()));
            if (0..2).all(|n| lifted[n].is_congruent(&central.centre[n].as_neg(), &modulus)) {
                found.push(length.into());
            }
            pair = moves.rotate(&rotation, &pair)?;
            length += 1;
        }
        Ok(Residues::new(found, length.into())?)
    }
}
