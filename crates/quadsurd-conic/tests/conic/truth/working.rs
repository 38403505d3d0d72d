//! What each line of a working says, against brute force.

use quadsurd_ring::Integer;

use super::Case;
use super::centred::{Centred, reduced};
use super::printed::{Pair, Poly, XY, count, fit, gcd, int, map, meeting, sides};
use super::printed::{square_root, surd, tuples};
use super::reasons::is_true;

/// What the lines so far have said.
#[derive(Default)]
struct Reader {
    /// The equation of the sign at hand, and its small solutions.
    side: Poly,
    zeros: Vec<Pair>,
    centred: Centred,
    /// The polynomial in one unknown that is being solved, its letter, and its modulus or 0.
    single: (Poly, char, i128),
    /// How many families are still to be listed, and the members of those that were.
    unlisted: usize,
    members: Vec<Pair>,
}

pub(super) fn norm(unit: &str) -> i128 {
    int(&surd(unit).norm().to_string())
}

/// Checks every line. It panics at one with a formula or a number that it does not know.
pub(super) fn check(working: &str, case: &Case) {
    let (mut reader, mut title) = (Reader::default(), "");
    for (number, line) in working.lines().enumerate() {
        let Some(line) = line.strip_prefix("   ") else {
            title = line.split_once(". ").unwrap().1;
            continue;
        };
        if number == 1 {
            assert_eq!(line.strip_suffix('.'), Some(&*case.equation));
            reader.start(case.sides[0], case.modulus);
        } else if title.ends_with("sign") {
            let (side, modulus) = sides(line.strip_suffix('.').unwrap(), XY);
            assert!(case.sides.iter().any(|printed| printed.is_multiple_of(side[0])));
            reader.start(side[0], modulus);
        } else if let Some([implied]) = fit(line, "That is the same equation only where {}.") {
            assert_eq!(meeting(implied, case.of_printed()), case.of_typed());
        } else if title == "Conclude" {
            check_conclusion(line, case);
        } else {
            let is_checked = reader.centre(line, title)
                || reader.classes(line)
                || reader.flat(line)
                || reader.one_unknown(line)
                || reader.families(line);
            assert!(
                is_checked || !line.contains(|c: char| c.is_ascii_digit() || c == '='),
                "{line}"
            );
        }
    }
}

fn check_conclusion(line: &str, case: &Case) {
    let wanted = case.wanted();
    if let Some([conditions]) = fit(line, "Keep the solutions with {}.") {
        assert_eq!(meeting(conditions, case.of_printed()), wanted);
    } else if let Some([total]) = fit(line, "That leaves {}.") {
        assert_eq!(count(total), wanted.len());
    } else if line == "There is no solution." {
        assert_eq!(wanted.len(), 0);
    } else {
        assert!(line != "They are infinitely many." || case.may_be_endless(&wanted));
    }
}

/// Checks that `line` factors `n`.
fn check_factors(line: &str, n: i128) {
    let is_prime = |p: i128| {
        Integer::from(p).is_probably_prime(20) != quadsurd_ring::rug::integer::IsPrime::No
    };
    if let Some([number, powers]) = fit(line, "{} = {}.") {
        assert_eq!([int(number), int(powers)], [n.abs(); 2]);
        assert!(powers.split(" * ").all(|power| is_prime(int(power.split('^').next().unwrap()))));
    } else if let Some([p]) = fit(line, "{} is prime.") {
        assert!(int(p) == n.abs() && is_prime(n.abs()));
    } else {
        assert_eq!((line, n.abs()), ("1 has no prime factor.", 1));
    }
}

/// Each method tells whether it knew the line.
impl Reader {
    fn start(&mut self, side: Poly, modulus: i128) {
        (self.side, self.zeros) = (side, side.zeros());
        (self.centred, self.single) = (Centred::new(side), (side, 'x', modulus));
    }

    fn centre(&mut self, line: &str, title: &str) -> bool {
        let (centred, discriminant) = (&mut self.centred, self.side.discriminant());
        let constant = centred.equation.constant();
        if let Some([reason]) = fit(line, "Before any slow work, {}.").or(fit(line, "Here {}.")) {
            assert!(is_true(reason, self.side));
        } else if title == "Factor the modulus" {
            check_factors(line, self.single.2);
        } else if discriminant == 0 {
            return false;
        } else if let Some([number, kind, _]) = fit(line, "It is {}, which is {}, so {}") {
            assert_eq!(int(number), discriminant);
            assert_eq!(kind == "negative", discriminant < 0);
            assert_eq!(kind == "a square", square_root(discriminant).is_some());
        } else if let Some([shifts, equation]) = fit(line, "With {}, it is {}.") {
            centred.shift(shifts);
            centred.restate(equation);
        } else if let Some([equation]) = fit(line, "It is {}.") {
            centred.restate(equation);
        } else if let Some([equation]) = fit(line, "That is {}.") {
            centred.clone().restate(equation);
        } else if let Some([whole]) = fit(line, "The unknowns are whole just when {}.") {
            centred.check_wholeness(whole);
        } else if let Some([square, _]) = fit(line, "{} divides the constant and the {}") {
            assert_eq!(gcd(constant, centred.equation.discriminant()) % int(square), 0);
        } else if let Some([lifts, equation]) = fit(line, "{}, which leaves {}.") {
            centred.lift(lifts);
            centred.restate(equation);
        } else if let Some([product, lines]) = fit(line, "{}, which is the lines {}.") {
            centred.restate(product);
            let lines = fit(lines, "{} and {}").unwrap().map(|line| Poly::read(line, XY));
            assert!(Poly([0, 1, 0, 0, 0, 0]).after(lines).is_multiple_of(self.side));
        } else if line.starts_with("The ratio of") {
            assert!(constant == 0 && square_root(discriminant).is_none());
        } else if title == "Factor" {
            let (product, factors) = line.split_once(", and ").unwrap();
            centred.restate(product);
            check_factors(factors, centred.equation.constant());
        } else if title == "Factor the constant" {
            check_factors(line, constant);
        } else if let Some([_, divisors, whole]) =
            fit(line, "The first {} there are {}. Of those, {}")
        {
            assert_eq!(
                count(divisors),
                2 * (1..=constant.abs()).filter(|d| constant % d == 0).count()
            );
            assert_eq!(count(whole), self.zeros.len());
        } else if let Some([first, second, point]) = fit(line, "The factors {} and {} give {}.") {
            assert_eq!(int(first) * int(second), constant);
            assert!(self.zeros.contains(&tuples(point)[0]));
        } else {
            return false;
        }
        true
    }

    fn classes(&mut self, line: &str) -> bool {
        let Self { centred, zeros, .. } = self;
        let equation = centred.equation;
        if let Some([_, own]) = fit(line, "A solution with {} makes the form {} equivalent to some")
        {
            assert_eq!(tuples(own), [equation.form()]);
        } else if let Some([constant, discriminant]) =
            fit(line, "(n, b, c) with n = {}/g^2 and b^2 ≡ {} (mod 4n).")
        {
            assert_eq!(
                [int(constant), int(discriminant)],
                [equation.constant(), equation.discriminant()]
            );
        } else if line == "There is no such b." {
            assert_eq!(centred.forms().len(), 0);
        } else if let Some([total, forms]) = fit(line, "That leaves {}: {}.") {
            centred.check_forms(count(total), forms);
        } else if let Some([forms]) =
            fit(line, "Ours reduces to {}.").or(fit(line, "Ours has the cycle {}."))
        {
            let (listed, class): (Vec<_>, _) =
                (tuples(forms).into_iter().map(reduced).collect(), centred.class());
            assert!(listed == class || forms.ends_with("...") && class.starts_with(&listed));
        } else if let Some([form, rest]) = fit(line, "{} reduces to {}.") {
            let end = reduced(tuples(form)[0]);
            assert_eq!(end.coefficients(), &tuples::<3>(rest)[0]);
            assert!(
                !rest.contains("which") || rest.ends_with("ours") == centred.class().contains(&end)
            );
        } else if line == "None of them is in our cycle." {
            assert_eq!(centred.matches(), 0);
        } else if let Some([total, rest]) = fit(line, "Of them, {} in our cycle{}") {
            assert_eq!(count(total), centred.matches());
            let pairs = tuples(rest.split_once(" = ").unwrap_or_default().1);
            assert!(pairs.into_iter().all(|pair| equation.at(pair) == 0));
        } else if let Some([_, total]) = fit(line, "Each match, {} That leaves {}.") {
            assert_eq!(count(total), zeros.len());
        } else if let Some([_, pair, point]) = fit(line, "({}) = {} gives {}.") {
            assert!(centred.gives(tuples(pair)[0], tuples(point)[0]));
        } else if let Some([rest]) =
            fit(line, "Once round the cycle gives the least unit of norm 1, {}.")
        {
            assert!(rest.strip_prefix("which is ").is_none_or(|unit| norm(unit) == 1));
        } else if let Some([_, step]) = fit(line, "It keeps the form's value, by {} <-> {}.") {
            assert_eq!(equation.after(map(step, centred.letters)), equation);
        } else if let Some([total, _, whole]) = fit(line, "{} orbit{} ({}.") {
            centred.check_wholeness(whole);
            assert!(count(total) > 0 || zeros.is_empty());
        } else {
            // That the step is a whole map is checked where it is written out.
            return line.starts_with("Its power") || line.starts_with("Their step");
        }
        true
    }

    fn flat(&mut self, line: &str) -> bool {
        let [.., d, e, f] = self.side.0;
        if let Some([u, equation]) = fit(line, "With u = {}, it is {}.") {
            self.single = (Poly::read(equation, ['u', 'v']), 'u', 0);
            assert!(self.single.0.after([Poly::read(u, XY); 2]).is_multiple_of(self.side));
        } else if let Some([axes]) = fit(line, "{} are whole just when the unknowns are.") {
            let axes = map(axes, XY);
            let [[.., p, q, _], [.., r, s, _]] = axes.map(|axis| axis.0);
            assert_eq!((p * s - q * r).abs(), 1);
            self.centred.shift = Some(axes);
        } else if let Some([equation]) = fit(line, "It is {}v.") {
            self.single = (Poly::read(&format!("{equation}v"), ['u', 'v']), 'u', 0);
            assert!(self.single.0.after(self.centred.shift.unwrap()).is_multiple_of(self.side));
        } else if line == "So every u gives a whole v." {
            assert_eq!(self.single.0.0[4].abs(), 1);
        } else if let Some([congruence]) = fit(line, "So v is whole just when {}.") {
            let of_v = std::mem::take(&mut self.single.0.0[4]).abs();
            assert_eq!(sides(congruence, ['u', 'v']), (vec![self.single.0], of_v));
            self.single.2 = of_v;
        } else if let Some([a, b, common, identity]) = fit(line, "gcd({}, {}) = {}, and {}.") {
            assert_eq!(gcd(int(a), int(b)), int(common));
            let (sides, modulus) = sides(identity, XY);
            assert_eq!(sides[0].constant().checked_rem(modulus).unwrap_or(sides[0].constant()), 0);
        } else if let Some([common, _, right]) = fit(line, "So {} divides the {} not divide {}.") {
            assert!(int(common) == gcd(d, e) && int(right) == -f && f % int(common) != 0);
        } else if let Some([right, point]) = fit(line, "Times {}, that gives the solution {}.") {
            assert_eq!([int(right), self.side.at(tuples(point)[0])], [-f, 0]);
        } else if let Some([step]) = fit(line, "Any two solutions differ by a multiple of {}.") {
            let [x, y] = tuples(step)[0];
            assert_eq!([d * x + e * y, gcd(x, y)], [0, 1]);
        } else {
            return line.starts_with("The discriminant is 0,") && self.side.discriminant() == 0;
        }
        true
    }

    fn one_unknown(&mut self, line: &str) -> bool {
        let (f, name, modulus) = self.single;
        let completed = fit(line, "It is {}.").map(|[square]| ["1", square]);
        if let Some([times, square]) = completed.or(fit(line, "Times {}, it is {}.")) {
            let (square, wider) = sides(square, [name, 'y']);
            let excess = Poly::from_fn(|at| square[0].at(at) - int(times) * f.at(at));
            assert_eq!(wider, (int(times) * modulus).abs());
            assert_eq!(excess.0.map(|c| c.checked_rem(wider).unwrap_or(c)), [0; 6]);
        } else if let Some([right, roots]) = fit(line, "That divides {}, which leaves {}.") {
            assert_eq!(int(right), f.constant());
            self.check_roots(roots, modulus);
        } else if let Some([right]) = fit(line, "That does not divide {}.") {
            assert_eq!(int(right), f.constant());
            self.check_roots("none", modulus);
        } else if let Some([power, roots]) = fit(line, "Modulo {}: {}.") {
            assert_eq!(gcd(int(power), modulus / int(power)), 1);
            self.check_roots(roots, int(power));
        } else if let Some([total, roots]) =
            fit(line, "The Chinese remainder theorem gives {}: {}.")
        {
            let listed = self.check_roots(roots, modulus);
            assert!(listed == count(total) || roots.contains("...") && listed < count(total));
        } else if let Some([roots]) = fit(line, &format!("{name} = {{}}.")) {
            assert!(roots.split(&format!(" or {name} = ")).all(|root| f.has_root(root)));
        } else {
            return false;
        }
        true
    }

    /// Checks the progressions of roots in `text`, and counts them.
    fn check_roots(&self, text: &str, modulus: i128) -> usize {
        let mut progressions = if text.starts_with("every") { vec![(0, 1)] } else { Vec::new() };
        for group in text.split(" ≡ ").skip(1) {
            let [residues, step, _] = fit(group, "{} (mod {}){}").unwrap();
            let residues = residues.split(", ").filter(|residue| *residue != "...");
            progressions.extend(residues.map(|residue| (int(residue), int(step))));
        }
        for x in 0..modulus {
            let is_root = self.single.0.at([x, 0]) % modulus == 0;
            let is_listed = progressions.iter().any(|(residue, step)| x % step == *residue);
            assert!(is_listed == is_root || is_root && text.contains("..."));
        }
        progressions.len()
    }

    fn families(&mut self, line: &str) -> bool {
        if let Some([total]) = fit(line, "The solutions make {}.") {
            (self.unlisted, self.members) = (count(total), Vec::new());
            return true;
        } else if let Some([seeds]) = fit(line, "They start at (x, y) = {},") {
            self.members = tuples(seeds);
            assert!(self.members.iter().all(|seed| self.side.at(*seed) == 0));
            self.unlisted -= self.members.len();
            assert_eq!(self.unlisted > 0, seeds.ends_with("..."));
            return true;
        } else if let Some([step]) = fit(line, "and go both ways by (x, y) <-> {}.") {
            let step = map(step, XY);
            assert_eq!(self.side.after(step), self.side);
            self.members = self.members.iter().flat_map(|seed| orbit(*seed, step)).collect();
            let once = |at: &Pair| self.members.iter().filter(|other| *other == at).count() == 1;
            assert!(self.members.iter().all(once));
        } else if let Some([pair]) = fit(line, "(x, y) = {} for every integer t.") {
            let family = map(pair, ['t', 'u']);
            let members = (-40..=40).map(|t| family.map(|each| each.at([t, 0])));
            self.members.extend(members.inspect(|at| assert_eq!(self.side.at(*at), 0)));
            self.unlisted -= 1;
        } else {
            return false;
        }
        let mut small = self.zeros.iter().filter(|at| at.iter().all(|n| n.abs() <= 15));
        assert!(self.unlisted > 0 || small.all(|at| self.members.contains(at)));
        true
    }
}

/// The members of an orbit with up to six digits.
fn orbit(seed: Pair, step: [Poly; 2]) -> Vec<Pair> {
    let [[.., p, q, k], [.., r, s, l]] = step.map(|row| row.0);
    let undo = [[s, -q], [-r, p]].map(|[a, b]| {
        let linear = Poly([0, 0, 0, a, b, 0]);
        Poly([0, 0, 0, a, b, linear.at([-k, -l])])
    });
    let is_short = |at: &Pair| at.iter().all(|n| n.abs() < 1_000_000);
    let walk = |by: [Poly; 2]| {
        std::iter::successors(Some(seed), move |at| Some(by.map(|row| row.at(*at))))
            .take_while(is_short)
    };
    walk(step).chain(walk(undo).skip(1)).collect()
}
