//! Laying dominoes one after another. Left to itself, the puzzle takes a shortest way to a match.

use super::search::{Ending, Search};
use super::{Clash, DominoId, Overhang, Pcp};
use crate::engine::Limit;

/// A sequence whose rows agree as far as both reach.
#[derive(Clone, Debug, Default)]
pub struct Position {
    pub sequence: Vec<DominoId>,
    pub overhang: Overhang,
}

/// The domino of a sequence that does not fit.
#[derive(Clone, Debug)]
pub struct Misfit {
    /// The dominoes before it.
    pub before: Position,
    pub domino: DominoId,
    pub clash: Clash,
}

impl Position {
    pub fn is_match(&self) -> bool {
        !self.sequence.is_empty() && self.overhang.is_empty()
    }

    pub fn followed_by(mut self, dominoes: &[DominoId], instance: &Pcp) -> Result<Self, Misfit> {
        for &domino in dominoes {
            match self.overhang.after(instance.get(domino)) {
                Ok(overhang) => self.overhang = overhang,
                Err(clash) => {
                    return Err(Misfit {
                        before: self,
                        domino,
                        clash,
                    });
                }
            }
            self.sequence.push(domino);
        }
        Ok(self)
    }

    /// The dominoes that can be laid next.
    pub fn fitting(&self, instance: &Pcp) -> Vec<DominoId> {
        let fits = |&id: &DominoId| self.overhang.after(instance.get(id)).is_ok();
        instance.ids().filter(fits).collect()
    }
}

#[derive(Clone, Debug)]
pub enum Action {
    Lay(Vec<DominoId>),
    TakeBack(DominoId),
    /// The player finds no match.
    Stop,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub action: Action,
    /// After the action.
    pub position: Position,
}

#[derive(Clone, Debug)]
pub struct Puzzle {
    instance: Pcp,
    /// What the search from the empty sequence has found.
    solution: Ending,
    position: Position,
    /// What the search from the present position has found.
    outlook: Ending,
    is_over: bool,
}

impl Puzzle {
    pub fn new(instance: &Pcp) -> Self {
        let solution = Search::new(instance).finish();
        Self {
            instance: instance.clone(),
            outlook: solution.clone(),
            solution,
            position: Position::default(),
            is_over: false,
        }
    }

    pub fn solution(&self) -> &Ending {
        &self.solution
    }

    pub fn position(&self) -> &Position {
        &self.position
    }

    pub fn outlook(&self) -> &Ending {
        &self.outlook
    }

    pub fn lay(&mut self, dominoes: Vec<DominoId>) -> Result<Step, Misfit> {
        let position = self.position.clone();
        self.position = position.followed_by(&dominoes, &self.instance)?;
        self.is_over = self.position.is_match();
        match &mut self.outlook {
            Ending::Match(rest) if rest.starts_with(&dominoes) => {
                rest.drain(..dominoes.len());
            }
            Ending::Match(_) | Ending::Stopped { .. } => self.outlook = self.look_ahead(),
            Ending::NoMatch(_) => {}
        }
        Ok(self.step(Action::Lay(dominoes)))
    }

    /// `None` if no domino is laid.
    pub fn take_back(&mut self) -> Option<Step> {
        let (&last, earlier) = self.position.sequence.split_last()?;
        self.position = Position::default()
            .followed_by(earlier, &self.instance)
            .ok()?;
        self.outlook = self.look_ahead();
        Some(self.step(Action::TakeBack(last)))
    }

    pub fn stop(&mut self) -> Step {
        self.is_over = true;
        self.step(Action::Stop)
    }

    fn step(&self, action: Action) -> Step {
        Step {
            action,
            position: self.position.clone(),
        }
    }

    fn look_ahead(&self) -> Ending {
        let Position { sequence, overhang } = &self.position;
        match &self.solution {
            Ending::Match(shortest) if shortest.starts_with(sequence) => {
                Ending::Match(shortest[sequence.len()..].to_vec())
            }
            Ending::Match(_) | Ending::Stopped { .. } => {
                Search::continuing(&self.instance, overhang.clone(), Limit::PCP_HINT).finish()
            }
            Ending::NoMatch(_) => self.solution.clone(),
        }
    }
}

impl Iterator for Puzzle {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.is_over {
            return None;
        }
        match (&self.outlook, &self.solution) {
            (Ending::Match(rest), _) => self.lay(vec![*rest.first()?]).ok(),
            (_, Ending::Match(_)) => self.take_back(),
            (_, Ending::NoMatch(_) | Ending::Stopped { .. }) => Some(self.stop()),
        }
    }
}
