//! `kleene run`

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::Console;
use super::failure::{Exit, Outcome};
use crate::engine::tm::{TapeSymbol, Tm};
use crate::engine::transducer::Transducer;
use crate::engine::{Alphabet, Decision, Kind, Letter, Limit, Model, Verdict, Word};
use crate::lesson::{describe, transducer, why_endless};
use crate::notation::{self, printable};
use crate::tutor::files;

/// Say for each word whether it is in the language, or give a machine's output for it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene run anbn.cfg aabb abb ''\n  kleene run anbn.cfg --words list.txt --json\n  \
     kleene run delay.mealy 1101"
)]
pub struct Run {
    /// A file with a grammar, a machine, an expression or a set. - is standard input
    file: PathBuf,
    /// The words. '' or eps is the empty word. Put -- before words that begin with -
    #[arg(
        value_name = "WORD",
        required_unless_present = "list",
        allow_negative_numbers = true
    )]
    words: Vec<String>,
    /// Read the words from this file, one a line. A blank line is the empty word
    #[arg(long = "words", value_name = "LIST")]
    list: Option<PathBuf>,
    /// Print a Turing machine's output as a third column, as in a terminal, also into a file or a pipe
    #[arg(long)]
    with_output: bool,
}

/// What is reported about one word.
struct Report {
    exit: Exit,
    /// It has `verdict`, and perhaps `steps` and `output`.
    fields: Value,
}

impl From<Decision> for Report {
    fn from(decision: Decision) -> Self {
        let mut fields = json!({ "verdict": name_of(decision.verdict) });
        if let Some(steps) = decision.steps {
            fields["steps"] = steps.into();
        }
        let exit = decision
            .verdict
            .member()
            .map_or(Exit::Undecided, Exit::from);
        Self { exit, fields }
    }
}

/// Reports on a word. It also gets the word as it is shown in notes.
type Runner<'a> = Box<dyn FnMut(&[Letter], &str) -> Report + 'a>;

pub fn main(run: Run, console: &Console) -> Outcome {
    let mut model = console.load(&run.file)?;
    let mut words = run.words;
    if let Some(list) = run.list {
        let list = files::open(&list)?;
        console.pass_on(&list.notes);
        words.extend(list.text.lines().map(str::to_owned));
    }
    let is_turing_machine = model.kind() == Kind::Tm;
    if is_turing_machine || model.transducer().is_some() {
        // A Turing machine may have moves on symbols that its alphabet does not list. A transducer gets stuck there.
        let letters = words
            .iter()
            .flat_map(|word| notation::word::symbols(&printable(word), model.alphabet()));
        model = model.widened(&Alphabet::new(letters));
    }
    // Scripts rely on the two columns of a Turing machine.
    let shows_output = !is_turing_machine || run.with_output || io::stdout().is_terminal();
    let mut runner = runner(&model, console);
    let mut exit = Exit::Yes;
    let mut results = Vec::new();
    for typed in &words {
        let word = read_word(typed, model.alphabet(), console);
        let shown = beginning(typed, console);
        let report = match &word {
            Some(word) if let Err(limit) = Limit::WORD.check(word.len()) => {
                noted(Decision::from(Err(limit)), &shown, console)
            }
            Some(word) => runner(word, &shown),
            None => Report::from(Decision {
                steps: is_turing_machine.then_some(0),
                ..Decision::from(Ok(false))
            }),
        };
        exit = exit.max(report.exit);
        if console.json {
            let is_empty = word.is_some_and(|word| word.is_empty());
            results.push(report.json(if is_empty { "" } else { typed }));
        } else {
            console.print(&report.line(typed, shows_output, console))?;
        }
    }
    if console.json {
        console.print_json(json!({ "results": results }))?;
    }
    Ok(exit)
}

impl Report {
    fn json(self, word: &str) -> Value {
        let mut result = json!({ "word": word });
        if let (Value::Object(all), Value::Object(fields)) = (&mut result, self.fields) {
            all.extend(fields);
        }
        result
    }

    fn line(&self, typed: &str, shows_output: bool, console: &Console) -> String {
        let verdict = self.fields["verdict"].as_str().unwrap_or_default();
        let word = console.word(typed);
        match self.fields["output"].as_str() {
            Some(output) if shows_output => {
                format!("{verdict}\t{word}\t{}\n", console.word(output))
            }
            _ => format!("{verdict}\t{word}\n"),
        }
    }
}

fn runner<'a>(model: &'a Model, console: &'a Console) -> Runner<'a> {
    if let Model::Tm(machine) = model {
        return turing_runner(machine, console);
    }
    if let Some(machine) = model.transducer() {
        return Box::new(|word, shown| translate(machine, word, shown, console));
    }
    let mut decide = model.decider(console.steps);
    Box::new(move |word, shown| noted(decide(word), shown, console))
}

fn turing_runner<'a>(machine: &'a Tm, console: &'a Console) -> Runner<'a> {
    let compute = machine.computer(console.steps);
    Box::new(move |word, shown| {
        let computation = compute(word);
        let mut report = noted(computation.decision, shown, console);
        match computation.decision.verdict {
            Verdict::Accept | Verdict::Reject => {
                let blank = machine.symbol(TapeSymbol::BLANK);
                report.fields["output"] = machine.output(&computation.last, blank).into();
            }
            Verdict::Loops => {
                if let Some(reason) = why_endless(machine, word, console.steps) {
                    console.note(&reason.plain());
                }
            }
            Verdict::Unknown(_) => {}
        }
        report
    })
}

fn translate(machine: &Transducer, word: &[Letter], shown: &str, console: &Console) -> Report {
    let translation = match machine.translate(word) {
        Ok(translation) => translation,
        Err(limit) => return noted(Decision::from(Err(limit)), shown, console),
    };
    if let Some(missing) = translation.missing_move {
        let why = transducer::Show(machine).missing_move(missing).plain();
        console.note(&format!("There is no output for {shown}. {why}"));
    }
    Report {
        exit: translation.output().is_some().into(),
        fields: transducer::run::json(&translation),
    }
}

/// Tells a note if a limit was reached.
fn noted(decision: Decision, shown: &str, console: &Console) -> Report {
    if let Verdict::Unknown(limit) = decision.verdict {
        let why = describe::limit(limit).plain();
        console.note(&format!("There is no answer for {shown}. {why}"));
    }
    decision.into()
}

/// `None`, with a note, if the word has a letter outside `alphabet`.
fn read_word(typed: &str, alphabet: &Alphabet, console: &Console) -> Option<Word> {
    let mut word = Word::new();
    for name in console.letters_of(typed, alphabet) {
        let Some(letter) = alphabet.find(&name) else {
            let word = beginning(typed, console);
            console.note(&format!(
                "{word} is rejected, because the letter {name} is not in the alphabet."
            ));
            return None;
        };
        word.push(letter);
    }
    Some(word)
}

/// Enough of a word to know it again in a note.
fn beginning(typed: &str, console: &Console) -> String {
    const LENGTH: usize = 60;
    console.word(typed).chars().take(LENGTH).collect()
}

fn name_of(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Accept => "accept",
        Verdict::Reject => "reject",
        Verdict::Loops => "loops",
        Verdict::Unknown(_) => "unknown",
    }
}
