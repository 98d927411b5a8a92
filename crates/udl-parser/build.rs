//! Generates the parser's tables. An LR(1) conflict in the grammar fails the build.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new().emit_rerun_directives(true).set_in_dir("src").process()
}
