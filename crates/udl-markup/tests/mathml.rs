//! Formulas in HTML, read back with a standard HTML5 parser.

use scraper::Html;
use udl_ast::Root;
use udl_markup::{Builder, to_html, to_tex};

fn html(source: &str) -> Result<String, udl_markup::Error> {
    to_html(udl_parser::parse_as(source, Root::Expression).unwrap().root(), &Default::default())
}

/// What a reader sees, if the page is valid and has only elements of MathML.
fn shown(page: &str) -> String {
    let parsed = Html::parse_fragment(page);
    assert!(parsed.errors.is_empty(), "{:?} in {page}", parsed.errors);
    let mut elements = parsed.root_element().descendent_elements().skip(1);
    assert!(elements.all(|it| it.value().name.ns.ends_with("MathML")), "{page}");
    parsed.root_element().text().collect::<String>().replace('\u{a0}', " ")
}

#[test]
fn formulas_are_math_elements() {
    for (source, expected) in [
        ("<$>:{x^{10}}", "<math><msup><mi>x</mi><mn>10</mn></msup></math>"),
        (r"<$>:{a \< b}", "<math><mi>a</mi><mo>&lt;</mo><mi>b</mi></math>"),
        (
            "<$$ id:half>:{<frac>:1:2}",
            r#"<math display="block" id="half"><mfrac><mn>1</mn><mn>2</mn></mfrac></math>"#,
        ),
        ("<$>:{}", "<math></math>"),
        ("<$>:{<newcommand>:<R>:r}<$>:<R>", "<math><mi>r</mi></math>"),
    ] {
        assert_eq!(html(source).unwrap(), expected);
    }
}

#[test]
fn formulas_show_what_was_written() {
    for (formula, expected) in [
        ("<alpha>*2 ≤ β", "α∗2≤β"),
        (r"5% & #1 $ <not>\< <lt>", "5%&#1$≮<"),
        (r"x <in> \[0, 1\]", "x∈[0,1]"),
        ("<mbox>:{if x ≤ 1}", "if x ≤ 1"),
        ("<begin>:bmatrix <@tabulate-sq>:2:[1; 0; 0; 1] <end>:bmatrix", "[1001]"),
        ("<+align>a <&>= b <\\\\> c <&>= d<->", "a=bc=d"),
        ("<newcommand>:<S>:*:2:{<sum>_{#1}^{#2 + 1} #1} <S>:k:{<S>:i:n}", "∑k∑in+1i+1k"),
        (r#"<operatorname>:"a&lt;""#, "a&lt;"),
    ] {
        assert_eq!(shown(&html(&format!("<$>:{{{formula}}}")).unwrap()), expected, "{formula}");
    }
}

#[test]
fn a_mistake_is_an_error_at_its_place() {
    for (source, expected) in [
        (
            "<$>:{a +\n <fract>:1:2}",
            "line 2, column 3: a formula on the web has no command `fract`",
        ),
        ("<$>:{a + x^1^2}", "line 1, column 13: this formula cannot be read"),
        ("<$>:{a <&> b}", "line 1, column 9: this formula cannot be read"),
        ("<$>:{<left>:( a}", "this formula cannot be read"),
        ("<$>:{<eqref>:a}", "line 1, column 7: this formula refers to a label"),
        ("<$>:{<text>:{a <$>:b}}", "line 1, column 17: on the web, the text"),
        (r#"<$>:{<operatorname>:"</mo><img>"}"#, "line 1, column 7: the name of an operator"),
        ("<$>:{<newcommand>:<F>:*:1:#1 <F>}", "line 1, column 31: `<F>` takes 1 argument, not 0"),
        ("<$>:{<newcommand>:<F>:{<F><F>} <F>}", "line 1, column 33: this formula is too large"),
        ("<$$>", "line 1, column 2: `<$$>` takes 1 argument, not 0"),
        ("<svg>:{<$>:x}", "line 1, column 9: a formula cannot stand directly in"),
    ] {
        let error = html(source).unwrap_err();
        assert!(error.to_string().contains(expected), "{source}: {error}");
        assert_eq!(error.diagnostics().len(), 1);
    }
}

#[test]
fn a_deep_formula_does_not_overflow_the_stack() {
    for opener in ["<sqrt>", "<left>:(", "<hat>", "<displaystyle>", "<begin>:matrix", "<pmod>"] {
        for count in [8, 2000, 4096] {
            let result = html(&format!("<$>:{{{} x}}", format!("{opener} ").repeat(count)));
            assert!(result.is_ok() || result.is_err_and(|it| it.to_string().contains("formula")));
        }
        let error = html(&format!("<$>:{{{}}}", format!("{opener} ").repeat(5000))).unwrap_err();
        assert!(error.to_string().contains("too large"), "{error}");
    }
}

#[test]
fn text_in_a_formula_stays_text() {
    const PIECES: &[&str] = &[
        "<",
        ">",
        "&",
        "\"",
        "'",
        "\\",
        "{",
        "}",
        "%",
        "#",
        "$",
        "^",
        "_",
        "~",
        "[",
        "]",
        "*",
        "img",
        "/",
        "lt;",
        "≤",
        "é",
        "中",
        "\u{f0000}",
        "\u{338}",
        "a b",
        "--",
        "</math>",
    ];
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..1500 {
        let text: String =
            (0..random.usize(1..6)).filter_map(|_| random.choice(PIECES).copied()).collect();
        for command in ["text", "mathrm", "mathop", "operatorname", "sqrt"] {
            let mut markup = Builder::new();
            markup.begin_directive("$").begin_directive(command).string(&text).end().end();
            let page = to_html(markup.finish().unwrap().root(), &Default::default());
            match command {
                "text" => assert_eq!(shown(&page.unwrap()), text),
                _ => _ = page.map(|page| shown(&page)),
            }
        }
    }
}

#[test]
fn a_displayed_formula_is_latex_too() {
    let markup = udl_parser::parse("a <$$>:x^2 b <$$ id:e_1>:y c").unwrap();
    assert_eq!(
        to_tex(markup.root(), &Default::default()).unwrap(),
        "a\n\\[ x^2 \\]\nb\n\\begin{equation}\\label{e_1} y \\end{equation}\nc"
    );
}
