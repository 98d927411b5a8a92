//! What dynamic references lead to. That depends on the way taken through the schema, so a
//! subschema becomes one rule for each scope in which it is reached.

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use jsonschema::Uri;
use serde_json::Value;

use crate::load::file::Place;

/// The outermost subschema for each dynamic anchor, by its address. `$recursiveAnchor` has the empty name.
pub(super) type Scope<'a> = Rc<BTreeMap<&'a str, *const Value>>;

/// The dynamic anchors of each resource.
#[derive(Default)]
pub(super) struct Anchors<'a>(HashMap<Uri<String>, Vec<(&'a str, &'a Value)>>);

impl<'a> Anchors<'a> {
    pub(super) fn note(&mut self, place: &Place<'a>) {
        let is_resource = place.pointer.is_empty() || place.json["$id"].is_string();
        let recursive = (is_resource && place.json["$recursiveAnchor"] == true).then_some("");
        for name in place.json["$dynamicAnchor"].as_str().into_iter().chain(recursive) {
            self.0.entry(place.base.clone()).or_default().push((name, place.json));
        }
    }

    /// The scope inside the resource at `base`, when it is entered from `outer`.
    pub(super) fn enter(&self, outer: &Scope<'a>, base: &Uri<String>) -> Scope<'a> {
        let mut scope = outer.clone();
        for &(name, subschema) in self.0.get(base).into_iter().flatten() {
            if !scope.contains_key(name) {
                Rc::make_mut(&mut scope).insert(name, subschema);
            }
        }
        scope
    }
}
