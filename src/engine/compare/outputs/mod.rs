//! Compares the outputs of two machines on a set of inputs, and says what was established.
//!
//! Two transducers are compared exactly, if the inputs are regular by their form. Otherwise the inputs are tried one by
//! one, shortest first.

mod exact;
#[cfg(test)]
mod tests;

use super::Effort;
use crate::engine::fa::dfa::Dfa;
use crate::engine::fa::{Fa, Move};
use crate::engine::transducer::{Situation, Transducer};
use crate::engine::{Alphabet, Budget, Kind, Letter, Limit, Model, State, States, Verdict, Word};

/// Listing an input and preparing its two runs takes about as long as this many steps of a machine.
const STEPS_PER_INPUT: usize = 200;

/// It stands for a blank inside an output, so that the two machines need not have the same name for it.
const BLANK: &str = "_";

/// What a machine makes of one input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Output {
    Written(String),
    /// A transducer has no move here.
    Stuck(Situation),
    /// A Turing machine is proved never to halt.
    Endless,
    /// The machine cannot be given this input. The blank of a Turing machine, for one, is no letter.
    ForeignLetter,
    Unknown(Limit),
}

impl Output {
    pub fn text(&self) -> Option<&str> {
        if let Self::Written(text) = self {
            Some(text)
        } else {
            None
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OutputComparison {
    /// Proved for all inputs, which lead the two transducers to these pairs of states only.
    Equal { pairs: Vec<[State; 2]> },
    /// There are only finitely many inputs, and all were tried.
    AllTried { count: usize },
    /// Every input of at most this length was tried.
    Agree { length: usize },
    /// The first input with different outputs, or with an output on one side only.
    Different(Word),
    /// `input` is the one on which the first machine has reached the limit.
    Unknown { limit: Limit, input: Option<Word> },
}

/// Two Mealy, Moore or Turing machines, and the inputs on which they are compared.
#[derive(Clone, Debug)]
pub struct Functions {
    /// Each has the letters of the inputs.
    pub machines: [Model; 2],
    inputs: Model,
}

/// One machine's output, and the steps that it took.
struct Trial {
    output: Output,
    work: usize,
}

type Compute<'a> = Box<dyn Fn(&[Letter]) -> Trial + 'a>;

impl Functions {
    /// `inputs` has a language.
    pub fn new(machines: [&Model; 2], inputs: &Model) -> Self {
        let with_letters = |model: &Model| match model {
            Model::Tm(machine) => Model::Tm(machine.over(inputs.alphabet())),
            other => other.widened(inputs.alphabet()),
        };
        Self {
            machines: machines.map(with_letters),
            inputs: inputs.clone(),
        }
    }

    /// On all words over the letters of both machines.
    pub fn on_all_words(first: &Model, second: &Model) -> Self {
        let (alphabet, _) = first.alphabet().widened(second.alphabet());
        Self::new([first, second], &all_words(&alphabet))
    }

    /// That of the inputs.
    pub fn alphabet(&self) -> &Alphabet {
        self.inputs.alphabet()
    }

    /// Beside a Mealy machine, the output of a Moore machine's start state does not count, as in the textbooks.
    /// This is that output, unless it is empty.
    pub fn skipped_output(&self) -> Option<&str> {
        let has_mealy = self
            .machines
            .iter()
            .any(|model| model.kind() == Kind::Mealy);
        if !has_mealy {
            return None;
        }
        let transducers = self.machines.iter().filter_map(Model::transducer);
        transducers
            .map(Transducer::first_output)
            .find(|output| !output.is_empty())
    }

    /// What counts of the output that `machine` writes before it reads a letter.
    pub fn first_output<'a>(&self, machine: &'a Transducer) -> &'a str {
        match self.skipped_output() {
            Some(_) => "",
            None => machine.first_output(),
        }
    }

    /// The two outputs as they are compared. `steps` bounds the run of a Turing machine.
    pub fn outputs(&self, input: &[Letter], steps: Limit) -> [Output; 2] {
        let machines = self.machines.each_ref();
        machines.map(|model| self.computer(model, steps)(input).output)
    }

    fn computer<'a>(&'a self, model: &'a Model, steps: Limit) -> Compute<'a> {
        let compute = self.computer_in_its_letters(model, steps);
        Box::new(
            move |input| match self.alphabet().translated(input, model.alphabet()) {
                Some(word) => compute(&word),
                None => Trial {
                    output: Output::ForeignLetter,
                    work: 0,
                },
            },
        )
    }

    fn computer_in_its_letters<'a>(&'a self, model: &'a Model, steps: Limit) -> Compute<'a> {
        if let Model::Tm(machine) = model {
            let compute = machine.computer(steps);
            return Box::new(move |word| {
                let computation = compute(word);
                let output = match computation.decision.verdict {
                    Verdict::Accept | Verdict::Reject => {
                        Output::Written(machine.output(&computation.last, BLANK))
                    }
                    Verdict::Loops => Output::Endless,
                    Verdict::Unknown(limit) => Output::Unknown(limit),
                };
                let work = computation.decision.work;
                Trial { output, work }
            });
        }
        Box::new(move |word| Trial {
            output: match model.transducer() {
                Some(machine) => self.translation(machine, word),
                None => Output::ForeignLetter,
            },
            work: word.len(),
        })
    }

    fn translation(&self, machine: &Transducer, word: &[Letter]) -> Output {
        let mut translation = match machine.translate(word) {
            Ok(translation) => translation,
            Err(limit) => return Output::Unknown(limit),
        };
        if let Some(situation) = translation.missing_move {
            return Output::Stuck(situation);
        }
        let skipped = machine.first_output().len() - self.first_output(machine).len();
        Output::Written(translation.written.split_off(skipped))
    }

    pub fn compare(&self, effort: Effort, steps: Limit) -> OutputComparison {
        if let [Some(first), Some(second)] = self.machines.each_ref().map(Model::transducer)
            && let Some(Ok(inputs)) = self.inputs.automaton()
            && let Ok(inputs) = Dfa::within(&inputs, effort.subset_pairs())
        {
            let first_outputs = [first, second].map(|machine| self.first_output(machine));
            let inputs = inputs.minimal().to_fa();
            return exact::compare(
                [first, second],
                first_outputs,
                &inputs,
                effort.subset_pairs(),
            );
        }
        self.try_inputs(effort, steps)
    }

    fn try_inputs(&self, effort: Effort, steps: Limit) -> OutputComparison {
        let run = effort.machine_run(steps);
        let computers = self
            .machines
            .each_ref()
            .map(|model| self.computer(model, run));
        let mut budget = Budget::new(Limit::Steps(effort.word_tests().most()));
        let mut tried = Tried::default();
        for input in self.inputs.words(usize::MAX, effort.diagrams().most()) {
            let input = match input {
                Ok(input) => input,
                Err(limit) => return tried.until(limit),
            };
            tried.reach(input.len());
            let [first, second] = computers.each_ref().map(|compute| compute(&input));
            if let Output::Unknown(limit) = second.output {
                return tried.until(limit);
            }
            if let Output::Unknown(limit) = first.output {
                let input = Some(input);
                return OutputComparison::Unknown { limit, input };
            }
            if first.output.text() != second.output.text() {
                return OutputComparison::Different(input);
            }
            tried.count += 1;
            if let Err(limit) =
                budget.spend(STEPS_PER_INPUT + input.len() + first.work + second.work)
            {
                return tried.until(limit);
            }
        }
        OutputComparison::AllTried { count: tried.count }
    }
}

/// The inputs that have given equal outputs so far.
#[derive(Default)]
struct Tried {
    count: usize,
    /// That of the latest input.
    length: usize,
    /// All inputs up to this length have been tried, and there was at least one.
    complete_length: Option<usize>,
}

impl Tried {
    fn reach(&mut self, length: usize) {
        if length > self.length && self.count > 0 {
            self.complete_length = Some(length - 1);
        }
        self.length = length;
    }

    fn until(&self, limit: Limit) -> OutputComparison {
        match self.complete_length {
            Some(length) => OutputComparison::Agree { length },
            None => OutputComparison::Unknown { limit, input: None },
        }
    }
}

/// The language of all words over `alphabet`.
pub fn all_words(alphabet: &Alphabet) -> Model {
    let states = States::numbered(1).accepting_where(|_| true);
    let only = states.start();
    let moves = alphabet
        .letters()
        .map(|letter| Move::on(only, letter, only));
    Model::Fa(Fa::new(alphabet.clone(), states, moves))
}
