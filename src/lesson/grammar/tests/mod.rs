//! How answers are judged: each question gets wrong answers, other legal steps and other spellings.

mod cyk;
mod derivations;
mod general;
mod ll1;
mod lr;
mod rewriting;
mod sets;

use crate::lesson::{AnswerError, Lesson, Question, Setup, Started, Status};
use crate::notation;

/// A lesson in practice.
struct Learner {
    lesson: Box<dyn Lesson>,
}

impl Learner {
    fn new(start: fn(&Setup) -> Started, grammar: &str, word: &str) -> Self {
        Self::following("standard", start, grammar, word)
    }

    fn following(
        convention: &str,
        start: fn(&Setup) -> Started,
        grammar: &str,
        word: &str,
    ) -> Self {
        let model = notation::read(grammar, None).model.unwrap();
        let setup = Setup::new(model, word, convention.parse().unwrap());
        Self {
            lesson: start(&setup).unwrap(),
        }
    }

    /// Goes on to the next question that practice asks, if there is one.
    fn next_question(&mut self) -> Option<Question> {
        loop {
            match self.lesson.question() {
                Some(question) if !question.is_repeat => return Some(question),
                Some(_) | None if self.lesson.advance() => {}
                Some(_) | None => return None,
            }
        }
    }

    #[track_caller]
    fn reply(&mut self, answer: &str) -> Result<(), AnswerError> {
        assert!(self.next_question().is_some(), "no question for {answer}");
        self.lesson.answer(answer)
    }

    #[track_caller]
    fn right(mut self, answer: &str) -> Self {
        if let Err(AnswerError::Wrong(why) | AnswerError::Unclear(why)) = self.reply(answer) {
            panic!("{answer} is refused: {}", why.plain());
        }
        self
    }

    /// The answer is a mistake, and the reply has `reason` in it.
    #[track_caller]
    fn wrong(mut self, answer: &str, reason: &str) -> Self {
        match self.reply(answer) {
            Err(AnswerError::Wrong(why)) => assert_has(&why.plain(), reason),
            Err(AnswerError::Unclear(why)) => panic!("{answer} is no mistake: {}", why.plain()),
            Ok(()) => panic!("{answer} is taken"),
        }
        self
    }

    /// The answer is not taken, but it is no mistake either. The reply has `reason` in it.
    #[track_caller]
    fn no_mistake(mut self, answer: &str, reason: &str) -> Self {
        match self.reply(answer) {
            Err(AnswerError::Unclear(why)) => assert_has(&why.plain(), reason),
            Err(AnswerError::Wrong(why)) => panic!("{answer} is a mistake: {}", why.plain()),
            Ok(()) => panic!("{answer} is taken"),
        }
        self
    }

    /// "Show me", `count` times.
    fn skip(mut self, count: usize) -> Self {
        for _ in 0..count {
            assert!(self.next_question().is_some());
            self.lesson.advance();
        }
        self
    }

    /// The next question has `text` in it.
    #[track_caller]
    fn meets_question(mut self, text: &str) -> Self {
        let question = self.next_question().expect("no question is left");
        assert_has(&question.frame.text.plain(), text);
        self
    }

    /// No question is left, and the last sentences have `text` in them.
    #[track_caller]
    fn ends(mut self, status: Status, text: &str) {
        if let Some(question) = self.next_question() {
            panic!("a question is left: {}", question.frame.text.plain());
        }
        let outcome = self.lesson.outcome().unwrap();
        assert_has(&outcome.frame.text.plain(), text);
        assert_eq!(outcome.status, status);
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{text:?} lacks {part:?}");
}
