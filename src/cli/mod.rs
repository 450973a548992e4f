//! The command line. `docs/commands.md` is its manual.

mod arguments;
mod check;
mod console;
mod convert;
mod course;
mod equiv;
mod info;
mod manual;
mod parse;
mod pump;
mod run;
mod sheet;
mod steps;
mod tutor;
mod words;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};
use console::{Console, Outcome};

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let exit = Console::new(&arguments.global).and_then(|console| dispatch(arguments, &console));
    exit.unwrap_or_else(|failure| {
        console::tell(&failure.message);
        failure.exit
    })
    .into()
}

fn dispatch(arguments: Arguments, console: &Console) -> Outcome {
    match arguments.command {
        None => tutor::open(arguments.file, arguments.word, &arguments.global, console),
        Some(Command::Run(own)) => run::main(own, console),
        Some(Command::Info(own)) => info::main(&own, console),
        Some(Command::Words(own)) => words::main(&own, console),
        Some(Command::Steps(own)) => steps::main(own, console),
        Some(Command::Parse(own)) => parse::main(&own, console),
        Some(Command::Convert(own)) => convert::main(&own, console),
        Some(Command::Equiv(own)) => equiv::main(&own, console),
        Some(Command::Pump(own)) => pump::main(&own, console),
        Some(Command::Exercises(_)) => course::list(console),
        Some(Command::Practise(own)) => tutor::practise(&own, &arguments.global, console),
        Some(Command::Check(own)) => check::main(&own, console),
        Some(Command::Sheet(own)) => sheet::main(&own, console),
        Some(Command::Pack(own)) => course::pack(&own, console),
        Some(Command::Completions(own)) => manual::completions(&own, console),
        Some(Command::Man(_)) => manual::man(console),
    }
}
