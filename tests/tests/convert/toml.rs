//! TOML: comments, dates and numbers.

use udl_convert::{
    Format::{Json, Toml, Udl, Yaml},
    Options,
};

use crate::{
    check, check_with,
    yaml::{assert_comes_back, assert_comments_survive_in_every_gap, assert_note},
};

#[test]
fn a_comment_in_any_gap_is_found_again() {
    let template = "¶a = 1§\n¶d.x = 1§\n¶b = [§\n¶1§\n¶,§\n¶[§\n¶],§\n¶{§\n¶k = [§\n¶2§\n¶]§\n¶}§\n¶]§\n¶d.y = '#'§\n\
        ¶i = {§\n¶j.k = 1,§\n¶}§\n¶[t.u]§\n¶[[l]]§\n¶k = 1§\n¶[o]§\n¶[l.m]§\n¶[[l]]§\n¶[t]§\n¶v = 1§\n¶";
    assert_comments_survive_in_every_gap(Toml, template);
}

#[test]
fn comments_stay_beside_their_items() {
    assert_comes_back(
        Toml,
        &[
            "# head\n\n# a\na = 1 # one\n\n# x\nd.x = 1\n# y\nd.y = 2 # two\nz = 3\n",
            "a = [\n  # x\n  1, # one\n\n  2,\n  # end\n] # all\n",
            "# t\n[t] # header\n# k\nk = 1\n# j = 2\n\n# u\n[u.v]\nk = 1\n\n# end\n",
            "# first\n[[l]] # one\nk = 1\n\n# second\n[[l]] # two\nk = 2\n",
        ],
    );
    check(
        Toml,
        Toml,
        &[(
            "[a.x]\n# b\n[b]\n# y\n[a.y] # why\nk = 1 # k",
            "[a.x]\n\n# y\n[a.y] # why\nk = 1 # k\n\n# b\n[b]",
        )],
    );
}

#[test]
fn dates_and_numbers_stay_as_they_were() {
    let source = "d = 2024-01-02\ns = \"2024-01-02\"\nt = [07:30:00, 1979-05-27 07:32:00.5-07:00]\n\
        n = [0o644, 0xFF, 1_000, -0.0, +inf, -nan, 9223372036854775808]\n\"\" = { k = 1 }";
    check(Toml, Toml, &[(source, source), ("t = 1979-05-27T07:32Z", "t = 1979-05-27T07:32:00Z")]);
    assert_note("d = 2024-01-02", Toml, Udl, "--dates");
    assert_note("mode = 0o644", Toml, Json, "420");
}

#[test]
fn text_that_is_a_date_is_written_as_one_on_request() {
    let source = "a: [2024-02-29; 2023-02-29; \"07:30:00\"; \"07:30\"];";
    let mut options = Options::default();
    options.dates = true;
    check(Udl, Toml, &[(source, r#"a = ["2024-02-29", "2023-02-29", "07:30:00", "07:30"]"#)]);
    check_with(
        Udl,
        Toml,
        &options,
        &[(source, r#"a = [2024-02-29, "2023-02-29", 07:30:00, "07:30"]"#)],
    );
    check_with(
        Udl,
        Yaml,
        &options,
        &[("2024-02-29; \"07:30:00\"", "- 2024-02-29\n- \"07:30:00\"")],
    );
}

#[test]
fn dotted_keys_stay_dotted() {
    let toml = "[package]\nname = \"a\"\nedition.workspace = true\nx.y.z = [1]\n\n[package.meta.deb]\nk = 1\n\n[[a.b]]\nc.d = 1";
    check(Toml, Toml, &[(toml, toml)]);
}
