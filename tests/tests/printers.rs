//! A random tree, printed as each system would print it, reads back to the same value.
//!
//! The value is worked out from the tree by the arithmetic of surds, with no text in between.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use quadsurd::{Conic, Integer, Limits, Number, Rational, Surd};

#[derive(Clone, Debug)]
enum Tree {
    Integer(u32),
    Rational(u32, u32),
    Root(u32),
    Imaginary,
    /// The first unknown or the second.
    Unknown(usize),
    Negative(Box<Tree>),
    Floor(Box<Tree>),
    Power(Box<Tree>, i32),
    Binary(Box<Tree>, char, Box<Tree>),
}

impl Tree {
    /// `None` if a step is undefined or not quadratic.
    fn value(&self, unknowns: [i64; 2]) -> Option<Surd> {
        match self {
            Self::Integer(n) => Some(i64::from(*n).into()),
            Self::Rational(p, q) => Some(Rational::from((*p, *q)).into()),
            Self::Root(n) => Some(Surd::sqrt_of(*n)),
            Self::Imaginary => Some(Surd::sqrt_of(-1)),
            Self::Unknown(index) => Some(unknowns[*index].into()),
            Self::Negative(x) => Some(-x.value(unknowns)?),
            Self::Floor(x) => Some(x.value(unknowns)?.floor()?.into()),
            Self::Power(x, n) => {
                x.value(unknowns)?.pow(&Integer::from(*n), &Limits::default()).ok()
            }
            Self::Binary(x, operator, y) => {
                let operation = match operator {
                    '+' => Surd::try_add,
                    '-' => Surd::try_sub,
                    '*' => Surd::try_mul,
                    _ => Surd::try_div,
                };
                operation(&x.value(unknowns)?, &y.value(unknowns)?).ok()
            }
        }
    }

    fn degree(&self) -> i32 {
        match self {
            Self::Unknown(_) => 1,
            Self::Negative(x) => x.degree(),
            Self::Power(x, n) => x.degree() * n,
            Self::Binary(x, '*', y) => x.degree() + y.degree(),
            Self::Binary(x, _, y) => x.degree().max(y.degree()),
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum System {
    SymPy,
    Mathematica,
    Maple,
    Gp,
    Latex,
}

/// How tightly a printed expression holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Power,
    Atom,
}

#[derive(Debug)]
struct Printer {
    system: System,
    space: &'static str,
}

fn printers() -> impl Iterator<Item = Printer> {
    [System::SymPy, System::Mathematica, System::Maple, System::Gp, System::Latex]
        .into_iter()
        .flat_map(|system| ["", " "].map(|space| Printer { system, space }))
}

impl Printer {
    /// With brackets only if it binds less tightly than `least`.
    fn operand(&self, tree: &Tree, least: Binding) -> String {
        match self.print(tree) {
            (text, binding) if binding >= least => text,
            (text, _) if self.system == System::Latex => format!(r"\left({text}\right)"),
            (text, _) => format!("({text})"),
        }
    }

    fn text(&self, tree: &Tree) -> String {
        self.print(tree).0
    }

    fn print(&self, tree: &Tree) -> (String, Binding) {
        use System::{Latex, Mathematica, SymPy};
        let space = self.space;
        let atom = match (tree, self.system) {
            (Tree::Integer(n), _) => n.to_string(),
            (Tree::Rational(p, q), SymPy) => format!("Rational({p},{space}{q})"),
            (Tree::Rational(p, q), _) => {
                return self.binary(&Tree::Integer(*p), '/', &Tree::Integer(*q));
            }
            (Tree::Root(n), Mathematica) => format!("Sqrt[{n}]"),
            (Tree::Root(n), System::Maple) => return (format!("{n}^(1/2)"), Binding::Power),
            (Tree::Root(n), Latex) => format!(r"\sqrt{{{n}}}"),
            (Tree::Root(n), _) => format!("sqrt({n})"),
            (Tree::Imaginary, Latex) => "i".into(),
            (Tree::Imaginary, _) => "I".into(),
            (Tree::Unknown(index), SymPy) => format!("x_{index}"),
            (Tree::Unknown(index), Latex) => format!("x_{{{index}}}"),
            (Tree::Unknown(index), _) => ["x", "y"][*index].into(),
            (Tree::Floor(x), Mathematica) => format!("Floor[{}]", self.text(x)),
            (Tree::Floor(x), Latex) => format!(r"\left\lfloor{{{}}}\right\rfloor", self.text(x)),
            (Tree::Floor(x), _) => format!("floor({})", self.text(x)),
            (Tree::Negative(x), _) => {
                return (format!("-{}", self.operand(x, Binding::Product)), Binding::Sum);
            }
            (Tree::Power(x, n), _) => return (self.power(x, *n), Binding::Power),
            (Tree::Binary(x, operator, y), _) => return self.binary(x, *operator, y),
        };
        (atom, Binding::Atom)
    }

    fn power(&self, base: &Tree, n: i32) -> String {
        let base = self.operand(base, Binding::Atom);
        let raised = if self.system == System::SymPy { "**" } else { "^" };
        match self.system {
            System::Latex => format!("{base}^{{{n}}}"),
            System::Gp => format!("{base}^{n}"),
            _ if n < 0 => format!("{base}{raised}({n})"),
            _ => format!("{base}{raised}{n}"),
        }
    }

    fn binary(&self, x: &Tree, operator: char, y: &Tree) -> (String, Binding) {
        let space = self.space;
        if matches!(operator, '+' | '-') {
            // Generated code leaves the sign of an addend after its plus.
            let y = self.operand(y, if operator == '+' { Binding::Sum } else { Binding::Product });
            return (format!("{}{space}{operator}{space}{y}", self.text(x)), Binding::Sum);
        }
        if self.system == System::Latex && operator == '/' {
            return (format!(r"\frac{{{}}}{{{}}}", self.text(x), self.text(y)), Binding::Power);
        }
        let (x, y) = (self.operand(x, Binding::Product), self.operand(y, Binding::Power));
        let is_number = y.starts_with(|c: char| c.is_ascii_digit()) || y.starts_with(r"\frac");
        let sign = match (self.system, operator) {
            (System::Latex, _) if is_number => format!(r"{space}\cdot{space}"),
            (System::Latex, _) if x.ends_with("floor") || x.ends_with('i') => " ".into(),
            (System::Latex, _) => space.into(),
            (System::Mathematica, '*') if !is_number && space == " " => space.into(),
            _ => format!("{space}{operator}{space}"),
        };
        (format!("{x}{sign}{y}"), Binding::Product)
    }

    fn equation(&self, left: &Tree, right: &Tree) -> String {
        let (left, right, space) = (self.text(left), self.text(right), self.space);
        match self.system {
            System::SymPy => format!("Eq({left},{space}{right})"),
            System::Mathematica => {
                format!(
                    "Solve[{left}{space}=={space}{right},{space}{{x,{space}y}},{space}Integers]"
                )
            }
            System::Maple => format!("isolve({left}{space}={space}{right});"),
            System::Gp => format!("{left}{space}=={space}{right}"),
            System::Latex => format!("${left}{space}={space}{right}$"),
        }
    }
}

/// Numbers of three digits could be taken for thousands.
fn positive() -> impl Strategy<Value = u32> {
    prop_oneof![1..12u32, 100..1000u32, 1..100_000u32]
}

fn rational() -> impl Strategy<Value = Tree> {
    prop_oneof![
        positive().prop_map(Tree::Integer),
        (positive(), positive()).prop_map(|(p, q)| Tree::Rational(p, q)),
    ]
}

fn binary(operand: BoxedStrategy<Tree>, operators: &'static [char]) -> impl Strategy<Value = Tree> {
    (operand.clone(), prop::sample::select(operators), operand)
        .prop_map(|(x, operator, y)| Tree::Binary(x.into(), operator, y.into()))
}

fn constant() -> impl Strategy<Value = Tree> {
    let root = prop::sample::select(&[3, 12, 300][..]).prop_map(Tree::Root);
    let leaf = prop_oneof![4 => rational(), 3 => root, 1 => Just(Tree::Imaginary)];
    leaf.prop_recursive(4, 16, 2, |inner| {
        prop_oneof![
            6 => binary(inner.clone(), &['+', '-', '*', '/']),
            1 => (inner.clone(), -2..4).prop_map(|(x, n)| Tree::Power(x.into(), n)),
            1 => inner.clone().prop_map(|x| Tree::Negative(x.into())),
            1 => inner.prop_map(|x| Tree::Floor(x.into())),
        ]
    })
}

fn polynomial() -> impl Strategy<Value = Tree> {
    let leaf = prop_oneof![rational(), (0..2usize).prop_map(Tree::Unknown)];
    let tree = leaf.prop_recursive(3, 10, 2, |inner| {
        prop_oneof![
            6 => binary(inner.clone(), &['+', '-', '*']),
            1 => inner.clone().prop_map(|x| Tree::Power(x.into(), 2)),
            1 => inner.prop_map(|x| Tree::Negative(x.into())),
        ]
    });
    tree.prop_filter("its degree is at most 2", |tree| tree.degree() <= 2)
}

/// The conic with the values of `tree`, from its differences at six points.
fn conic(tree: &Tree) -> Option<Conic> {
    let at = |x, y| match tree.value([x, y]).and_then(|value| value.to_rational()) {
        Some(Number::Real(value)) => value,
        _ => panic!("a polynomial is rational everywhere"),
    };
    let f = at(0, 0);
    let (a, c) = ((at(1, 0) + at(-1, 0)) / 2 - &f, (at(0, 1) + at(0, -1)) / 2 - &f);
    let (d, e) = ((at(1, 0) - at(-1, 0)) / 2, (at(0, 1) - at(0, -1)) / 2);
    let b = at(1, 1) - at(1, 0) - at(0, 1) + &f;
    let coefficients: [Rational; 6] = [a, b, c, d, e, f];
    let scale: Integer = coefficients.iter().map(Rational::denom).product();
    Conic::new(coefficients.map(|c| (c * &scale).into_numer_denom().0)).ok()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_printed_value_reads_back(tree in constant()) {
        let value = tree.value([0, 0]);
        prop_assume!(value.is_some());
        for printer in printers() {
            let text = printer.text(&tree);
            prop_assert_eq!(&text.parse::<Surd>().ok(), &value, "{}", text);
        }
    }

    #[test]
    fn a_printed_equation_reads_back(left in polynomial(), right in polynomial()) {
        let product = Tree::Binary(Tree::Unknown(0).into(), '*', Tree::Unknown(1).into());
        let left = Tree::Binary(product.into(), '+', left.into());
        let expected = conic(&Tree::Binary(left.clone().into(), '-', right.clone().into()));
        for printer in printers() {
            let text = printer.equation(&left, &right);
            let read = text.parse::<Conic>().ok();
            let [read, expected] = [&read, &expected].map(|conic| conic.as_ref().map(Conic::coefficients));
            prop_assert_eq!(read, expected, "{}", text);
        }
    }
}
