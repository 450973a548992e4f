//! The command line. `docs/commands.md` is its manual.

mod arguments;
mod check;
mod class;
mod confined;
mod console;
mod convert;
mod course;
mod document;
mod equiv;
mod failure;
mod info;
mod manual;
mod pack;
mod parse;
mod pump;
mod report;
mod run;
mod serve;
mod sheet;
mod steps;
mod table;
mod threads;
mod tutor;
mod words;

use clap::Parser;

use arguments::{Arguments, Command};
use console::Console;
use failure::{Exit, Outcome};

pub fn main() -> Exit {
    let arguments = Arguments::parse();
    threads::run_guarded(|| dispatch(arguments)).unwrap_or_else(|failure| {
        console::tell(&failure.to_string());
        failure.exit()
    })
}

fn dispatch(arguments: Arguments) -> Outcome {
    if arguments.confinement.confined {
        return confined::main(&arguments);
    }
    let console = &Console::new(&arguments.global);
    match arguments.command {
        None => tutor::open(arguments.file, arguments.word, &arguments.global, console),
        Some(Command::Run(command)) => run::main(command, console),
        Some(Command::Info(command)) => info::main(&command, console),
        Some(Command::Words(command)) => words::main(&command, console),
        Some(Command::Steps(command)) => steps::main(&command, console),
        Some(Command::Parse(command)) => parse::main(&command, console),
        Some(Command::Convert(command)) => convert::main(&command, console),
        Some(Command::Equiv(command)) => equiv::main(&command, console),
        Some(Command::Pump(command)) => pump::main(&command, console),
        Some(Command::Exercises(_)) => course::list(console),
        Some(Command::Practise(command)) => tutor::practise(&command, &arguments.global, console),
        Some(Command::Check(command)) => check::main(&command, console),
        Some(Command::Sheet(command)) => sheet::main(&command, console),
        Some(Command::Pack(command)) => pack::main(&command, console),
        Some(Command::Class(command)) => class::main(&command, &arguments.global, console),
        Some(Command::Serve(command)) => serve::main(&command, console),
        Some(Command::Completions(command)) => manual::completions(&command, console),
        Some(Command::Man(_)) => manual::man(console),
    }
}
