//! Proper equivalence of two forms.
//!
//! A definite class has one reduced form. For Δ > 0, let F = (a, b, c) and G = (a′, b′, c′) be
//! primitive with a, a′ > 0, and let ω = (b + √Δ)/2 and ω′ = (b′ + √Δ)/2. Then a·F(x, y) is the norm of
//! ax + ωy. So the matrix with rows (p, q) and (r, s) takes F to G, with determinant 1, just when
//! α = pa + rω has the norm aa′ and qa + sω = α·ω′/a′. That says that α generates the ideal
//! [a, ω]·[a′, ω̄′] and has a positive norm.

use quadsurd_factor::{factor, primes};
use quadsurd_form::internal::Ideal;
use quadsurd_form::{Form, Matrix};
use quadsurd_ring::internal::Ball;
use quadsurd_ring::{Integer, Limits, Ring, Size};
use quadsurd_unit::Compact;
use quadsurd_unit::internal::{Generators, Linear};

use crate::Error;
use crate::genus::Characters;

/// The bits of distance that are searched before the regulator is, beside the forms' own length.
const NEAR_BITS: f64 = 1000.0;
/// Up to this many digits, Δ is factored in less time than its regulator takes.
const FACTORED_DIGITS: f64 = 50.0;
/// A longer one has only the characters of its primes below this compared.
const SMALL_PRIMES: u64 = 1 << 16;

/// A matrix of determinant 1 that takes one form to another. It may be far too long to write.
///
/// ```
/// use quadsurd_class::{Equivalence, Form, Limits};
///
/// let limits = Limits::default();
/// let d = 10i128.pow(24) + 177;
/// let (first, second) = (Form::new(1, 0, -d)?, Form::new(-1, 0, d)?);
/// let equivalence = Equivalence::find(&first, &second, &limits)?.unwrap();
/// assert!(equivalence.size(&limits)?[0].digits > limits.max_digits);
/// assert!(equivalence.matrix(&limits).is_err());
/// # Ok::<(), quadsurd_class::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equivalence(Entries);

#[derive(Clone, Debug)]
enum Entries {
    Written(Matrix),
    /// Each is a linear map of the x and y of a compact number.
    Compact(Compact, Box<[Linear; 4]>),
}

/// A form that is reduced and, if it is indefinite, has a > 0. The matrix leads to it.
fn reduced(form: &Form, limits: &Limits) -> Result<(Form, Matrix), Error> {
    let first = form.reduce(limits)?;
    if first.form.coefficients()[0] > 0 || form.discriminant() < 0 {
        return Ok((first.form, first.matrix));
    }
    let next = first.form.step()?;
    Ok((next.form, first.matrix.times(&next.matrix)))
}

fn primitive_part(form: &Form) -> Result<Form, Error> {
    let content = form.content();
    let [a, b, c] = form.coefficients().clone().map(|n| n / &content);
    Ok(Form::new(a, b, c)?)
}

fn bits(form: &Form) -> f64 {
    form.coefficients().iter().map(|n| n.significant_digits::<bool>() as f64).sum()
}

impl Equivalence {
    /// What takes `first` to `second`, or `None` if they are proven not to be properly equivalent.
    ///
    /// They need not be primitive. A discriminant that they share is no square. Definite forms cost
    /// their reduction, and so do indefinite ones that a short matrix relates. Others may cost the
    /// regulator R and about √R more steps.
    pub fn find(first: &Form, second: &Form, limits: &Limits) -> Result<Option<Self>, Error> {
        if first.discriminant() != second.discriminant() || first.content() != second.content() {
            return Ok(None);
        }
        let near = NEAR_BITS + bits(first) + bits(second);
        let (first, before) = reduced(&primitive_part(first)?, limits)?;
        let (second, to_second) = reduced(&primitive_part(second)?, limits)?;
        let after = to_second.adjugate();
        if first == second {
            return Ok(Some(Self(Entries::Written(before.times(&after)))));
        }
        if first.discriminant() < 0 {
            return Ok(None);
        }
        let [a, b, _] = first.coefficients().clone();
        let ideal = Ideal { f: 1.into(), a, b }.times(&second.inverse());
        let mut generator = positive_generator(&ideal, &first, Some(near), limits)?;
        if generator.is_none() && share_a_genus(&first, &second, limits)? {
            generator = positive_generator(&ideal, &first, None, limits)?;
        }
        let Some(generator) = generator else { return Ok(None) };

        let maps = entries(&first, &second, &ideal.f, [&before, &after]);
        if generator.digits() > near {
            return Ok(Some(Self(Entries::Compact(generator, Box::new(maps)))));
        }
        // An entry may be 0 here, which no interval would show.
        let [p, q, r, s] = Linear::images(maps, &generator, &Integer::ZERO, limits)?;
        Ok(Some(Self(Entries::Written(Matrix::new(p, q, r, s)))))
    }

    /// The matrix, for [`Form::transform`]. It is refused if an entry would pass the limit on digits.
    pub fn matrix(&self, limits: &Limits) -> Result<Matrix, Error> {
        match &self.0 {
            Entries::Written(matrix) => Ok(matrix.clone()),
            Entries::Compact(number, maps) => {
                let [p, q, r, s] = Linear::images(*maps.clone(), number, &Integer::ZERO, limits)?;
                Ok(Matrix::new(p, q, r, s))
            }
        }
    }

    /// The length and first digits of each entry, row by row, however long they are.
    pub fn size(&self, limits: &Limits) -> Result<[Size; 4], Error> {
        const FIRST_PRECISION: usize = 256;
        Ball::refine(FIRST_PRECISION, limits, |ring| {
            let entries = match &self.0 {
                Entries::Written(matrix) => matrix.entries().map(|entry| ring.embed(entry)),
                Entries::Compact(number, maps) => {
                    Linear::images(*maps.clone(), number, ring, limits)?
                }
            };
            let sizes: Option<Vec<Size>> = entries.iter().map(Ball::size).collect();
            Ok(sizes.and_then(|sizes| sizes.try_into().ok()))
        })
    }
}

/// A generator of positive norm for the primitive part of `ideal`, which has the discriminant of
/// `form`. With a `bound` on its distance, there may be one that is not found.
fn positive_generator(
    ideal: &Ideal,
    form: &Form,
    bound: Option<f64>,
    limits: &Limits,
) -> Result<Option<Compact>, Error> {
    let generators = Generators::new(&form.discriminant(), vec![ideal.clone()], bound, limits)?;
    let Some(principal) = generators.principal.first() else { return Ok(None) };
    if *principal.generator.norm() > 0 {
        return Ok(Some(principal.generator.clone()));
    }
    if !generators.flips_norms() {
        return Ok(None);
    }
    let inwards = if principal.bits() > 0.0 { -1 } else { 1 };
    Ok(Some(generators.moved(principal, inwards)?.into_owned()))
}

/// False only if a character tells the two primitive forms apart, which spares the search.
///
/// A Jacobi symbol for any divisor of Δ is such a character, so its factors need no proof.
fn share_a_genus(first: &Form, second: &Form, limits: &Limits) -> Result<bool, Error> {
    let discriminant = first.discriminant();
    let divisors: Vec<Integer> = if discriminant.digits() <= FACTORED_DIGITS {
        factor(&discriminant, limits)?.into_keys().map(Integer::from).collect()
    } else {
        let divides = |p: &u64| discriminant.is_divisible_u(*p as u32);
        primes(2..SMALL_PRIMES).filter(divides).map(Integer::from).collect()
    };
    let characters = Characters::new(&discriminant, divisors.iter());
    Ok(characters.values(first) == characters.values(second))
}

/// The entries of `before`·M·`after` as maps of x and y, where M takes `first` to `second` and has
/// α = `multiple`·(x + y√Δ)/2.
fn entries(
    first: &Form,
    second: &Form,
    multiple: &Integer,
    [before, after]: [&Matrix; 2],
) -> [Linear; 4] {
    let ([a, b, _], [a2, b2, _]) = (first.coefficients(), second.coefficients());
    let (twice_a, twice_a2) = (Integer::from(a * 2), Integer::from(a2 * 2));
    let over = Integer::from(&twice_a * &twice_a2);
    let of_x = Matrix::new(twice_a2.clone(), (b2 - b).into(), 0.into(), twice_a.clone());
    let of_y =
        Matrix::new(-twice_a2 * b, first.discriminant() - b * b2, over.clone(), twice_a * b2);
    let [of_x, of_y] = [of_x, of_y].map(|part| before.times(&part).times(after));
    [0, 1, 2, 3].map(|n| {
        Linear::new(of_x.entries()[n] * multiple, of_y.entries()[n] * multiple, over.clone())
    })
}
