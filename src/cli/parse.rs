//! `kleene parse`

use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::Console;
use super::failure::{Failure, Outcome};
use crate::engine::grammar::Grammar;
use crate::engine::grammar::earley::Recogniser;
use crate::engine::grammar::forest::Forest;
use crate::engine::grammar::tree::{Side, Tree};
use crate::engine::{Alphabet, Model, Word};
use crate::figure::Block;
use crate::lesson::describe;
use crate::lesson::grammar::require_context_free;
use crate::lesson::grammar::{Show, trees};
use crate::say;

/// Nobody looks at more trees in one go, and `--skip` reaches the later ones.
const MOST_SHOWN: i64 = 1000;

/// Count and draw the parse trees of a word
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  kleene parse sums.cfg 'x+y*z'\n  kleene parse sums.cfg 'x+x+x+x' --skip 2 --count 3"
)]
pub struct Parse {
    /// A file with a grammar. - is standard input
    file: PathBuf,
    /// The word. '' or eps is the empty word
    #[arg(allow_negative_numbers = true)]
    word: String,
    /// Show this many trees, the smallest first
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u16).range(..=MOST_SHOWN))]
    count: u16,
    /// Leave out this many trees at the beginning
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip: usize,
}

pub fn main(parse: &Parse, console: &Console) -> Outcome {
    let model = console.load_language(&parse.file)?;
    require_context_free(&model)?;
    let Model::Grammar(grammar) = model else {
        return Err(Failure::NoGrammar);
    };
    let letters = console.letters_of(&parse.word, grammar.alphabet());
    if let Some(foreign) = letters
        .iter()
        .find(|name| grammar.alphabet().find(name).is_none())
    {
        console.note(&format!("The letter {foreign} is not in the alphabet."));
    }
    let grammar = grammar.widened(&Alphabet::new(&letters));
    let word: Word = letters
        .iter()
        .filter_map(|name| grammar.alphabet().find(name))
        .collect();
    let forest = Forest::new(&Recogniser::new(&grammar), &word)?;
    let count = forest.count();
    let mut shown = Vec::new();
    let last = parse.skip.saturating_add(parse.count.into());
    for (index, tree) in forest.trees().take(last).enumerate() {
        match tree {
            Ok(tree) if index >= parse.skip => shown.push(tree),
            Ok(_) => {}
            Err(limit) => console.note(&format!(
                "No more trees are shown. {}",
                describe::limit(limit).plain()
            )),
        }
    }
    if console.json {
        let derivations: Vec<Value> = shown
            .iter()
            .map(|tree| derivations_json(&grammar, tree, console))
            .collect();
        console.print_json(
            json!({ "trees": trees::count_json(&count), "derivations": derivations }),
        )?;
    } else {
        let mut blocks = vec![Block::Paragraph(trees::count_sentence(
            &grammar, &word, &count,
        ))];
        for (index, tree) in shown.iter().enumerate() {
            blocks.push(Block::Heading(say!(
                "Tree {number}",
                number = parse.skip + index + 1
            )));
            blocks.extend(
                trees::tree_figures(&grammar, tree).map(|figure| Block::Figures(vec![figure])),
            );
        }
        console.print(&console.document(blocks))?;
    }
    Ok(count.exceeds(0).into())
}

fn derivations_json(grammar: &Grammar, tree: &Tree, console: &Console) -> Value {
    let derivation = |side| console.plain(&Show(grammar).derivation(tree, side));
    json!({ "leftmost": derivation(Side::Leftmost), "rightmost": derivation(Side::Rightmost) })
}
