//! The families of Section 2, each as a recurrence and two starting values.

use quadsurd_ring::Integer;

/// A variant of T or U.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Form {
    /// Tₖ and Uₖ: xₖ₊₂ = 2x·xₖ₊₁ − xₖ.
    #[default]
    Plain,
    /// 2Tₖ(x/2) and Uₖ(x/2), which are monic: equation (9).
    Dilated,
    /// Tₖ and Uₖ with every sign a plus: equation (11).
    SignChanged,
    /// Both: equation (10). These are the Lucas and Fibonacci polynomials.
    DilatedSignChanged,
}

impl Form {
    /// The form with the given properties.
    pub fn new(dilated: bool, sign_changed: bool) -> Self {
        match (dilated, sign_changed) {
            (false, false) => Self::Plain,
            (true, false) => Self::Dilated,
            (false, true) => Self::SignChanged,
            (true, true) => Self::DilatedSignChanged,
        }
    }

    /// The signed form for period length `l`, equations (12) and (13): sign-changed if it is odd.
    pub fn signed(l: u64) -> Self {
        Self::new(false, l % 2 == 1)
    }

    /// The signed dilated form for period length `l`, as in equation (21).
    pub fn signed_dilated(l: u64) -> Self {
        Self::new(true, l % 2 == 1)
    }

    pub(crate) fn is_dilated(self) -> bool {
        matches!(self, Self::Dilated | Self::DilatedSignChanged)
    }

    pub(crate) fn is_sign_changed(self) -> bool {
        matches!(self, Self::SignChanged | Self::DilatedSignChanged)
    }
}

/// A sequence of polynomials, indexed by every integer k. Negative k runs the recurrence backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Family {
    /// The first kind: Tₖ(cos θ) = cos kθ, equation (7).
    T(Form),
    /// The second kind: Uₖ(cos θ) = sin (k + 1)θ / sin θ, equation (7).
    U(Form),
    /// The third kind, equation (14): V₁ = 2x − 1.
    V,
    /// The fourth kind, equation (14): W₁ = 2x + 1.
    W,
}

impl Family {
    pub(crate) fn form(self) -> Form {
        match self {
            Self::T(form) | Self::U(form) => form,
            Self::V | Self::W => Form::Plain,
        }
    }

    /// The index ≥ 0 of the member that is member `k` up to sign, and whether the sign is minus.
    /// U₋₁ is 0, and has none.
    pub(crate) fn reflect(self, k: Integer) -> (Option<Integer>, bool) {
        if k >= 0 {
            return (Some(k), false);
        }
        let (n, changed) = (-k, self.form().is_sign_changed());
        let (negative, shift) = match self {
            Self::T(_) => (changed && n.is_odd(), 0),
            Self::U(_) => (!changed || n.is_odd(), 2),
            Self::V => (false, 1),
            Self::W => (true, 1),
        };
        (Some(n - shift).filter(|n| *n >= 0), negative)
    }
}
