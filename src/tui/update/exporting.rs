//! The text, the steps or the diagram, to a file or to the clipboard.

use crate::engine::{Kind, Model};
use crate::figure::{Block, Diagrams, Format, Style, Text, Words};
use crate::lesson::export::Foreign;
use crate::lesson::{Convention, handout};
use crate::notation::printable;
use crate::say;
use crate::tui::access::Access;
use crate::tui::background::jobs::{Job, JobFailed};
use crate::tui::state::bench::Bench;
use crate::tui::state::dialog::{Item, Picker, Purpose};
use crate::tui::state::export::{Destination, Export, Exported};
use crate::tui::state::pick::Pick;
use crate::tui::state::{Request, State};
use crate::tutor::files::{self, Cause, FileError};
use crate::tutor::grading::Activity;
use crate::tutor::session::{LessonStarter, View};

/// Terminals silently drop a longer text that is sent to their clipboard.
const LARGEST_COPY: usize = 74_000;

/// Offers each form that the bench can be exported in.
pub fn choose(state: &mut State, title: &str, pick: impl Fn(Export) -> Pick) {
    let Some(bench) = state.shown() else { return };
    let item = |export: Export| {
        let item = Item::new(export.title(), pick(export));
        item.noted(export.extension())
            .known_as([export.extension()])
    };
    let items = offered(bench).into_iter().map(item).collect();
    state.dialog = Some(Picker::new(title, Purpose::Search, items).into());
}

pub fn to_clipboard(export: Export) -> Pick {
    Pick::Export(export, Destination::Clipboard)
}

fn offered(bench: &Bench) -> Vec<Export> {
    let document = bench.document();
    let mut exports = vec![Export::Typed(document.kind())];
    // The steps of an exercise that is not solved are its solution.
    let is_secret = bench.activity() == Some(Activity::Answer) && !bench.is_solved();
    if bench.view().is_some_and(View::has_steps) && !is_secret && !bench.withholds_solution() {
        let formats = [
            Format::Text,
            Format::Markdown(Diagrams::Text),
            Format::Markdown(Diagrams::Mermaid),
            Format::Latex,
            Format::LatexFragment,
        ];
        exports.extend(formats.map(Export::Steps));
    }
    if document.kind().is_machine() {
        exports.extend([Foreign::Tikz, Foreign::Dot].map(Export::Model));
    }
    if !matches!(document.kind(), Kind::Language | Kind::Pcp) {
        exports.push(Export::Model(Foreign::Jflap));
    }
    exports
}

pub fn start(state: &mut State, export: Export, destination: Destination) {
    if let Destination::File(path) = &destination
        && files::is_jflap(path)
        && export != Export::Model(Foreign::Jflap)
    {
        let name = files::name(path);
        return state.notices.push(say!(
            "{name} is a name for JFLAP's format. Choose another name.",
            name
        ));
    }
    let Some(bench) = state.shown() else { return };
    let material = Material {
        title: bench.title(),
        text: format!("{}\n", bench.document().text()),
        model: bench.document().model().cloned(),
        starter: bench.playback().starter(),
        convention: state.preferences.options().convention,
        style: state.style(),
    };
    let access = state.access();
    state.export = Some(state.workers.queue(move || match material.render(export) {
        Ok(content) => deliver(content, destination, access),
        Err(why) => Exported::Notice(why),
    }));
}

/// Reports an export that has ended.
pub fn collect_export(state: &mut State) {
    let Some(result) = state.export.as_ref().and_then(Job::result) else {
        return;
    };
    state.export = None;
    state.notices.push(match result {
        Ok(Exported::Notice(notice)) => notice,
        Ok(Exported::ForClipboard(text)) => {
            state.requests.push(Request::CopyToClipboard(text));
            say!("Sent to the terminal's clipboard. In tmux, that needs: set -g set-clipboard on")
        }
        Err(JobFailed) => say!("Kleene itself failed to export this, which is a bug."),
    });
}

/// What an export is made from.
struct Material {
    title: Text,
    text: String,
    model: Option<Model>,
    starter: Option<LessonStarter>,
    convention: Convention,
    style: Style,
}

impl Material {
    /// Fails with what to tell the user.
    fn render(self, export: Export) -> Result<String, Text> {
        let unreadable = || say!("The text has a mistake. Fix it first, and then export again.");
        match export {
            Export::Typed(_) => Ok(self.text),
            Export::Model(foreign) => {
                let model = self.model.ok_or_else(unreadable)?;
                foreign
                    .write(&model, self.style)
                    .map_err(|error| error.to_string().text())
            }
            Export::Steps(format) => {
                let starter = self.starter.ok_or_else(unreadable)?;
                let mut lesson = starter(self.convention).map_err(|refusal| refusal.text())?;
                let lines: Vec<String> = self.text.lines().map(printable).collect();
                let mut blocks = vec![
                    Block::Title(self.title),
                    handout::listing(&lines.join("\n")),
                ];
                blocks.extend(handout::steps(&mut *lesson, false));
                Ok(format.render(blocks, self.style))
            }
        }
    }
}

fn deliver(content: String, destination: Destination, access: Access) -> Exported {
    match destination {
        Destination::Clipboard if content.len() <= LARGEST_COPY => Exported::ForClipboard(content),
        Destination::Clipboard if access == Access::Confined => Exported::Notice(say!(
            "This is too long for a terminal's clipboard. Copy the editor's text, or choose a smaller example."
        )),
        Destination::Clipboard => Exported::Notice(say!(
            "This is too long for a terminal's clipboard. Export it to a file."
        )),
        Destination::File(path) => Exported::Notice(match files::write(&path, content) {
            Ok(()) => say!("Wrote {name}.", name = files::name(&path)),
            Err(error) => FileError::at(&path, Cause::Unwritable(error.kind()))
                .to_string()
                .text(),
        }),
    }
}
