//! The articles on disk that a document may link to.
//!
//! A folder is searched when a request first needs it, and the result is kept until files may have changed.

use std::{
    cell::RefCell,
    collections::{HashMap, VecDeque},
    fs,
    path::{Path, PathBuf},
    rc::Rc,
    time::{Duration, Instant},
};

use udl_ast::Node;
use udl_project::Format;

use crate::settings::Place;

/// A search ends after this many files and folders. It takes the upper folders first.
const MOST_ENTRIES: usize = 20_000;
/// A search reads no more than this in all.
const MOST_BYTES: u64 = 32 << 20;
/// A larger file is passed over.
const LARGEST_FILE: u64 = 1 << 20;
/// An editor may say nothing of changes on disk, so no result is kept for longer than this.
const LONGEST_KEPT: Duration = Duration::from_secs(30);
/// What lies at the top of a wiki.
const SIGNS_OF_TOP: [&str; 3] = ["index.udl", "_article.udl", "_types"];
/// How many folders, from a document's own upwards, are asked for those signs.
const MOST_LEVELS: usize = 4;

pub(crate) struct Article {
    pub(crate) path: PathBuf,
    pub(crate) title: String,
    /// The entries `key` and `uuid`.
    own_names: Vec<String>,
}

/// The results of the searches so far, each with its time, by the folder that was searched.
#[derive(Default)]
pub(crate) struct Wikis(RefCell<HashMap<PathBuf, Searched>>);

/// When a folder was searched, and the articles that were found.
type Searched = (Instant, Rc<[Article]>);

impl Wikis {
    pub(crate) fn forget(&mut self) {
        self.0.get_mut().clear();
    }

    /// `None` for a document that is not on this machine.
    pub(crate) fn around(&self, place: &Place) -> Option<Wiki> {
        let folder = place.path()?.parent()?;
        let project = place.project();
        let is_in_project = |it: &&Path| project.is_none_or(|project| it.starts_with(project));
        let is_top = |it: &&Path| SIGNS_OF_TOP.iter().any(|name| it.join(name).exists());
        let marked = folder.ancestors().take(MOST_LEVELS).take_while(is_in_project).filter(is_top);
        let top = marked.last().or(project).unwrap_or(folder);
        let mut known = self.0.borrow_mut();
        known.retain(|_, (time, _)| time.elapsed() < LONGEST_KEPT);
        let (_, articles) =
            known.entry(top.into()).or_insert_with(|| (Instant::now(), search(top).into()));
        Some(Wiki { top: top.into(), articles: articles.clone() })
    }
}

/// The articles of one folder, and of those inside it.
pub(crate) struct Wiki {
    top: PathBuf,
    articles: Rc<[Article]>,
}

impl Wiki {
    /// Every name that leads to an article. As in a build, a `key` or a `uuid` beats a path, and a path beats
    /// a stem, which counts only if no other article has it.
    pub(crate) fn names(&self) -> HashMap<String, &Article> {
        let mut names = HashMap::new();
        let mut by_stem = HashMap::new();
        for article in self.articles.iter() {
            for name in &article.own_names {
                names.entry(name.clone()).or_insert(article);
            }
        }
        for article in self.articles.iter() {
            let path = article.path.strip_prefix(&self.top).unwrap_or(&article.path);
            let path = path.with_extension("");
            let steps: Vec<_> = path.iter().map(|step| step.to_string_lossy()).collect();
            names.entry(steps.join("/")).or_insert(article);
            by_stem.entry(stem(&article.path)).and_modify(|it| *it = None).or_insert(Some(article));
        }
        for (stem, article) in by_stem.into_iter().filter_map(|(stem, it)| Some((stem, it?))) {
            names.entry(stem).or_insert(article);
        }
        names
    }
}

/// Parts, hidden names and symbolic links are passed over.
fn search(top: &Path) -> Vec<Article> {
    let (mut articles, mut folders) = (Vec::new(), VecDeque::from([top.to_owned()]));
    let (mut entries_left, mut bytes_left) = (MOST_ENTRIES, MOST_BYTES);
    while let Some(folder) = folders.pop_front().filter(|_| entries_left > 0) {
        let entries = fs::read_dir(folder).into_iter().flatten().take(entries_left).flatten();
        let mut entries: Vec<_> = entries.collect();
        entries_left -= entries.len();
        entries.retain(|it| !it.file_name().to_string_lossy().starts_with(['_', '.']));
        entries.sort_by_cached_key(fs::DirEntry::file_name);
        for entry in entries {
            let (path, Ok(found)) = (entry.path(), entry.metadata()) else { continue };
            let is_udl = found.is_file() && udl_project::language_of(&path) == Some(Format::Udl);
            if found.is_dir() {
                folders.push_back(path);
            } else if is_udl && found.len() <= LARGEST_FILE.min(bytes_left) {
                bytes_left -= found.len();
                articles.extend(read(path));
            }
        }
    }
    articles
}

/// `None` unless the file is an article. One with a slip still counts.
fn read(path: PathBuf) -> Option<Article> {
    let (text, _) = udl_project::decode(fs::read(&path).ok()?, None).ok()?;
    if !text.contains("content") {
        return None;
    }
    let parsed = udl_parser::parse_lean(&text, None);
    let root = parsed.document().root();
    root.get("content")?;
    let name = |key| Some(root.get(key)?.as_text().ok()?.to_owned());
    Some(Article {
        title: root.get("title").map_or_else(|| stem(&path), plain_text),
        own_names: ["key", "uuid"].into_iter().filter_map(name).collect(),
        path,
    })
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The words of a value, without its markup.
pub(crate) fn plain_text(value: Node<'_>) -> String {
    let mut text = String::new();
    for node in value.descendants() {
        let is_element = node.parent().is_some_and(|it| it.kind() == udl_ast::Kind::Sequence);
        if !text.is_empty() && (node.is_spaced() || is_element) {
            text.push_str(if is_element { ", " } else { " " });
        }
        text.push_str(node.as_text().unwrap_or_default());
    }
    text
}
