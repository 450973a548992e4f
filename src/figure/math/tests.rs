//! Sentences in, TeX or plain signs out.

use super::{Dialect, Segment, authored, formula_places, segments, without_dollars};
use crate::figure::{Style, Text, Words};

fn set_for(text: &Text, dialect: Dialect) -> String {
    let written = |segment| match segment {
        Segment::Prose(piece) => piece.text.to_string(),
        Segment::Formula(tex) => format!("${tex}$"),
    };
    segments(text, Style::default(), dialect)
        .into_iter()
        .map(written)
        .collect()
}

fn set(sentence: &str) -> String {
    set_for(&authored(sentence, &[]), Dialect::Latex)
}

#[test]
fn formulas_in_plain_signs_are_found_and_written_as_tex() {
    for (sentence, expected) in [
        (
            "Take { a^n b^n | n >= 0 }.",
            r"Take $\{ a^n b^n \mid n \geq 0 \}$.",
        ),
        (
            "So w = a^(p^2) b^(p + 1), and xy²z too.",
            r"So $w = a^{p^2} b^{p + 1}$, and $xy^2z$ too.",
        ),
        (
            "Use S -> aSb | eps in q0.",
            r"Use $S \to aSb \mid \varepsilon$ in $q_0$.",
        ),
        (
            "It matches (a|b)*c, as Σ* does.",
            r"It matches $(a|b)^{*}c$, as $\Sigma^{*}$ does.",
        ),
        (
            "An ε-move reads no a's.",
            r"An $\varepsilon$-move reads no $a$'s.",
        ),
        ("Give a word over a and b.", "Give a word over $a$ and $b$."),
        (
            "A rule of A shifts a +, too.",
            "A rule of $A$ shifts a $+$, too.",
        ),
        (
            "FIRST(α) of S → S0",
            r"$\mathrm{FIRST}(\alpha )$ of $S \to S0$",
        ),
        (
            "Use <p,A,q> if i<j.",
            r"Use $\langle p,A,q\rangle$ if $i<j$.",
        ),
        (
            "{ w | w has a prefix ab }",
            r"$\{ w \mid w$ has a prefix $ab \}$",
        ),
    ] {
        assert_eq!(set(sentence), expected);
    }
}

#[test]
fn prose_stays_prose() {
    for sentence in [
        "A DFA is a machine, e.g. for LL(1) - and I add a bad day, by the way.",
        "Mail my_name@example.org about hand-in 3 and/or the word(s), für *important* points.",
    ] {
        assert_eq!(set(sentence), sentence);
    }
}

#[test]
fn a_terminal_is_never_an_operator_and_a_name_has_an_index() {
    let rule = Text::name("S0") + " → ".text() + Text::name("Expr") + Text::terminal("*0^$");
    assert_eq!(
        set_for(&rule, Dialect::Latex),
        r"$S_0 \to \mathit{Expr}{*}0\text{\textasciicircum{}}\$$"
    );
}

#[test]
fn tex_gets_no_second_exponent_on_one_operand() {
    assert_eq!(set("a** S'^2"), "$a^{*}{}^{*} S'{}^2$");
}

#[test]
fn markdown_gets_no_sign_that_it_takes_for_markup() {
    let text = authored(r"{ w* | |w| < 2 } and $\{ a | b \}^*$", &[]);
    let markdown = set_for(&text, Dialect::Markdown);
    assert!(
        !markdown.contains(['*', '|', '<']) && !markdown.contains("\\{"),
        "{markdown}"
    );
    assert_eq!(markdown.matches("\\lbrace").count(), 2);
}

#[test]
fn an_authors_tex_is_kept_for_paper_and_made_plain_for_the_screen() {
    assert_eq!(
        set(r"If $n \neq m$, $w#w$ and $\eps$s"),
        r"If $n \neq m$, $w\#w$ and $\varepsilon$s"
    );
    for (tex, screen, ascii) in [
        (r"$n\neq m$", "n ≠ m", "n != m"),
        (
            r"$\{a^nb^{2n} \mid n \geq 0\}$",
            "{a^n b^(2n) | n ≥ 0}",
            "{a^n b^(2n) | n >= 0}",
        ),
        (r"$w\notin\Sigma^*$", "w ∉ Σ*", "w not in Sigma*"),
        (r"$q_0 \vdash q_{\text{acc}}$", "q₀ ⊢ q_acc", "q0 |- q_acc"),
        (r"$$\Gamma \times \mathbb{N}$$", "Γ × ℕ", "Gamma x N"),
        (
            r"$ x \not\in \frac{n+1}{2} $",
            "x ∉ (n+1)/2",
            "x not in (n+1)/2",
        ),
        (r"$\frac{1}{2} n$", "(1/2) n", "(1/2) n"),
        (r"$2\binom{n}{2}$", "2binom(n, 2)", "2binom(n, 2)"),
        (r"$S\overset{*}{\Rightarrow}w$", "S ⇒* w", "S =>* w"),
        (r"$p \stackrel{ab}{\to} q$", "p →^(ab) q", "p ->^(ab) q"),
        (r"$\langle M, w \rangle$", "⟨M, w⟩", "<M, w>"),
        ("$h⁻¹(L)$", "h⁻¹(L)", "h^-1(L)"),
        (r"${a, b}^+$", "{a, b}^+", "{a, b}^+"),
        (
            r"$\text{$w$ is } \foo{x}$",
            r"w is \foo{x}",
            r"w is \foo{x}",
        ),
    ] {
        assert_eq!(without_dollars(tex), screen);
        let style = Style {
            ascii: true,
            ..Style::default()
        };
        assert_eq!(style.spell(&authored(tex, &[])).plain(), ascii);
    }
}

#[test]
fn a_dollar_that_is_a_symbol_is_no_formula() {
    for sentence in [
        "Push $ first, and pop $ last.",
        "It has = and $. The item of R has only $.",
        "FOLLOW(A) = {a,$} and FOLLOW(B) = {b,$}.",
        "Use p, eps, $ -> q, A$ and a,$→A$ and a,$/$.",
        "From (q, w, $) it reaches (p, ε, $).",
        "The words u$v$w and a^n$b^n$ cost $5-$6.",
        "The tape holds $w and then w$.",
    ] {
        assert_eq!(formula_places(sentence), [], "{sentence}");
    }
    assert_eq!(
        without_dollars(r"Push $, then $n$ times $a\$$, then \$x\$."),
        "Push $, then n times a$, then $x$."
    );
    assert_eq!(authored("$ab$", &['a', 'b', '$']).plain(), "$ab$");
}

#[test]
fn no_text_makes_it_panic_or_leaves_a_group_open() {
    let parts = [
        "$", "$", "\\", "{", "}", "(", ")", "^", "_", "'", "*", " ", " ", "a", "q0", "ε", "²", "ä",
        "-", ">", ",", "\\not", "\\frac", "word",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let text: String = (0..random.usize(..12))
            .map(|_| parts[random.usize(..parts.len())])
            .collect();
        without_dollars(&text);
        for segment in segments(&authored(&text, &[]), Style::default(), Dialect::Latex) {
            if let Segment::Formula(tex) = segment {
                let mut tokens = super::tex::Tokens::of(&tex);
                assert!(
                    !tokens.any(|token| matches!(token, super::tex::Token::Sign('{' | '}'))),
                    "{text}: {tex}"
                );
            }
        }
    }
}
