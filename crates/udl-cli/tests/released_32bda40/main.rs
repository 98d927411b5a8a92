//! What commit 32bda40 added to the command: subcommands, flags, codes, settings, pragmas, schemas and
//! rendering. `docs/compatibility.md` explains the guard. A failure here is mended in the command.

mod interface;
mod project;
#[path = "../released/running.rs"]
mod running;

use std::{fs, path::Path};

use tempfile::TempDir;

const DATA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/data/released_32bda40");

/// A scratch copy of the stored project.
fn stored_project() -> TempDir {
    let scratch = tempfile::tempdir().unwrap();
    copy_folder(&Path::new(DATA).join("project"), scratch.path());
    scratch
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for path in running::files_in(from) {
        let copy = to.join(path.file_name().unwrap());
        if path.is_dir() {
            copy_folder(&path, &copy);
        } else {
            fs::copy(&path, &copy).unwrap();
        }
    }
}
