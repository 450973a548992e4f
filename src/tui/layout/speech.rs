//! What the Steps pane says in words, by the part that each sentence plays.

use super::sheet::key_name;
use crate::engine::Kind;
use crate::figure::{Figure, Ink, Text, Words};
use crate::lesson::catalogue::{Algorithm, Input};
use crate::lesson::{Choice, Status};
use crate::say;
use crate::tui::access::Access;
use crate::tui::keys::action::{Action, Course};
use crate::tui::state::bench::Bench;
use crate::tui::state::viewport::Pane;
use crate::tutor::Attempt;
use crate::tutor::grading::Activity;
use crate::tutor::session::{Reply, Scene, View};

/// What came before the question. It is the first thing to be shortened.
#[derive(Default)]
pub struct Lead {
    pub full: Text,
    pub brief: Text,
    /// Whether it sets the scene, and is not merely the reason for a step that the learner has got right.
    pub is_introduction: bool,
}

/// Where an answer is given.
pub struct Form<'a> {
    pub choices: &'a [Choice],
    pub placeholder: &'static str,
}

/// The fields are in their order on the screen.
#[derive(Default)]
pub struct Speech<'a> {
    pub lead: Lead,
    /// The sentence of the step, the question or the verdict.
    pub main: Vec<Text>,
    pub form: Option<Form<'a>>,
    pub feedback: Vec<Text>,
    /// What may be scrolled out of view without harm: earlier hints, and the idea of a solution.
    pub afterword: Vec<Text>,
    pub mistakes: Option<&'a Figure>,
    /// The one thing to do next.
    pub instruction: Text,
}

impl<'a> Speech<'a> {
    pub fn of(bench: &'a Bench, access: Access) -> Self {
        let mut speech = Self::default();
        if let Some(view) = bench.view() {
            speech.tell_view(bench, view);
        }
        if let Some(refusal) = bench.playback().refusal() {
            speech.main.push(refusal.clone());
        }
        if let Some(obstacle) = obstacle(bench, access) {
            speech.main = obstacle;
        } else if let Some(view) = bench.view() {
            speech.instruction = instruction(bench, view);
        }
        if let Some(work) = bench.work()
            && bench.is_design()
            && !bench.is_solved()
            && bench.view().is_none_or(|view| view.step == 0)
        {
            speech.add_hints(&work.hints(), work.has_more_hints());
        }
        speech
    }

    fn tell_view(&mut self, bench: &Bench, view: &'a View) {
        if let Some(notice) = &view.notice {
            self.main
                .push(Text::inked("! ", Ink::Strong) + notice.clone());
        }
        let sentence = view.frame.text.clone();
        match &view.scene {
            Scene::Watching if bench.is_exam() => self
                .main
                .push(say!("Kleene marks your answer when you hand the exam in.")),
            Scene::DeadEnd | Scene::Finished { .. } if bench.is_exam() => {
                self.main.push(say!("This task has no more questions."))
            }
            Scene::Watching => self.main.push(result_sign(view.status) + sentence),
            Scene::Reviewing => self.main.push(sentence),
            Scene::DeadEnd => self.main.push(cross() + sentence),
            Scene::Asking {
                question,
                introduction,
                hints,
            } => {
                if let Some(introduction) = introduction {
                    self.lead.full = introduction.clone();
                    self.lead.is_introduction = true;
                }
                self.main.push(sentence.tinted(Ink::Strong));
                self.form = Some(Form {
                    choices: &question.choices,
                    placeholder: question.format,
                });
                if let Some(reply) = &view.reply {
                    self.tell_reply(reply);
                }
                self.add_hints(hints, true);
            }
            Scene::Finished { summary, mistakes } => {
                self.main.push(sentence);
                self.feedback.push(closing_sentence(bench, view, summary));
                if let Some(work) = bench.work().filter(|work| !work.framing().idea.is_empty()) {
                    self.afterword.push(
                        Text::faint("The idea of Kleene's solution: ")
                            + work.framing().idea.clone(),
                    );
                }
                self.mistakes = mistakes.as_ref();
            }
        }
    }

    fn tell_reply(&mut self, reply: &Reply) {
        match reply {
            Reply::Right(reason) => {
                self.lead.full = tick() + reason.clone();
                self.lead.brief = tick() + say!("Correct.");
            }
            Reply::Shown { answer, reason } => {
                self.lead.brief = Text::faint("Shown: ") + answer.text();
                self.lead.full = say!("{shown}. {reason}", shown = self.lead.brief, reason);
            }
            Reply::Wrong(why) => self.feedback.push(cross() + why.clone()),
            Reply::Aside(aside) => self.feedback.push(aside.clone()),
        }
    }

    /// The newest comes first, where it cannot be pushed out of view. A design's very last hint is in its verdict.
    fn add_hints(&mut self, hints: &[Text], has_newest: bool) {
        let mut newest_first = hints.iter().rev().cloned();
        if has_newest && let Some(newest) = newest_first.next() {
            self.feedback.push(newest);
        }
        self.afterword.extend(newest_first);
    }
}

fn closing_sentence(bench: &Bench, view: &View, summary: &Text) -> Text {
    if is_wholly_shown(bench, view) {
        return say!(
            "Kleene took every step, so this exercise does not count as done. It will come back."
        );
    }
    Text::inked("✓ Done. ", Ink::Good) + summary.clone()
}

pub fn is_wholly_shown(bench: &Bench, view: &View) -> bool {
    !bench.is_workbench() && view.attempt.as_ref().is_some_and(Attempt::is_wholly_shown)
}

/// What stands between the text and its steps, if anything does.
fn obstacle(bench: &Bench, access: Access) -> Option<Vec<Text>> {
    if !bench.has_editor() {
        return None;
    }
    if bench.is_untouched() {
        return Some(vec![if bench.is_exam() {
            say!("Type your answer in the editor.")
        } else if bench.is_design() {
            say!("Type your answer in the editor. Kleene checks it as you type.")
        } else {
            say!(
                "Type or paste a grammar, an automaton, a regular expression or a language. F1 shows examples."
            )
        }]);
    }
    let document = bench.document();
    if let Some(problem) = document.problems().first() {
        let (line, _) = problem.span.place(document.text());
        let label = say!("✗ Line {line}:", line).tinted(Ink::Bad);
        return Some(vec![
            say!("{label} {cause}", label, cause = problem.cause),
            problem.remedy.text(),
        ]);
    }
    if bench.lacks_input() {
        return Some(vec![missing_input(bench, access)]);
    }
    None
}

fn missing_input(bench: &Bench, access: Access) -> Text {
    let key = match bench.viewport.focus() {
        Pane::Input => return input_request(bench.algorithm(), access),
        Pane::Editor => key_name("Tab"),
        Pane::Steps | Pane::History => key_name("w"),
    };
    match bench.algorithm().input {
        Input::Other => say!("Press {key} and type the second language.", key),
        Input::Written(prompt) => say!(
            "Press {key} and type the input, such as {example}.",
            key,
            example = prompt.example
        ),
        Input::Text => say!("Press {key} and type the text to work on.", key),
        Input::Nothing | Input::Word | Input::Family => {
            say!("Press {key} and type a word to test.", key)
        }
    }
}

/// Asks for the input of an algorithm.
pub fn input_request(algorithm: &Algorithm, access: Access) -> Text {
    match algorithm.input {
        Input::Nothing | Input::Word => say!("Type a word. For the empty word, type eps."),
        Input::Text if algorithm.kinds.contains(&Kind::Grammar) => {
            say!("Type a derivation, such as S => aSb => ab.")
        }
        Input::Text if algorithm.kinds == [Kind::Pcp] => {
            say!("Type the numbers of the dominoes, such as 2 1 1 3.")
        }
        Input::Text => say!("Type the text to search."),
        Input::Written(prompt) => prompt.request.text(),
        Input::Family => say!("Type a word in terms of the pumping length p, such as a^p b^p."),
        Input::Other if access == Access::Confined => say!(
            "Type the second language: a regular expression or set notation. You can also paste a grammar or an automaton."
        ),
        Input::Other => say!(
            "Type the second language: a regular expression, set notation or the name of a file. You can also paste a grammar or an automaton."
        ),
    }
}

fn instruction(bench: &Bench, view: &View) -> Text {
    let enter = key_name("Enter");
    if bench.is_exam()
        && matches!(
            view.scene,
            Scene::Watching | Scene::DeadEnd | Scene::Finished { .. }
        )
    {
        return say!(
            "Press {key} to go to another task.",
            key = key_name("Ctrl+N")
        );
    }
    if bench.is_solved()
        && let Some(key) = bench.keyboard().key_for(Action::Course(Course::Next))
    {
        return say!("Press {key} for the next exercise.", key = key_name(key));
    }
    match view.scene {
        Scene::Watching => watching_instruction(bench, view),
        Scene::Asking { .. } => Text::default(),
        Scene::Reviewing if view.is_completed => Text::default(),
        Scene::Reviewing => say!("Press {enter} to go back to the question.", enter),
        Scene::DeadEnd => say!("Press {enter} to take your last step back.", enter),
        Scene::Finished { .. } => say!("Press {enter} to close the practice.", enter),
    }
}

fn watching_instruction(bench: &Bench, view: &View) -> Text {
    let is_editing =
        matches!(bench.viewport.focus(), Pane::Editor | Pane::Input) && bench.is_editable();
    let is_at_end = view.status.is_some() || !view.has_steps();
    let next_step = || say!("Press {key} for the next step.", key = key_name("→"));
    match bench.activity() {
        Some(Activity::Answer) => say!("Press {key} to go on answering.", key = key_name("F4")),
        Some(Activity::Design) if is_at_end && !is_editing => {
            say!(
                "Press {key} to go back to your answer.",
                key = key_name("Esc")
            )
        }
        _ if is_at_end => Text::default(),
        Some(Activity::Design) if is_editing => say!(
            "Press {key} to see why, step by step.",
            key = key_name("F4")
        ),
        Some(Activity::Design | Activity::Watch) => next_step(),
        None if is_editing => say!(
            "Press {key} to leave the editor and see the steps.",
            key = key_name("Esc")
        ),
        None if view.step == 0 => next_step(),
        None => Text::default(),
    }
}

fn result_sign(status: Option<Status>) -> Text {
    match status {
        Some(Status::Yes) => tick(),
        Some(Status::No | Status::Lost) => cross(),
        Some(Status::Done | Status::Undecided) | None => Text::default(),
    }
}

fn tick() -> Text {
    Text::inked("✓ ", Ink::Good)
}

fn cross() -> Text {
    Text::inked("✗ ", Ink::Bad)
}
