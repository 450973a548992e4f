//! `students.ron`: who is in the class.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::code::{CodeHash, Secret, random_code};
use super::roster::{comparable, tidy};
use super::version::{VERSION, refuse_newer};
use super::{ClassError, Login, private};
use crate::tutor::files;

#[derive(Clone, Serialize, Deserialize)]
pub struct Student {
    name: Login,
    /// As the roster has it.
    full_name: String,
    code_hash: CodeHash,
}

impl Student {
    pub fn name(&self) -> &Login {
        &self.name
    }

    pub fn full_name(&self) -> &str {
        &self.full_name
    }

    #[cfg_attr(not(all(unix, feature = "serve")), allow(dead_code))]
    pub fn has_code(&self, code: &str) -> bool {
        self.code_hash.is_of(code)
    }

    /// It changes when the code is renewed.
    #[cfg_attr(not(all(unix, feature = "serve")), allow(dead_code))]
    pub fn code_hash(&self) -> &str {
        self.code_hash.as_str()
    }
}

/// A student with a new code, which is shown once and stored nowhere.
pub struct Admission {
    pub student: Student,
    pub code: String,
}

impl Admission {
    fn new(name: Login, full_name: String) -> Result<Self, ClassError> {
        let code = random_code()?;
        let student = Student {
            name,
            full_name,
            code_hash: CodeHash::of(&code),
        };
        Ok(Self { student, code })
    }
}

#[derive(Serialize, Deserialize)]
pub struct Register {
    version: u32,
    secret: Secret,
    students: Vec<Student>,
}

impl Register {
    pub fn new() -> Result<Self, ClassError> {
        Ok(Self {
            version: VERSION,
            secret: Secret::random()?,
            students: Vec::new(),
        })
    }

    pub fn open(path: &Path) -> Result<Self, ClassError> {
        let file = files::open(path)?;
        refuse_newer(&file)?;
        files::ron(&file.name, &file.text).map_err(ClassError::DamagedRegister)
    }

    pub fn save(&self, path: &Path) -> Result<(), ClassError> {
        let text = ron::ser::to_string_pretty(self, ron::ser::PrettyConfig::default())?;
        private::write(path, &(text + "\n"))
    }

    pub fn secret(&self) -> &Secret {
        &self.secret
    }

    pub fn students(&self) -> &[Student] {
        &self.students
    }

    pub fn has_on_roster(&self, full_name: &str) -> bool {
        let wanted = comparable(full_name);
        let mut students = self.students.iter();
        students.any(|student| comparable(&student.full_name) == wanted)
    }

    /// A name that is a free login stays as it is. Any other gets a login that resembles it.
    pub fn admit(&mut self, full_names: &[String]) -> Result<Vec<Admission>, ClassError> {
        let full_names: Vec<String> = full_names.iter().map(|name| tidy(name)).collect();
        let logins = self.logins_for(&full_names);
        let mut admissions = Vec::new();
        for (login, full_name) in logins.into_iter().zip(full_names) {
            if full_name.is_empty() {
                return Err(ClassError::EmptyName);
            }
            if self.has_on_roster(&full_name) {
                return Err(ClassError::KnownStudent(full_name));
            }
            let admission = Admission::new(login, full_name)?;
            self.students.push(admission.student.clone());
            admissions.push(admission);
        }
        Ok(admissions)
    }

    /// The names that are logins are set aside first, so that no derived login takes one of them.
    fn logins_for(&self, full_names: &[String]) -> Vec<Login> {
        let mut taken: Vec<Login> = self.students.iter().map(Student::name).cloned().collect();
        let mut unchanged = Vec::new();
        for full_name in full_names {
            let login = Login::try_from(full_name.clone()).ok();
            let free_login = login.filter(|login| !login.is_among(&taken));
            if let Some(login) = &free_login {
                taken.push(login.clone());
            }
            unchanged.push(free_login);
        }
        let mut logins = Vec::new();
        for (full_name, unchanged) in full_names.iter().zip(unchanged) {
            let login = unchanged.unwrap_or_else(|| Login::derived(full_name, &taken));
            taken.push(login.clone());
            logins.push(login);
        }
        logins
    }

    /// `names` are logins. One that is given twice is renewed once, so that every code that is shown works.
    pub fn renew(&mut self, names: &[String]) -> Result<Vec<Admission>, ClassError> {
        let mut admissions = Vec::new();
        for name in indexmap::IndexSet::<&String>::from_iter(names) {
            let mut students = self.students.iter_mut();
            let Some(student) = students.find(|student| student.name.as_str() == name) else {
                return Err(ClassError::UnknownStudent(name.clone()));
            };
            let admission = Admission::new(student.name.clone(), student.full_name.clone())?;
            *student = admission.student.clone();
            admissions.push(admission);
        }
        Ok(admissions)
    }
}
