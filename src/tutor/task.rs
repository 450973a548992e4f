//! What an exercise asks for, and the lesson or the brief that comes of it.

use serde::Deserialize;

use super::files::{FileError, Loaded, ModelFile, Opened, unindented};
use super::function::Function;
use crate::engine::pumping::Lemma;
use crate::engine::{Kind, Model};
use crate::figure::{Figure, Words};
use crate::lesson::catalogue::{self, Algorithm, Input, Product};
use crate::lesson::distinguish::{self, bound};
use crate::lesson::task::choice::{self, Alternative, MultipleChoice};
use crate::lesson::task::claim::{self, FalseClaim};
use crate::lesson::task::classify::{self, Evidence};
use crate::lesson::task::design::{self, Brief};
use crate::lesson::task::words::{self, Request, Shape};
use crate::lesson::task::{self, Form, ambiguous};
use crate::lesson::{Convention, Refusal, Setup, Started, transducer};
use crate::notation::Context;
use crate::say;

/// An algorithm of the catalogue, which a pack names by its id.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "String")]
pub struct NamedAlgorithm(pub &'static Algorithm);

#[derive(Debug, thiserror::Error)]
#[error("There is no algorithm {0:?}. `kleene steps` lists the algorithms.")]
pub struct UnknownAlgorithm(String);

impl TryFrom<String> for NamedAlgorithm {
    type Error = UnknownAlgorithm;

    fn try_from(id: String) -> Result<Self, UnknownAlgorithm> {
        catalogue::find(&id).map(Self).ok_or(UnknownAlgorithm(id))
    }
}

impl std::ops::Deref for NamedAlgorithm {
    type Target = Algorithm;

    fn deref(&self) -> &Algorithm {
        self.0
    }
}

/// What the learner has to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Make {
    Dfa,
    Nfa,
    Regex,
    Grammar,
    GeneralGrammar,
    Pda,
    Tm,
    Mealy,
    Moore,
}

impl Make {
    pub fn kind(self) -> Kind {
        match self {
            Self::Dfa | Self::Nfa => Kind::Fa,
            Self::Regex => Kind::Regex,
            Self::Grammar => Kind::Grammar,
            Self::GeneralGrammar => Kind::GeneralGrammar,
            Self::Pda => Kind::Pda,
            Self::Tm => Kind::Tm,
            Self::Mealy => Kind::Mealy,
            Self::Moore => Kind::Moore,
        }
    }

    /// The model that the template gives once its comment is no comment.
    fn example(self) -> Option<Model> {
        let text = self.starter().replace("// ", "");
        model("example", &text, Some(self.kind())).ok()
    }

    fn starter(self) -> &'static str {
        match self {
            Self::Dfa => "// q0, a -> q1\nstart: q0\naccept:\n",
            Self::Nfa => "// q0, a -> q1 | q2\nstart: q0\naccept:\n",
            Self::Regex => "// (a|b)*c, eps\n",
            Self::Grammar => "// S -> xS | Ty | eps\n",
            Self::GeneralGrammar => "// S -> xST | y\n// yT -> Ty\n",
            Self::Pda => "// p, a, Z -> q, AZ\nstart: p\naccept:\nstack: Z\n",
            Self::Tm => "// p, a -> q, x, R\nstart: p\naccept:\n",
            Self::Mealy => "// p, a -> q / x\nstart: p\n",
            Self::Moore => "// p, a -> q\nstart: p\np / eps\n",
        }
    }
}

/// A task whose answer is a grammar or a machine. Every text is in the ordinary notation.
#[derive(Clone, Deserialize)]
pub struct Build {
    pub make: Make,
    #[serde(default)]
    pub forms: Vec<Form>,
    /// What is converted or repaired.
    #[serde(default)]
    pub given: String,
    /// A conversion may leave it out, since `given` states it.
    #[serde(default)]
    pub language: String,
    /// With it, the outputs are marked and not the language. A Mealy or a Moore machine does not need it.
    pub function: Option<Function>,
    pub starter: Option<String>,
    pub solution: String,
    /// Plausible answers that must be refused.
    #[serde(default)]
    pub wrong: Vec<String>,
}

/// A run of an algorithm on a given model.
#[derive(Clone, Deserialize)]
pub struct Steps {
    pub algorithm: NamedAlgorithm,
    pub given: String,
    #[serde(default)]
    pub input: String,
    /// It is added to the learner's.
    pub convention: Option<Convention>,
}

/// The smallest class of a language, with Kleene's own evidence as text.
#[derive(Clone, Deserialize)]
pub enum Claim {
    Regular { expression: String },
    ContextFree { grammar: String, word: String },
    Neither { word: String },
}

/// `docs/exercises.md` describes each task.
#[derive(Clone, Deserialize)]
pub enum Task {
    /// Something to read, and a worked example to watch.
    Lesson(Steps),
    Steps(Steps),
    Design(Build),
    Convert(Build),
    Repair(Build),
    Words {
        given: String,
        #[serde(default)]
        inside: Vec<Shape>,
        #[serde(default)]
        outside: Vec<Shape>,
    },
    /// Two leftmost derivations of one word.
    Ambiguous {
        given: String,
    },
    Pump {
        given: String,
        lemma: Lemma,
        word: String,
        /// One round of the game, for a word that cannot be written in terms of p.
        #[serde(default)]
        game_only: bool,
        /// It is added to the learner's.
        convention: Option<Convention>,
    },
    /// So many pairwise distinguishable words, and suffixes that tell them apart.
    LowerBound {
        given: String,
        states: usize,
    },
    /// An infinite family of words, and a suffix that tells any two apart. These two are Kleene's own answer.
    NotRegular {
        given: String,
        family: String,
        suffix: String,
    },
    Classify {
        given: String,
        class: Claim,
    },
    TrueClaim {
        reasons: Vec<Alternative>,
    },
    FalseClaim(FalseClaim),
    Choose {
        questions: Vec<MultipleChoice>,
    },
}

/// Reads the text of one field of an exercise. Messages call it by the name of the `field`.
pub fn read_field(
    field: &str,
    text: &str,
    kind: Option<Kind>,
    context: &Context,
) -> Result<Loaded, FileError> {
    ModelFile::from(Opened::typed(field, unindented(text))).read_as(kind, context)
}

/// The model in a field that has no context.
pub fn model(field: &str, text: &str, kind: Option<Kind>) -> Result<Model, FileError> {
    Ok(read_field(field, text, kind, &Context::default())?.model)
}

impl From<FileError> for Refusal {
    fn from(error: FileError) -> Self {
        Self::Input(error.to_string().text())
    }
}

impl Claim {
    fn evidence(&self) -> Result<Evidence, FileError> {
        Ok(match self {
            Self::Regular { expression } => Evidence::Regular {
                expression: model("expression", expression, Some(Kind::Regex))?,
            },
            Self::ContextFree { grammar, word } => Evidence::ContextFree {
                grammar: model("grammar", grammar, Some(Kind::Grammar))?,
                word: word.clone(),
            },
            Self::Neither { word } => Evidence::Neither { word: word.clone() },
        })
    }
}

impl Steps {
    fn start(&self, mut setup: Setup) -> Started {
        setup.input.clone_from(&self.input);
        if self.algorithm.input == Input::Other {
            setup.other = Some(model("input", &self.input, None)?);
        }
        self.algorithm.start(&setup)
    }
}

impl Build {
    /// Present if the task asks for a function.
    pub fn function(&self) -> Option<Function> {
        if Kind::WITH_OUTPUT.contains(&self.make.kind()) {
            return Some(self.function.clone().unwrap_or_default());
        }
        self.function.clone()
    }

    /// `converted` states the function in place of the solution.
    fn brief_of_function(
        &self,
        function: &Function,
        converted: Option<&str>,
    ) -> Result<Brief, FileError> {
        let solution = model("solution", &self.solution, Some(self.make.kind()))?;
        let reference = match converted {
            Some(given) => model("given", given, None)?,
            None => solution.clone(),
        };
        let inputs = function.inputs(&reference)?;
        Ok(Brief::for_function(
            reference,
            inputs,
            solution,
            self.forms.clone(),
        ))
    }

    fn brief(&self, language: Model) -> Result<Brief, FileError> {
        let mut forms = self.forms.clone();
        if self.make == Make::Dfa && !forms.contains(&Form::Deterministic) {
            forms.push(Form::Deterministic);
        }
        let solution = model("solution", &self.solution, Some(self.make.kind()))?;
        let brief = Brief::new(language, solution, forms).with_example(self.make.example());
        // The model that is to be repaired may have letters that the language never uses.
        Ok(match model("given", &self.given, Some(self.make.kind())) {
            Ok(given) => brief.allowing_letters_of(&given),
            Err(_) => brief,
        })
    }
}

impl Task {
    /// What `kleene exercises` calls this kind of task.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Lesson(_) => "lesson",
            Self::Steps(steps) if steps.algorithm.product == Product::Derivation => "derive",
            Self::Ambiguous { .. } => "derive",
            Self::Steps(_) => "steps",
            Self::Design(_) => "design",
            Self::Convert(_) => "convert",
            Self::Repair(_) => "repair",
            Self::Words { .. } => "words",
            Self::Pump { .. } => "pump",
            Self::LowerBound { .. } | Self::NotRegular { .. } => "prove",
            Self::Classify { .. } => "classify",
            Self::TrueClaim { .. } | Self::FalseClaim(_) => "claim",
            Self::Choose { .. } => "choose",
        }
    }

    pub fn is_repair(&self) -> bool {
        matches!(self, Self::Repair(_))
    }

    /// Present if the answer is a grammar or a machine.
    pub fn build(&self) -> Option<&Build> {
        if let Self::Design(build) | Self::Convert(build) | Self::Repair(build) = self {
            Some(build)
        } else {
            None
        }
    }

    /// Present if the task runs an algorithm of the catalogue.
    pub fn steps(&self) -> Option<&Steps> {
        if let Self::Lesson(steps) | Self::Steps(steps) = self {
            Some(steps)
        } else {
            None
        }
    }

    /// What the learner is shown; nothing for a design.
    pub fn given(&self) -> String {
        unindented(match self {
            Self::Lesson(steps) | Self::Steps(steps) => &steps.given,
            Self::Design(build) | Self::Convert(build) | Self::Repair(build) => &build.given,
            Self::Words { given, .. }
            | Self::Ambiguous { given }
            | Self::Pump { given, .. }
            | Self::LowerBound { given, .. }
            | Self::NotRegular { given, .. }
            | Self::Classify { given, .. } => given,
            Self::TrueClaim { .. } | Self::FalseClaim(_) | Self::Choose { .. } => "",
        })
    }

    /// What the editor begins with.
    pub fn starter(&self) -> String {
        let (Self::Design(build) | Self::Convert(build)) = self else {
            return self.given();
        };
        match &build.starter {
            Some(text) => unindented(text) + "\n",
            None => build.make.starter().into(),
        }
    }

    /// What is to be converted, as a figure.
    pub fn shown(&self) -> Option<Figure> {
        let Self::Convert(build) = self else {
            return None;
        };
        let given = model("given", &build.given, None).ok()?;
        Some(design::shown(&given).titled("given"))
    }

    /// The learner's convention without what would make this another task, and with the task's own.
    fn convention(&self, learners: Convention) -> Convention {
        let standard = Convention::default();
        let mut kept = Convention {
            cnf: standard.cnf,
            triples: standard.triples,
            ..learners
        };
        // A row of configurations in the exercise must be read as its author wrote it.
        if self
            .steps()
            .is_some_and(|steps| steps.algorithm.input == catalogue::CONFIGURATIONS)
        {
            kept.stack_top = standard.stack_top;
        }
        // A worked example uses the letters that its text explains.
        if matches!(self, Self::Lesson(_)) {
            kept.pumping = standard.pumping;
        }
        let of_task = if let Self::Pump { convention, .. } = self {
            *convention
        } else {
            self.steps().and_then(|steps| steps.convention)
        };
        match of_task {
            Some(of_task) => kept.with_presets_of(of_task),
            None => kept,
        }
    }

    /// The lesson of a task that is answered step by step.
    pub fn start(&self, convention: Convention) -> Started {
        let convention = self.convention(convention);
        // A claim and a choice have no given model.
        let setup = || -> Result<Setup, Refusal> {
            let given = model("given", &self.given(), None)?;
            if self.steps().is_none() {
                transducer::require_language(&given)?;
            }
            Ok(Setup::new(given, "", convention))
        };
        match self {
            Self::Lesson(steps) | Self::Steps(steps) => steps.start(setup()?),
            Self::Words {
                inside, outside, ..
            } => words::start(&setup()?, &Request::list(inside, outside)),
            Self::Ambiguous { .. } => ambiguous::start(&setup()?),
            Self::Pump {
                lemma,
                word,
                game_only: true,
                ..
            } => task::pumping_game(&setup()?, *lemma, word),
            Self::Pump { lemma, word, .. } => task::pumping_proof(&setup()?, *lemma, word),
            Self::LowerBound { states, .. } => bound::with_states(&setup()?.model, *states),
            Self::NotRegular { family, suffix, .. } => distinguish::family::start(&Setup {
                input: format!("{family}; {suffix}"),
                ..setup()?
            }),
            Self::Classify { class, .. } => classify::start(&setup()?, &class.evidence()?),
            Self::TrueClaim { reasons } => claim::start_true(reasons),
            Self::FalseClaim(written) => claim::start_false(written),
            Self::Choose { questions } => choice::start(questions),
            Self::Design(_) | Self::Convert(_) | Self::Repair(_) => {
                Err(Refusal::Input(say!("This task has no steps.")))
            }
        }
    }

    /// What an answer is marked against, if it is a grammar or a machine. It fails if the exercise is broken.
    pub fn brief(&self) -> Option<Result<Brief, FileError>> {
        let build = self.build()?;
        if let Some(function) = build.function() {
            let mut converted = None;
            if matches!(self, Self::Convert(_)) {
                converted = Some(build.given.as_str());
            }
            return Some(build.brief_of_function(&function, converted));
        }
        let language = if matches!(self, Self::Convert(_)) {
            model("given", &build.given, None)
        } else {
            model("language", &build.language, None)
        };
        Some(language.and_then(|language| build.brief(language)))
    }
}
