//! Characters outside ASCII, and which of them pdfLaTeX can print with no further package.

/// Each character with its maths command. pdfLaTeX knows none of them as text.
const SYMBOLS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota \
    κkappa λlambda μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi \
    ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega \
    ≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ≃simeq ≅cong ∝propto ≪ll ≫gg ∈in ∉notin ∋ni ⊂subset ⊃supset \
    ⊆subseteq ⊇supseteq ∪cup ∩cap ∖setminus ∅emptyset ∀forall ∃exists ∧wedge ∨vee ⊕oplus ⊗otimes ⊥perp \
    ⊤top ⊢vdash ∥parallel ∣mid ∠angle ∞infty ∂partial ∇nabla ∑sum ∏prod ∫int ∮oint √surd ∓mp ∘circ ⋅cdot \
    ∗ast ⋯cdots ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto ℓell ℏhbar ℵaleph \
    ⌈lceil ⌉rceil ⌊lfloor ⌋rfloor ∆Delta";

/// These it knows as text, but not in maths.
const TEXT_SYMBOLS: &str = "×times ÷div ±pm ·cdot ¬neg µmu →rightarrow ←leftarrow ↑uparrow ↓downarrow \
    …ldots ⟨langle ⟩rangle";

/// Greek letters that look like Latin ones have no command.
const LOOK_ALIKES: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo";

/// The maths for a character that pdfLaTeX cannot print where it stands.
pub(super) fn as_maths(character: char, is_maths: bool) -> Option<String> {
    let find =
        |table: &'static str| table.split(' ').find_map(|entry| entry.strip_prefix(character));
    if let Some(command) = find(SYMBOLS).or_else(|| find(TEXT_SYMBOLS).filter(|_| is_maths)) {
        return Some(format!("\\{command}"));
    }
    match character {
        '−' => Some("-".into()),
        '′' => Some("{}'".into()),
        '°' if is_maths => Some("{}^\\circ".into()),
        '²' if is_maths => Some("^2".into()),
        '³' if is_maths => Some("^3".into()),
        _ => find(LOOK_ALIKES).map(|letter| format!("\\mathrm{{{letter}}}")),
    }
}

pub(super) fn is_greek(character: char) -> bool {
    matches!(character, '\u{370}'..='\u{3ff}' | '\u{1f00}'..='\u{1fff}')
}

pub(super) fn is_known_as_text(character: char) -> bool {
    (character < '\u{180}' && !"ĦħĸĿŀŉŦŧſ".contains(character))
        || "ȘșȚț‐‑–—‘’‚“”„†‡•…‰‹›€™←↑→↓⟨⟩ﬀﬁﬂﬃﬄ".contains(character)
}
