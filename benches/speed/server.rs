//! A whole class on one server, each student through OpenSSH's client on the same machine.
//!
//! `KLEENE_BENCH_CONNECTIONS` sets the size of the class, and `KLEENE_BENCH_BINARY` names another Kleene to measure.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::harness::{School, Server};
use super::pty::{KLEENE, PATIENCE, Terminal};
use super::screens::{BACKSPACE, END, LEFT, RIGHT, milliseconds_since};
use super::{MEDIAN, percentile, report};

const USUAL_CONNECTIONS: usize = 200;
const SECOND: Duration = Duration::from_secs(1);

/// Each student presses so many keys in a round, and ends where the round began.
const KEYS_IN_A_ROUND: usize = 2 * ANSWER.len();
const ANSWER: &str = "S -> aSb | eps";

const LATE: f64 = 0.95;
const TARGET_MILLISECONDS: f64 = 50.0;
const TARGET_MEGABYTES: f64 = 5.0;

/// Long enough for the full comparison to begin, and too short for it to end.
const PAUSE_OF_HEAVY_STUDENT: Duration = Duration::from_millis(500);

#[derive(Clone, Copy)]
enum Activity {
    /// Types a grammar, which is checked after each key, and erases it.
    Designing,
    /// Goes forward and back through a lesson.
    Stepping,
}

struct Student {
    terminal: Terminal,
    activity: Activity,
}

pub fn all(folder: &Path) {
    let count = match std::env::var("KLEENE_BENCH_CONNECTIONS") {
        Ok(count) => count.parse().unwrap(),
        Err(_) => USUAL_CONNECTIONS,
    };
    let program = std::env::var_os("KLEENE_BENCH_BINARY").map_or(KLEENE.into(), PathBuf::from);
    let names: Vec<String> = (0..=count).map(|number| format!("s{number}")).collect();
    let school = School::new(&program.canonicalize().unwrap(), folder, &names);
    let server = school.serve();
    let mut students: Vec<Student> = (0..count)
        .map(|number| Student::log_in(&school, &server, number))
        .collect();

    report_times(&format!("{count} connections"), round(&mut students));
    report_memory(&server, count);

    let others = server.children();
    let mut heavy = start_heavy_comparison(&school, &server, count);
    let mut children = server.children().into_iter();
    let heavy_process = children.find(|child| !others.contains(child)).unwrap();
    let start = Instant::now();
    let time_before = processor_seconds(heavy_process);
    let times = std::thread::scope(|scope| {
        let class = scope.spawn(|| round(&mut students));
        while !class.is_finished() {
            heavy
                .send(" ")
                .read_until(Instant::now() + PAUSE_OF_HEAVY_STUDENT);
        }
        class.join().unwrap()
    });
    report_times("beside a heavy comparison", times);
    let cores = (processor_seconds(heavy_process) - time_before) / start.elapsed().as_secs_f64();
    report("server, the heavy comparison", &format!("{cores:.2} cores"));
}

/// Logs in a student who stopped in this exercise.
fn resume(school: &School, server: &Server, number: usize, exercise: &str) -> Terminal {
    let account = &school.students[number];
    let home = school.folder.join("class/homes").join(&account.name);
    let place = format!("(version: 1, content: (exercise: Some({exercise:?}), screen: Exercise))");
    std::fs::create_dir_all(&home).unwrap();
    std::fs::write(home.join("place.ron"), place).unwrap();
    server.connect(account, &[])
}

/// The expression is right, but its DFA counts the a's modulo each of these primes.
fn start_heavy_comparison(school: &School, server: &Server, number: usize) -> Terminal {
    let cycles = [1, 2, 3, 5, 7, 11, 13, 17, 19, 23];
    let parts = cycles.map(|length| format!("({})*ba*ba*", "a".repeat(length)));
    let mut terminal = resume(school, server, number, "regex-two-b");
    terminal.shows("Type your answer").send(&parts.join("|"));
    terminal
}

/// The milliseconds from each key to its frame. The students' keys are spread evenly over each second.
fn round(students: &mut [Student]) -> Vec<f64> {
    let spacing = SECOND / students.len() as u32;
    let start = Instant::now() + SECOND;
    std::thread::scope(|scope| {
        let mut threads = Vec::new();
        for (place, student) in (0..).zip(students) {
            threads.push(scope.spawn(move || student.press_keys(start + place * spacing)));
        }
        let times = threads.into_iter().map(|thread| thread.join().unwrap());
        times.flatten().collect()
    })
}

impl Student {
    fn log_in(school: &School, server: &Server, number: usize) -> Self {
        let activity = [Activity::Designing, Activity::Stepping][number % 2];
        let terminal = match activity {
            Activity::Designing => {
                let mut terminal = resume(school, server, number, "grammar-anbn");
                terminal.shows("Type your answer");
                terminal
            }
            Activity::Stepping => {
                let mut terminal = resume(school, server, number, "lesson-cyk");
                terminal.shows("go on").send(END).settle();
                terminal.send("\r").shows("for the next step");
                terminal
            }
        };
        Self { terminal, activity }
    }

    fn press_keys(&mut self, start: Instant) -> Vec<f64> {
        let activity = self.activity;
        let mut times = Vec::new();
        for index in 0..KEYS_IN_A_ROUND {
            self.terminal.read_until(start + index as u32 * SECOND);
            let before = activity.position(self.terminal.parser.screen());
            let pressed = Instant::now();
            self.terminal.send(activity.key(index));
            while activity.position(self.terminal.parser.screen()) == before {
                assert!(self.terminal.read(PATIENCE), "a key had no effect");
            }
            times.push(milliseconds_since(pressed));
        }
        times
    }
}

impl Activity {
    fn key(self, index: usize) -> &'static str {
        let is_forward = index < ANSWER.len();
        match self {
            Self::Designing if is_forward => &ANSWER[index..=index],
            Self::Designing => BACKSPACE,
            Self::Stepping if is_forward => RIGHT,
            Self::Stepping => LEFT,
        }
    }

    /// What only a key changes, so that the late result of a check is not taken for the next key's frame.
    fn position(self, screen: &vt100::Screen) -> String {
        match self {
            Self::Designing => format!("{:?}", screen.cursor_position()),
            Self::Stepping => screen.rows(0, u16::MAX).next().unwrap(),
        }
    }
}

impl Terminal {
    fn read_until(&mut self, moment: Instant) {
        while let Some(time) = moment.checked_duration_since(Instant::now()) {
            self.read(time);
        }
    }
}

fn against(value: f64, target: f64) -> String {
    if value <= target {
        format!("within the target of {target}")
    } else {
        format!("MISSES the target of {target}")
    }
}

fn report_times(load: &str, times: Vec<f64>) {
    let median = percentile(times.clone(), MEDIAN);
    let late = percentile(times, LATE);
    let verdict = against(late, TARGET_MILLISECONDS);
    report(
        &format!("server, key to frame, {load}"),
        &format!("{median:.1} ms, 95th percentile {late:.1} ms, {verdict}"),
    );
}

/// The server's own memory is shared out among the connections.
fn report_memory(server: &Server, count: usize) {
    let children = server.children();
    assert_eq!(children.len(), count);
    let of_server = proportional_megabytes(server.process.id());
    let of_children: f64 = children.into_iter().map(proportional_megabytes).sum();
    let each = (of_server + of_children) / count as f64;
    let verdict = against(each, TARGET_MEGABYTES);
    report(
        "server, proportional memory of a connection",
        &format!("{each:.1} MB, {verdict}; the server alone {of_server:.1} MB"),
    );
}

fn proportional_megabytes(process: u32) -> f64 {
    let summary = std::fs::read_to_string(format!("/proc/{process}/smaps_rollup")).unwrap();
    let (_, rest) = summary.split_once("Pss:").unwrap();
    let kibibytes: f64 = rest.split_whitespace().next().unwrap().parse().unwrap();
    kibibytes * 1024.0 / 1e6
}

/// Also of the threads that have ended.
fn processor_seconds(process: u32) -> f64 {
    /// The fields of user time and system time, counted from the end of the program's name.
    const TIME_FIELDS: std::ops::Range<usize> = 11..13;
    const TICKS_A_SECOND: f64 = 100.0;
    let status = std::fs::read_to_string(format!("/proc/{process}/stat")).unwrap();
    let (_, rest) = status.rsplit_once(')').unwrap();
    let fields: Vec<&str> = rest.split_whitespace().collect();
    let ticks = fields[TIME_FIELDS]
        .iter()
        .map(|field| field.parse::<f64>().unwrap());
    ticks.sum::<f64>() / TICKS_A_SECOND
}
