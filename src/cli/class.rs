//! `kleene class`

use std::path::{Path, PathBuf};

use serde_json::json;

use super::arguments::Global;
use super::console::Console;
use super::failure::{Exit, Failure, Outcome};
use super::report::{self, ClassReport};
use super::table::aligned;
use crate::class::roster::Roster;
use crate::class::{Admission, Class};
use crate::tutor::{Moment, files};

/// Make a class, give out its codes, or report on its homework
#[derive(clap::Subcommand)]
#[command(after_help = "\
Examples:
  kleene class new automata --roster students.csv --pack week-3
  kleene class add automata 'Grace Hopper'
  kleene class renew automata grace.hopper
  kleene class report automata --csv > points.csv")]
pub enum Classes {
    /// Make a class, and print a code for each student
    New {
        /// The folder for the class
        dir: PathBuf,
        /// A table of the students, with a column `name`
        #[arg(long, value_name = "FILE.csv")]
        roster: PathBuf,
    },
    /// Add students, and print their codes
    Add {
        /// The folder of the class
        dir: PathBuf,
        /// The names of the new students
        #[arg(value_name = "NAME", required_unless_present = "roster")]
        names: Vec<String>,
        /// Add the students of this table who are not in the class yet
        #[arg(long, value_name = "FILE.csv", conflicts_with = "names")]
        roster: Option<PathBuf>,
    },
    /// Give students new codes. The old codes stop working, and all work stays
    Renew {
        /// The folder of the class
        dir: PathBuf,
        /// The names that the students log in with
        #[arg(value_name = "NAME", required_unless_present = "all")]
        names: Vec<String>,
        /// Renew the code of every student
        #[arg(long, conflicts_with = "names")]
        all: bool,
    },
    /// Check class.ron, and list the homework as Kleene reads it
    Check {
        /// The folder of the class
        dir: PathBuf,
    },
    /// Print each student's points, and the commonest mistakes in each exercise
    Report(ClassReport),
}

pub fn main(command: &Classes, global: &Global, console: &Console) -> Outcome {
    match command {
        Classes::New { dir, roster } => create(dir, roster, &global.pack, console),
        Classes::Add { dir, names, roster } => {
            let mut class = Class::open(dir)?;
            let names = match roster {
                Some(roster) => newcomers(&class, roster, console)?,
                None => names.clone(),
            };
            print_codes(&class.add(&names)?, console)
        }
        Classes::Renew { dir, names, all } => {
            let mut class = Class::open(dir)?;
            let names = if *all { logins(&class) } else { names.clone() };
            print_codes(&class.renew(&names)?, console)
        }
        Classes::Check { dir } => check(&Class::open(dir)?, console),
        Classes::Report(request) => report::main(request, console),
    }
}

fn check(class: &Class, console: &Console) -> Outcome {
    let course = class.course()?;
    console.pass_on(&course.warnings);
    let mut rows = vec![
        ["homework", "deadline", "points", "task"]
            .map(String::from)
            .to_vec(),
    ];
    let mut tasks = Vec::new();
    for assignment in class.assignments(&course)? {
        let name = assignment.name.to_string();
        let deadline = assignment.deadline.to_string();
        if assignment.deadline.has_passed(Moment::now()) {
            console.note(&format!(
                "The deadline of {name} has passed, so its solutions can be seen."
            ));
        }
        for task in &assignment.tasks {
            rows.push(vec![
                name.clone(),
                deadline.clone(),
                task.points.to_string(),
                task.id.to_string(),
            ]);
            tasks.push(json!({
                "homework": name,
                "deadline": deadline,
                "id": task.id,
                "points": task.points.as_number(),
            }));
        }
    }
    let text = || {
        if tasks.is_empty() {
            return "The class file has no mistakes, and sets no homework.\n".into();
        }
        aligned(&rows)
    };
    console.answer(|| json!({ "tasks": tasks }), text)?;
    Ok(Exit::Yes)
}

fn create(folder: &Path, roster: &Path, packs: &[PathBuf], console: &Console) -> Outcome {
    let names = read_roster(roster, console)?;
    // A pack that does not open is refused before anything is written.
    console.course()?;
    let admissions = Class::create(folder, &names, packs)?;
    let exit = print_codes(&admissions, console)?;
    if !console.json {
        console.note(&format!(
            "Set the homework in {}, and start the server with `kleene serve {}`.",
            files::name(&Class::plan_file(folder)),
            files::name(folder),
        ));
    }
    Ok(exit)
}

fn read_roster(path: &Path, console: &Console) -> Result<Vec<String>, Failure> {
    let roster = Roster::open(path)?;
    console.pass_on(&roster.notes);
    Ok(roster.names)
}

/// The names on a roster that the class does not have yet.
fn newcomers(class: &Class, roster: &Path, console: &Console) -> Result<Vec<String>, Failure> {
    let (known, new): (Vec<String>, Vec<String>) = read_roster(roster, console)?
        .into_iter()
        .partition(|name| class.has_on_roster(name));
    if !known.is_empty() {
        console.note(&format!(
            "These names are in the class already, and keep their codes: {}.",
            known.join("; ")
        ));
    }
    Ok(new)
}

fn logins(class: &Class) -> Vec<String> {
    let students = class.students().iter();
    students.map(|student| student.name().to_string()).collect()
}

fn print_codes(admissions: &[Admission], console: &Console) -> Outcome {
    let as_json = |Admission { student, code }: &Admission| {
        json!({
            "name": student.name(),
            "code": code,
            "full_name": student.full_name(),
        })
    };
    let mut rows = vec![["name", "code", "on the roster"].map(String::from).to_vec()];
    for Admission { student, code } in admissions {
        let name = student.name().to_string();
        rows.push(vec![name, code.clone(), student.full_name().into()]);
    }
    console.answer(
        || json!({ "students": Vec::from_iter(admissions.iter().map(as_json)) }),
        || aligned(&rows),
    )?;
    if !console.json && !admissions.is_empty() {
        console.note(
            "Keep this list, and give each student their name and code. Kleene cannot show a code again.",
        );
    }
    Ok(Exit::Yes)
}
