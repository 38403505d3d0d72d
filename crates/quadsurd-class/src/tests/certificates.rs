//! What a certificate says, and whether its numbers agree with one another and with the groups.

use super::*;

#[test]
fn the_lines_for_an_order_and_for_a_real_field() {
    let text = |n: i64, sense| group(n, sense).certificate().unwrap().to_string();
    assert_eq!(
        text(-6800, Sense::Wide).lines().take(2).collect::<Vec<_>>(),
        [
            "count: the reduced forms of discriminant -68 give h = 4",
            "conductor: f = 10 gives h * f * prod(1 - chi(p)/p) / (index of units) = 4 * 12 / 1 = 48",
        ]
    );
    let real = text(47_950_412, Sense::Narrow);
    let lines: Vec<&str> = real.lines().collect();
    assert_eq!(
        lines[..4],
        [
            "subgroup: discriminant 47950412 has a group of wide classes of order exactly 14",
            "genus characters: (-4/.), (2437/.), (-4919/.), of proven primes; the class with a = -1 \
             pairs off their 2^2 narrow genera; the subgroup meets all 2^1 genera of wide classes, so \
             its index is odd",
            "bound: the primes below X = 1024 and the regulator R > 184 give h <= 21 < 3 * 14, so the \
             index is 1",
            "narrow: the unit has norm +1, so h+ = 28",
        ]
    );
    assert!(lines[4].starts_with("generator: (") && lines[4].ends_with(") has order 14"));
}

/// The number that follows `words` in `text`, if they are there.
fn after(text: &str, words: &str) -> Option<Integer> {
    let rest = text.split_once(words)?.1;
    Some(rest.split([' ', ',', '\n']).next().unwrap().parse().unwrap())
}

/// The dimension of G/G².
fn rank(group: &ClassGroup) -> usize {
    group.invariants().iter().filter(|order| order.is_even()).count()
}

fn assert_numbers_agree(discriminant: i128) {
    let [wide, narrow] = SENSES.map(|sense| group(discriminant, sense));
    let text = narrow.certificate().unwrap().to_string();
    let said = |words| after(&text, words);
    let field = said("discriminant ").unwrap();
    let [of_field, narrow_of_field] = SENSES.map(|sense| group(&field, sense));

    if let Some(order) = said("order exactly ") {
        assert_eq!(order, *of_field.class_number(), "{text}");
        let met = said("meets all 2^").unwrap();
        assert!(met == rank(&of_field) && order.is_divisible_2pow(met.to_u32_wrapping()), "{text}");
        let of_characters = said("their 2^").unwrap_or(met);
        assert!(of_characters == rank(&narrow_of_field), "{text}");
        assert_eq!(of_characters + 1, text.matches("/.)").count(), "{text}");
        let most = said("h <= ").unwrap();
        assert!(order <= most && most < order.clone() * 3, "{text}");
        assert_eq!(said("< 3 * "), Some(order), "{text}");
    }
    if let Some(conductor) = said("f = ") {
        assert_eq!(conductor.square() * field, discriminant, "{text}");
        let terms = text.split_once("units) = ").unwrap().1.split_whitespace().step_by(2);
        let terms: Vec<Integer> = terms.take(4).map(|n| n.parse().unwrap()).collect();
        assert_eq!([&terms[0], &terms[3]], [of_field.class_number(), wide.class_number()]);
        assert_eq!(terms[0].clone() * &terms[1], terms[2].clone() * &terms[3], "{text}");
    }
    if discriminant > 0 {
        assert_eq!(said("h+ = ").as_ref(), Some(narrow.class_number()), "{text}");
    }
    if let Some(norm) = said("has norm ") {
        let unit = quadsurd_unit::Unit::new(discriminant, &Limits::default()).unwrap();
        assert_eq!(norm, unit.norm(), "{text}");
    }
}

#[test]
fn the_numbers_agree() {
    let ranges = [-300..300, 47_950_000..47_950_500, -99_000_300..-99_000_000];
    let all = ranges.into_iter().flatten().chain([4 * (10i128.pow(20) + 39)]);
    let all: Vec<i128> = all.filter(|&n| group::check_discriminant(&n.into()).is_ok()).collect();
    all.into_par_iter().for_each(assert_numbers_agree);
}
