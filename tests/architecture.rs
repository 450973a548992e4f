//! Holds the imports to one direction, keeps the engine to mathematics, and keeps names to one meaning.
#![cfg(test)]

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use walkdir::WalkDir;

/// Each module, and those that it may use.
const LAYERS: [(&str, &[&str]); 9] = [
    ("engine", &[]),
    ("figure", &["say"]),
    ("notation", &["engine"]),
    ("lesson", &["engine", "figure", "say", "notation"]),
    ("tutor", &["engine", "figure", "say", "notation", "lesson"]),
    (
        "class",
        &["engine", "figure", "say", "notation", "lesson", "tutor"],
    ),
    ("serve", &["class"]),
    (
        "tui",
        &[
            "engine", "figure", "say", "notation", "lesson", "tutor", "class",
        ],
    ),
    (
        "cli",
        &[
            "engine", "figure", "say", "notation", "lesson", "tutor", "class", "serve", "tui",
        ],
    ),
];

struct SourceFile {
    /// Below `src`, with `/` on every system.
    path: String,
    text: String,
}

/// The Rust files in and below one folder of `src`.
fn files_in(folder: &str) -> Vec<SourceFile> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    for entry in WalkDir::new(root.join(folder)).sort_by_file_name() {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(SourceFile {
                path: path
                    .strip_prefix(&root)
                    .unwrap()
                    .to_string_lossy()
                    .replace('\\', "/"),
                text: std::fs::read_to_string(&path).unwrap(),
            });
        }
    }
    files
}

fn first_name(path: &str) -> &str {
    path.trim_start()
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .next()
        .unwrap()
}

/// The name that follows each `prefix` in `text`, or the first name of each member of a `{…}` group there.
fn names_after<'a>(prefix: &str, text: &'a str) -> Vec<&'a str> {
    let mut names = Vec::new();
    for rest in text.split(prefix).skip(1) {
        names.push(first_name(rest));
        let mut depth = 0;
        for (place, sign) in rest.char_indices() {
            match sign {
                '{' => depth += 1,
                '}' => depth -= 1,
                _ => {}
            }
            if depth <= 0 {
                break;
            }
            if depth == 1 && matches!(sign, '{' | ',') {
                names.push(first_name(&rest[place + 1..]));
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

#[test]
fn the_names_in_imports_are_found() {
    let text = "use crate::{a, b::{C, D}, e}; crate::f::g(h, i)";
    assert_eq!(names_after("crate::", text), ["a", "b", "e", "f"]);
}

#[test]
fn imports_point_one_way() {
    for (layer, allowed) in LAYERS {
        for SourceFile { path, text } in files_in(layer) {
            for import in names_after("crate::", &text) {
                // A test may write its models as text.
                if import == "notation" && path.contains("tests") {
                    continue;
                }
                assert!(
                    import == layer || allowed.contains(&import),
                    "{path} uses {import}"
                );
            }
            assert!(
                !text.contains("super::super"),
                "{path} could reach round this test"
            );
        }
    }
}

/// For each module directly inside `layer`, the others there that it uses. Tests may use anything.
fn uses_within(layer: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for SourceFile { path, text } in files_in(layer) {
        let inner_path = &path[layer.len() + 1..];
        if inner_path == "mod.rs" || inner_path.contains("tests") {
            continue;
        }
        let module = first_name(inner_path);
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let mut used = names_after(&format!("crate::{layer}::"), code);
        if [format!("{module}.rs"), format!("{module}/mod.rs")].contains(&inner_path.to_owned()) {
            used.extend(names_after("super::", code));
        }
        let others = used.into_iter().filter(|&name| name != module);
        uses.entry(module.into())
            .or_default()
            .extend(others.map(String::from));
    }
    uses
}

/// The modules that `module` uses, directly or through others.
fn reachable<'a>(
    uses: &'a BTreeMap<String, BTreeSet<String>>,
    module: &'a str,
) -> BTreeSet<&'a str> {
    let mut found = BTreeSet::new();
    let mut open = vec![module];
    while let Some(user) = open.pop() {
        for used in uses.get(user).into_iter().flatten() {
            if found.insert(used.as_str()) {
                open.push(used);
            }
        }
    }
    found
}

#[test]
fn the_modules_of_lesson_form_no_circle() {
    let uses = uses_within("lesson");
    assert!(reachable(&uses, "catalogue").contains("script"));
    for module in uses.keys() {
        assert!(
            !reachable(&uses, module).contains(module.as_str()),
            "{module} is in a circle"
        );
    }
}

#[test]
fn outside_things_stay_in_their_modules() {
    let owners: [(&str, &[&str]); 6] = [
        ("tui_textarea", &["tui/state/editor.rs"]),
        ("ratatui", &["tui/"]),
        ("crossterm", &["tui/"]),
        ("std::fs", &["tutor/", "class/", "serve/", "tui/", "cli/"]),
        ("std::io", &["tutor/", "class/", "serve/", "tui/", "cli/"]),
        ("std::time", &["tutor/", "class/", "serve/", "tui/", "cli/"]),
    ];
    for SourceFile { path, text } in files_in("") {
        for (thing, places) in owners {
            let is_allowed = places.iter().any(|place| path.starts_with(place));
            assert!(is_allowed || !text.contains(thing), "{path} uses {thing}");
        }
    }
}

/// Otherwise a confined Kleene could reach a file that its user has named.
#[test]
fn the_screens_make_paths_of_typed_text_in_one_place() {
    let ways = ["expand", "open_or_typed", "PathBuf::from", "std::fs"];
    let making_paths = files_where(|file| {
        let is_screen = file.path.starts_with("tui/") && !file.path.contains("tests");
        is_screen && ways.iter().any(|way| file.text.contains(way))
    });
    assert_eq!(making_paths, ["tui/access.rs"]);
}

/// The files for which `is_faulty` holds.
fn files_where(is_faulty: impl Fn(&SourceFile) -> bool) -> Vec<String> {
    files_in("")
        .into_iter()
        .filter(is_faulty)
        .map(|file| file.path)
        .collect()
}

#[test]
fn common_type_names_mean_one_thing() {
    for name in ["Frame", "Role", "Source"] {
        let declaring = files_where(|file| {
            ["struct ", "enum ", "type "]
                .iter()
                .any(|keyword| names_after(keyword, &file.text).contains(&name))
        });
        assert!(declaring.len() <= 1, "{name} is declared in {declaring:?}");
    }
}

#[test]
fn every_module_says_what_it_is_for() {
    assert_eq!(files_where(|file| !file.text.starts_with("//! ")), [""; 0]);
}
