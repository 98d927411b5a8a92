//! Reading the same settings into the same Rust types, beside `toml` and `serde_json`.

use serde::{Deserialize, Serialize};
use udl_benches::{
    table,
    timing::{job, medians},
};

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Settings {
    services: Vec<Service>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Service {
    name: String,
    url: String,
    weight: f64,
    tags: Vec<String>,
    listen: Listen,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Listen {
    port: u16,
    secure: bool,
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut rows = table::with_heading(&["Services", "MB/s", "Over toml", "Over serde_json"]);
    for count in [10, 5000] {
        let mut rng = fastrand::Rng::with_seed(1);
        let service = |index| Service {
            name: format!("service number {index}"),
            url: format!("https://example.org/{}", rng.u32(..)),
            weight: f64::from(rng.u16(..)) / 64.0,
            tags: (0..rng.u8(..4)).map(|tag| format!("tag-{tag}")).collect(),
            listen: Listen { port: rng.u16(..), secure: rng.bool() },
        };
        let settings = Settings { services: (0..count).map(service).collect() };
        let (udl, toml, json) = (
            udl_serde::to_string(&settings)?,
            toml::to_string(&settings)?,
            serde_json::to_string_pretty(&settings)?,
        );
        assert_eq!(udl_serde::from_str::<Settings>(&udl)?, settings);
        let times = medians(&mut [
            job(|| udl_serde::from_str::<Settings>(&udl).unwrap()),
            job(|| toml::from_str::<Settings>(&toml).unwrap()),
            job(|| serde_json::from_str::<Settings>(&json).unwrap()),
        ]);
        let [over_toml, over_json] = [1, 2].map(|peer| format!("{:.2}", times[0] / times[peer]));
        rows.push(vec![
            count.to_string(),
            format!("{:.0}", udl.len() as f64 / 1e6 / times[0]),
            over_toml,
            over_json,
        ]);
    }
    table::print("Typed reading. A ratio is our time over the peer's.", &rows);
    Ok(())
}
