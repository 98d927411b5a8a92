//! Results as a Markdown table.

/// Prints a title, and the rows in aligned columns. The first row is the heading.
pub fn print(title: &str, rows: &[Vec<String>]) {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows[0].len()).filter_map(width).collect();
    println!("\n{title}\n");
    for (index, row) in rows.iter().enumerate() {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!(" {cell:width$} |"));
        println!("|{}", cells.collect::<String>());
        if index == 0 {
            println!(
                "|{}",
                widths.iter().map(|width| "-".repeat(width + 2) + "|").collect::<String>()
            );
        }
    }
}

/// A table that has only its heading so far.
pub fn with_heading(names: &[&str]) -> Vec<Vec<String>> {
    vec![names.iter().map(|&name| name.to_owned()).collect()]
}
