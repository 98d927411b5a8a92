//! Builds a tree, walks it and rewrites it, with no parser.
//!
//! Run it with `cargo run -p udl-ast --example rewrite`.

use udl_ast::{Builder, Fold, Node, Value, Visitor, Walk};

/// Collects the label of every directive.
#[derive(Default)]
struct Labels<'a>(Vec<&'a str>);

impl<'a> Visitor<'a> for Labels<'a> {
    fn enter(&mut self, node: Node<'a>) -> Walk {
        if let Value::Directive(directive) = node.value() {
            self.0.push(directive.label());
        }
        Walk::Continue
    }
}

/// Replaces each directive that names an entry of `values` with that entry's value.
struct FillIn<'a> {
    values: Node<'a>,
}

impl Fold for FillIn<'_> {
    fn fold(&mut self, node: Node<'_>, out: &mut Builder) {
        match node.as_directive().ok().and_then(|directive| self.values.get(directive.label())) {
            Some(value) => _ = out.node(value),
            None => self.fold_children(node, out),
        }
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // guest: Ada; seats: 2; greeting: Welcome, <b>:<guest>!;
    let mut builder = Builder::new();
    builder.begin_dictionary().key("guest").text("Ada").key("seats").text("2");
    builder.key("greeting").begin_compound().text("Welcome,").space();
    builder.begin_directive("b").begin_directive("guest").end().end();
    builder.text("!").end().end();
    let document = builder.finish()?;
    let root = document.root();
    println!("seats:  {}", root.require("seats")?.parse::<u8>()?);

    let mut labels = Labels::default();
    root.visit(&mut labels);
    println!("labels: {:?}", labels.0);

    let filled = root.require("greeting")?.fold(&mut FillIn { values: root })?;
    println!("filled: {}", filled.root().json());
    Ok(())
}
