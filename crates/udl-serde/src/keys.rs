//! For `#[serde(with)]`: a map whose keys are numbers or booleans, under `flatten` and in tagged or
//! untagged enums. There, serde reads every key as text.
//!
//! ```
//! use std::collections::BTreeMap;
//!
//! #[derive(serde::Deserialize)]
//! #[serde(tag = "kind")]
//! enum Site {
//!     Static { #[serde(with = "udl_serde::keys")] pages: BTreeMap<u16, String> },
//! }
//!
//! let Site::Static { pages } = udl_serde::from_str("kind: Static; pages: {404: lost.html};")?;
//! assert_eq!(pages[&404], "lost.html");
//! # Ok::<(), udl_serde::Error>(())
//! ```

use std::{any::type_name, collections::HashSet, fmt, marker::PhantomData, str::FromStr};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{Error, MapAccess, Unexpected, Visitor},
};
use udl_diagnostic::clip;

/// Reads a map, and parses the text of each key.
///
/// # Errors
///
/// The value is no map, a key does not spell a `K`, or two keys spell the same one.
pub fn deserialize<'de, M, K, V, D>(deserializer: D) -> Result<M, D::Error>
where
    M: FromIterator<(K, V)> + IntoIterator<Item = (K, V)>,
    K: FromStr + fmt::Display,
    V: Deserialize<'de>,
    D: Deserializer<'de>,
{
    Ok(deserializer.deserialize_map(EntriesVisitor(PhantomData))?.into_iter().collect())
}

/// Writes the map as it is written without this module.
///
/// # Errors
///
/// The serializer fails.
pub fn serialize<M: Serialize, S: Serializer>(map: &M, serializer: S) -> Result<S::Ok, S::Error> {
    map.serialize(serializer)
}

struct EntriesVisitor<K, V>(PhantomData<(K, V)>);

impl<'de, K: FromStr + fmt::Display, V: Deserialize<'de>> Visitor<'de> for EntriesVisitor<K, V> {
    type Value = Vec<(K, V)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a dictionary")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let (mut entries, mut seen) = (Vec::new(), HashSet::new());
        while let Some(text) = map.next_key::<String>()? {
            let Ok(key) = text.parse::<K>() else {
                let expected = format!("a key that fits {}", type_name::<K>());
                return Err(Error::invalid_value(Unexpected::Str(&text), &expected.as_str()));
            };
            if !seen.insert(key.to_string()) {
                let key = clip(&text);
                return Err(Error::custom(format!("the key `{key}` is given more than once")));
            }
            entries.push((key, map.next_value()?));
        }
        Ok(entries)
    }
}
