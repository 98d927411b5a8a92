//! Generates the tables of the NDL parser.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    #[cfg(feature = "ndl")]
    lalrpop::Configuration::new().emit_rerun_directives(true).set_in_dir("src").process()?;
    Ok(())
}
