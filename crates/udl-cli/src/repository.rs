//! Where a file lies in its git repository.

use std::{
    env,
    path::{MAIN_SEPARATOR, Path},
};

use udl_project::real_path;

pub(crate) fn is_top(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// The path that GitHub knows the file `name` by: from the top of the repository, with `/`.
pub(crate) fn path_on_github(name: &str) -> String {
    let is_path = name != crate::input::UNNAMED && !name.contains("://");
    let path = is_path.then(|| from_top(&real_path(Path::new(name)))).flatten();
    let path = path.as_deref().unwrap_or(name).replace(MAIN_SEPARATOR, "/");
    path.strip_prefix("./").unwrap_or(&path).to_owned()
}

fn from_top(file: &Path) -> Option<String> {
    let top_above = |path: &Path| path.ancestors().find(|it| is_top(it)).map(Path::to_owned);
    let tops = [
        // This comes first, so that a file in a submodule keeps the submodule's folder.
        top_above(&real_path(Path::new("."))),
        top_above(file),
        // Where git is not installed, a workflow's checkout has no `.git`.
        env::var_os("GITHUB_WORKSPACE").map(|folder| real_path(Path::new(&folder))),
    ];
    let relative = tops.iter().flatten().find_map(|top| file.strip_prefix(top).ok())?;
    Some(relative.display().to_string())
}
