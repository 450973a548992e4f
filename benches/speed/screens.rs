//! The screens, through a pseudo-terminal at 80×24.

use std::path::Path;
use std::time::{Duration, Instant};

use super::commands::{BEAVER, balanced};
use super::pty::{PATIENCE, Terminal};
use super::{MEDIAN, percentile, report};

pub const RIGHT: &str = "\x1b[C";
pub const LEFT: &str = "\x1b[D";
pub const END: &str = "\x1b[F";
pub const BACKSPACE: &str = "\x7f";
const SHOW_ME: &str = "\x07";

/// After this long without a byte, the screen is taken to be final.
const QUIET: Duration = Duration::from_millis(30);

const SLOWEST: f64 = 1.0;

pub fn all(home: &Path) {
    start_and_hang_up(home);
    step_through_lesson(home, "a CYK lesson", "lesson-cyk", 16);
    step_through_lesson(home, "a Turing machine", "lesson-turing", 8);
    step_through_large_table_and_idle(home);
    finish_exercise(home);
    type_design(home, "regex-two-b", "a*ba*ba*");
    type_design(home, "grammar-anbn", "S -> aSb | eps");
    type_design(home, "grammar-sum", "S -> aSc | ac | T; T -> bTc | eps");
    run_busy_beaver(home);
}

fn start_and_hang_up(home: &Path) {
    let mut starts = Vec::new();
    let mut ends = Vec::new();
    for _ in 0..21 {
        let start = Instant::now();
        let mut terminal = Terminal::open(home, &[], &[]);
        terminal.shows("Course");
        starts.push(milliseconds_since(start));
        ends.push(terminal.hang_up());
    }
    report(
        "start to first frame",
        &format!("{:.1} ms", percentile(starts, MEDIAN)),
    );
    report(
        "hang-up to exit, the slowest",
        &format!("{:.0} ms", percentile(ends, SLOWEST)),
    );
}

/// Goes `steps` forward and back, again and again.
fn step_through_lesson(home: &Path, name: &str, id: &str, steps: usize) {
    let mut terminal = Terminal::open(home, &["practise", id], &[]);
    terminal
        .shows("go on")
        .send(END)
        .settle()
        .send("\r")
        .shows("for the next step");
    let keys = (0..500).map(|index| [RIGHT, LEFT][index / steps % 2]);
    terminal.measure_keys(&format!("key to frame, {name}"), keys);
    terminal.hang_up();
}

fn step_through_large_table_and_idle(home: &Path) {
    std::fs::write(
        home.join("g.cfg"),
        "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a",
    )
    .unwrap();
    let mut terminal = Terminal::open(home, &["g.cfg", &balanced(40)], &[]);
    terminal.shows("watch");
    terminal.measure_keys(
        "key to frame, a CYK table of 40 letters",
        std::iter::repeat_n(RIGHT, 800),
    );
    terminal.read(Duration::from_secs(1));
    let bytes_before = terminal.settle().bytes.len();
    let time_before = terminal.processor_nanoseconds();
    terminal.read(Duration::from_secs(3));
    let bytes = terminal.bytes.len() - bytes_before;
    let time = terminal.processor_nanoseconds() - time_before;
    report(
        "idle for 3 s",
        &format!("{bytes} bytes, {time} ns of processor time"),
    );
    terminal.hang_up();
}

fn finish_exercise(home: &Path) {
    let mut terminal = Terminal::open(home, &["practise", "cyk-baaba"], &[]);
    terminal
        .shows("show me")
        .send(&SHOW_ME.repeat(30))
        .shows("next exercise");
    report("memory, a CYK exercise", &terminal.memory());
    terminal.hang_up();
}

/// Types the answer and erases it five times, and then types it for good.
fn type_design(home: &Path, id: &str, answer: &str) {
    let typing: Vec<&str> = answer.split_inclusive(|_| true).collect();
    let round = [typing.clone(), vec![BACKSPACE; typing.len()]].concat();
    let mut terminal = Terminal::open(home, &["practise", id], &[]);
    terminal.shows("Type your answer");
    terminal.measure_keys(
        &format!("key to frame, typing in {id}"),
        [round.repeat(5), typing].concat(),
    );
    report(
        &format!("memory, {id}"),
        &terminal.shows("solved").settle().memory(),
    );
    terminal.hang_up();
}

fn run_busy_beaver(home: &Path) {
    std::fs::write(home.join("b.tm"), BEAVER).unwrap();
    let mut terminal = Terminal::open(home, &["b.tm", ""], &[]);
    let to_end = terminal.shows("watch").time("G", "✓");
    let mut jumps = Vec::new();
    for index in 1..20 {
        let step = 47_000_000 - index * 2_345_678;
        let header = format!(
            "watch  {},{:03},{:03}/",
            step / 1_000_000,
            step / 1000 % 1000,
            step % 1000
        );
        jumps.push(terminal.settle().time(&format!("#{step}\r"), &header));
    }
    let jump = percentile(jumps, SLOWEST);
    let result = format!(
        "to the end {to_end:.0} ms, the slowest jump {jump:.0} ms, {}",
        terminal.memory()
    );
    report("busy beaver in the workbench", &result);
    terminal.hang_up();
}

pub fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1000.0
}

impl Terminal {
    pub fn settle(&mut self) -> &mut Self {
        while self.read(QUIET) {}
        self
    }

    /// Milliseconds from the keys until the screen shows `text`.
    fn time(&mut self, keys: &str, text: &str) -> f64 {
        let start = Instant::now();
        self.send(keys).shows(text);
        milliseconds_since(start)
    }

    fn memory(&self) -> String {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.id())).unwrap();
        let megabytes = |field| {
            let line = status.lines().find(|line| line.starts_with(field)).unwrap();
            let kibibytes: f64 = line.split_whitespace().nth(1).unwrap().parse().unwrap();
            kibibytes * 1024.0 / 1e6
        };
        format!(
            "{:.1} MB, at the peak {:.1} MB",
            megabytes("VmRSS"),
            megabytes("VmHWM")
        )
    }

    /// Of all threads.
    fn processor_nanoseconds(&self) -> u64 {
        let mut total = 0;
        for thread in std::fs::read_dir(format!("/proc/{}/task", self.child.id())).unwrap() {
            let statistics =
                std::fs::read_to_string(thread.unwrap().path().join("schedstat")).unwrap();
            total += statistics
                .split(' ')
                .next()
                .unwrap()
                .parse::<u64>()
                .unwrap();
        }
        total
    }

    /// Milliseconds until the program has ended.
    fn hang_up(self) -> f64 {
        let Self { pty, mut child, .. } = self;
        let start = Instant::now();
        drop(pty);
        child.wait().unwrap();
        milliseconds_since(start)
    }

    /// Presses each key, and reports the time until its frame and the size of the frame.
    fn measure_keys<'k>(&mut self, work: &str, keys: impl IntoIterator<Item = &'k str>) {
        let mut times = Vec::new();
        let mut sizes = Vec::new();
        self.settle();
        for key in keys {
            let bytes_before = self.bytes.len();
            let start = Instant::now();
            self.send(key).read(PATIENCE);
            times.push(milliseconds_since(start));
            sizes.push((self.settle().bytes.len() - bytes_before) as f64);
        }
        let median = percentile(times.clone(), MEDIAN);
        let late = percentile(times, 0.99);
        let size = percentile(sizes, MEDIAN);
        report(
            work,
            &format!("{median:.1} ms, 99th percentile {late:.1} ms; {size} bytes"),
        );
    }
}
