//! A class in a folder: its students and their codes, its homework, and the report on it.
//!
//! The teacher edits `class.ron`. Kleene keeps `students.ron`, and a folder in `homes` for each student.

mod assigning;
mod code;
mod deadline;
mod error;
mod homework;
mod limits;
mod login;
mod plan;
mod points;
pub mod private;
pub mod process;
pub mod report;
pub mod roster;
mod students;
mod task;
mod version;

use std::path::{Path, PathBuf};

pub use deadline::Deadline;
pub use error::ClassError;
pub use homework::{Assignment, Homework};
pub use limits::Limits;
pub use login::{GUEST, Login};
pub use points::Points;
pub use students::{Admission, Student};
pub use task::{HomeworkTask, Score};

use crate::tutor::{Course, ExerciseId};
use homework::Membership;
use plan::Plan;
use students::Register;

const PLAN_FILE: &str = "class.ron";
const REGISTER_FILE: &str = "students.ron";
const HOMES_FOLDER: &str = "homes";

pub struct Class {
    /// Absolute.
    folder: PathBuf,
    plan: Plan,
    register: Register,
}

impl Class {
    /// Reads the class as it is now. It opens no pack, so it is quick enough for each login.
    pub fn open(folder: &Path) -> Result<Self, ClassError> {
        if !folder.join(PLAN_FILE).exists() {
            return Err(ClassError::NoClass(folder.into()));
        }
        Ok(Self {
            plan: Plan::open(&folder.join(PLAN_FILE))?,
            register: Register::open(&folder.join(REGISTER_FILE))?,
            folder: absolute(folder),
        })
    }

    /// Makes a class of the students with these names. It replaces nothing.
    pub fn create(
        folder: &Path,
        names: &[String],
        packs: &[PathBuf],
    ) -> Result<Vec<Admission>, ClassError> {
        private::create_folder(folder)?;
        let _lock = private::lock(folder);
        let parts = [PLAN_FILE, REGISTER_FILE, HOMES_FOLDER];
        if parts.iter().any(|part| folder.join(part).exists()) {
            return Err(ClassError::Exists(folder.into()));
        }
        let mut register = Register::new()?;
        let admissions = register.admit(names)?;
        let packs: Vec<PathBuf> = packs.iter().map(|pack| absolute(pack)).collect();
        let plan = plan::template(&packs)?;
        register.save(&folder.join(REGISTER_FILE))?;
        private::write(&folder.join(PLAN_FILE), &plan)?;
        private::create_folder(&folder.join(HOMES_FOLDER))?;
        Ok(admissions)
    }

    /// Adds students, none of whom may be in the class already.
    pub fn add(&mut self, names: &[String]) -> Result<Vec<Admission>, ClassError> {
        self.change_register(|register| register.admit(names))
    }

    /// Gives these students new codes. Their work stays.
    pub fn renew(&mut self, names: &[String]) -> Result<Vec<Admission>, ClassError> {
        self.change_register(|register| register.renew(names))
    }

    /// The register is read again under a lock, since another command may have changed it.
    fn change_register(
        &mut self,
        change: impl FnOnce(&mut Register) -> Result<Vec<Admission>, ClassError>,
    ) -> Result<Vec<Admission>, ClassError> {
        let _lock = private::lock(&self.folder);
        let path = self.folder.join(REGISTER_FILE);
        let mut register = Register::open(&path)?;
        let admissions = change(&mut register)?;
        register.save(&path)?;
        self.register = register;
        Ok(admissions)
    }

    /// Finds the mistakes of the class file that show only once its packs are open.
    #[cfg_attr(not(all(unix, feature = "serve")), allow(dead_code))]
    pub fn check(&self) -> Result<(), ClassError> {
        self.assignments(&self.course()?).map(drop)
    }

    /// The homework of a student, or without one what is withheld from a guest.
    pub fn homework(
        &self,
        course: &Course,
        student: Option<&Student>,
    ) -> Result<Homework, ClassError> {
        Ok(match student {
            Some(student) => {
                let assignments = self.assign(course, student.name().as_str())?;
                Homework::new(Membership::Student, assignments)
            }
            None => Homework::new(Membership::Guest, self.assignments(course)?),
        })
    }

    /// The homework with the ids, titles and points that all students share. Its generated tasks are nobody's.
    pub fn assignments(&self, course: &Course) -> Result<Vec<Assignment>, ClassError> {
        self.assign(course, GUEST)
    }

    fn assign(&self, course: &Course, login: &str) -> Result<Vec<Assignment>, ClassError> {
        let seed_of = |task: &ExerciseId| self.register.secret().seed(login, task.as_str());
        assigning::assign(&self.plan.homework, course, &seed_of)
            .map_err(|fault| self.plan.locate(fault))
    }

    /// The bundled course with the packs of the class.
    pub fn course(&self) -> Result<Course, ClassError> {
        let in_folder = |pack: &PathBuf| self.folder.join(pack);
        let packs: Vec<PathBuf> = self.plan.packs.iter().map(in_folder).collect();
        Ok(Course::open(&packs)?)
    }

    /// The file that the teacher edits.
    pub fn plan_file(folder: &Path) -> PathBuf {
        folder.join(PLAN_FILE)
    }

    pub fn students(&self) -> &[Student] {
        self.register.students()
    }

    /// The student who logs in with `name`.
    pub fn student(&self, name: &str) -> Option<&Student> {
        let mut students = self.students().iter();
        students.find(|student| student.name().as_str() == name)
    }

    /// Whether a roster with this name has been read before.
    pub fn has_on_roster(&self, full_name: &str) -> bool {
        self.register.has_on_roster(full_name)
    }

    /// Where the student's work is kept. The folder exists from their first login on.
    pub fn home(&self, student: &Student) -> PathBuf {
        self.folder.join(HOMES_FOLDER).join(student.name().as_str())
    }

    pub fn allows_guests(&self) -> bool {
        self.plan.guests
    }

    pub fn limits(&self) -> Limits {
        self.plan.limits
    }
}

fn absolute(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.into())
}
