//! `kleene --confined`: the course for someone who has no other rights on this machine.
//!
//! It runs no command, and never looks at the one that an SSH client has asked for.

use std::path::{Path, PathBuf};

use super::arguments::Arguments;
use super::console::Console;
use super::failure::{Failure, Outcome};
use super::tutor::{launch, prepare};
use crate::class::{Class, ClassError, Student, private};
use crate::tui::{Access, Launch};
use crate::tutor::Store;

#[derive(clap::Args)]
#[command(next_help_heading = "Options for a server")]
pub struct Confinement {
    /// Open the course, and let its user name no file and run no command
    #[arg(long)]
    pub confined: bool,
    /// Take the packs and the homework of this class
    #[arg(
        long,
        value_name = "DIR",
        requires = "confined",
        conflicts_with = "pack"
    )]
    class: Option<PathBuf>,
    /// Work as this student of the class. Without it, the user is a guest
    #[arg(long, value_name = "NAME", requires = "class")]
    student: Option<String>,
}

pub fn main(arguments: &Arguments) -> Outcome {
    if arguments.command.is_some() || arguments.file.is_some() {
        return Err(Failure::Confined);
    }
    private::keep_new_files_private();
    let prepared = match &arguments.confinement.class {
        Some(folder) => in_class(folder, arguments)?,
        None => {
            let console = Console::new(&arguments.global);
            let course = console.course()?;
            prepare(course, Access::Confined, &arguments.global, &console)?
        }
    };
    let limits = prepared.limits.unwrap_or_default();
    launch(Launch {
        limits: Some(limits),
        data: prepared.data.limited_to(limits.disk_mb),
        ..prepared
    })
}

fn in_class(folder: &Path, arguments: &Arguments) -> Result<Launch, Failure> {
    let class = Class::open(folder)?;
    let student = student_of(&class, arguments.confinement.student.as_deref())?;
    let home = student.map(|student| Store::at(class.home(student)));
    let config = home.clone().unwrap_or_else(Store::config);
    let console = Console::with_config(&arguments.global, config);
    let course = class.course()?;
    Ok(Launch {
        homework: class.homework(&course, student)?,
        limits: Some(class.limits()),
        data: home.unwrap_or_else(Store::data),
        ..prepare(course, Access::Confined, &arguments.global, &console)?
    })
}

/// `None` for a guest.
fn student_of<'a>(class: &'a Class, name: Option<&str>) -> Result<Option<&'a Student>, ClassError> {
    match name {
        Some(name) => match class.student(name) {
            Some(student) => Ok(Some(student)),
            None => Err(ClassError::UnknownStudent(name.into())),
        },
        None if class.allows_guests() => Ok(None),
        None => Err(ClassError::NoGuests),
    }
}
