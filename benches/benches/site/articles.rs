//! The same seeded articles as UDL and as Markdown.

use std::{fs, io, path::Path};

use fastrand::Rng;

const WORDS: &str = "the of and a to in is that river stone lantern copper meadow harbour quickly \
    between northern window measured garden winter although remembers afternoon";
const SECTIONS: usize = 3;
const PARAGRAPHS_IN_SECTION: usize = 2;
const TOPICS: usize = 50;

/// Writes `count` articles into each folder. All have the tag `all`, and all link to the first, `a0`.
pub(crate) fn write(count: usize, udl_folder: &Path, markdown_folder: &Path) -> io::Result<()> {
    fs::create_dir_all(udl_folder)?;
    fs::create_dir_all(markdown_folder)?;
    let mut author = Author { rng: Rng::with_seed(1), words: WORDS.split(' ').collect(), count };
    for number in 0..count {
        let (udl, markdown) = author.article(number);
        fs::write(udl_folder.join(format!("a{number}.udl")), udl)?;
        fs::write(markdown_folder.join(format!("a{number}.md")), markdown)?;
    }
    Ok(())
}

struct Author {
    rng: Rng,
    words: Vec<&'static str>,
    count: usize,
}

impl Author {
    fn words(&mut self, count: usize) -> String {
        let words = (0..count).map(|_| self.words[self.rng.usize(..self.words.len())]);
        words.collect::<Vec<_>>().join(" ")
    }

    fn article(&mut self, number: usize) -> (String, String) {
        let (mut udl, mut markdown, mut links) = (String::new(), String::new(), Vec::new());
        for section in 1..=SECTIONS {
            let heading = format!("{} {section}", self.words(2));
            udl += &format!("  <h2>:{{{heading}}}\n");
            markdown += &format!("## {heading}\n\n");
            for _ in 0..PARAGRAPHS_IN_SECTION {
                let link = if links.is_empty() { 0 } else { self.rng.usize(..self.count) };
                let [start, label, middle, stress, end] = [20, 2, 20, 2, 20].map(|n| self.words(n));
                udl += &format!(
                    "  <p>:{{{start} <@>:a{link}:{{{label}}} {middle} <em>:{{{stress}}} {end}.}}\n"
                );
                markdown += &format!(
                    "{start} [{label}]({{{{< relref \"/a{link}.md\" >}}}}) {middle} *{stress}* {end}.\n\n"
                );
                links.push(format!("a{link}"));
            }
        }
        let title = format!("{} {number}", self.words(2));
        let (lead, place) = (self.words(8), self.words(2));
        let (topic, year, links) = (number % TOPICS, self.rng.u32(1000..2000), links.join(", "));
        (
            format!(
                "title: {title};\nshortdesc: {lead};\ntags: [all; topic{topic}];\n\
                 place: {place};\nyear: {year};\ncontent: {{\n{udl}}};\n"
            ),
            format!(
                "---\ntitle: {title}\ndescription: {lead}\ntags: [all, topic{topic}]\n\
                 facts: {{place: {place}, year: {year}}}\nlinks: [{links}]\n---\n{markdown}"
            ),
        )
    }
}
