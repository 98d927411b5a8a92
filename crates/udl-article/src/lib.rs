#![doc = include_str!("../README.md")]

mod address;
mod code;
mod formulas;
mod html;
mod keys;
mod list;
mod model;
mod plain;
mod read;
mod render;
mod schema;
mod shape;
mod summary;
mod tex;
mod vocabulary;
mod wiki;

pub use html::LAYOUT;
pub use keys::{ENTRIES, shortens};
pub use list::register_list;
pub use render::{Options, Rendered, Target, is_article, render, summarize};
pub use schema::{FactSchema, Types};
pub use summary::Summary;
pub use vocabulary::{Label, VOCABULARY};
pub use wiki::{Navigation, Neighbour, Query, Wiki};
