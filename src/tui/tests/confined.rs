//! A confined Kleene reaches no file that its user names.

use fastrand::Rng;

use super::driver::{Driver, bundled_course};
use super::random::{act_at_random, is_naming_a_file};
use crate::lesson::Grade;
use crate::tui::access::Access;
use crate::tui::launch::Opening;
use crate::tui::state::Request;

fn with_access(access: Access) -> Driver {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("secret.re"), "zzz").unwrap();
    Driver::launched(home, Opening::Home, bundled_course(), &|launch| {
        launch.access = access
    })
}

fn menu_titles(driver: &mut Driver) -> Vec<String> {
    driver.press("Ctrl+P");
    let items = driver.app.state().picker().unwrap().matches().iter();
    let titles = items.map(|item| item.title().to_owned()).collect();
    driver.press("Esc");
    titles
}

#[test]
fn what_is_refused_is_not_offered() {
    for access in [Access::Full, Access::Confined] {
        let mut driver = with_access(access);
        let titles = menu_titles(driver.paste("a*b"));
        let help = driver.resize(100, 400).press("F1").screen();
        let suspend = "Suspend to the shell";
        assert_eq!(help.contains(suspend), access == Access::Full);
        for title in ["Open a file", "Save as another file"] {
            let is_in_menu = titles.iter().any(|listed| listed == title);
            assert_eq!(is_in_menu, access == Access::Full, "{title}");
            assert_eq!(help.contains(title), access == Access::Full, "{title}");
        }
    }
}

#[test]
fn the_keys_for_files_say_what_to_do_instead() {
    let mut driver = with_access(Access::Confined);
    driver.press("Ctrl+O").shows("opens no files");
    driver
        .paste("a*b")
        .press("Ctrl+S")
        .shows("Your work is saved.");
    driver
        .press("Esc x")
        .shows("Export to the clipboard")
        .press("Enter");
    assert_eq!(driver.requests, [Request::CopyToClipboard("a*b\n".into())]);
}

#[test]
fn a_second_language_is_never_a_file() {
    for access in [Access::Full, Access::Confined] {
        let mut driver = with_access(access);
        let path = driver.path("secret.re");
        driver
            .paste("zzz")
            .press("F5")
            .write("compare")
            .press("Enter");
        let is_free = access == Access::Full;
        assert_eq!(driver.screen().contains("file"), is_free);
        driver.paste(path.to_str().unwrap()).press("Enter").pause();
        let grade = driver.bench().view().and_then(|view| view.grade);
        assert_eq!(grade == Some(Grade::Passed), is_free, "{}", driver.screen());
    }
}

#[test]
fn a_dropped_file_is_only_text() {
    let mut driver = with_access(Access::Confined);
    let path = driver.path("secret.re").to_str().unwrap().to_owned();
    driver.paste(&path).holds(&path);
}

#[test]
fn random_keys_never_ask_for_a_file() {
    for seed in 0..8 {
        let mut rng = Rng::with_seed(seed);
        let mut driver = with_access(Access::Confined);
        driver.paste("S -> aSb | eps");
        for _ in 0..120 {
            if rng.u8(..10) == 0 {
                let query = rng.choice(["open", "save", "export", "theme"]).unwrap();
                driver.menu(query);
            }
            act_at_random(&mut driver, &mut rng);
            assert!(!is_naming_a_file(&driver), "seed {seed}");
            let bench = driver.app.state().bench.as_ref();
            assert!(
                bench.is_none_or(|bench| bench.file().is_none()),
                "seed {seed}"
            );
        }
        assert_eq!(driver.file("secret.re"), "zzz");
    }
}
