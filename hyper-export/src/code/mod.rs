//! Procedures over a graph, and their text.
//!
//! A [`Procedure`] says which nodes go where. `plan` decides which nodes get a variable, and
//! `schedule` turns each into a [`Statement`] when it is first needed. A [`Language`] prints those.

pub(crate) mod c;
mod expression;
pub(crate) mod fortran;
mod plan;
mod schedule;

use hyper_base::Function;
use hyper_lang::Id;

use crate::trace::Tape;

/// A private routine of the exported file.
pub(crate) struct Procedure {
    pub(crate) name: String,
    pub(crate) doc: &'static str,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) has_status: bool,
    pub(crate) items: Vec<Item>,
}

impl Procedure {
    pub(crate) fn print(&self, tape: &Tape, language: &dyn Language) -> String {
        language.procedure(self, &schedule::statements(tape, self, language))
    }

    /// Whether it maps a number to a number.
    fn is_function(&self) -> bool {
        matches!(self.items.last(), Some(Item::Return(_)))
    }
}

pub(crate) enum Argument {
    Integer(&'static str),
    Scalar(&'static str, Id),
    /// An array, and the node that stands for each entry.
    In(&'static str, Vec<Id>),
    Out(&'static str),
    /// An output whose stores are best not vectorised.
    OneByOne(&'static str),
}

impl Argument {
    fn name(&self) -> &'static str {
        let (Self::Integer(name)
        | Self::Scalar(name, _)
        | Self::In(name, _)
        | Self::Out(name)
        | Self::OneByOne(name)) = self;
        name
    }
}

pub(crate) enum Item {
    /// Heads the statements that follow, if there are any.
    Note(&'static str),
    /// An array, an index from 0, and the value to store there.
    Set(&'static str, usize, Id),
    /// Computes now what these nodes need from below a mark, so that later branches share it.
    Share(Vec<Id>, Id),
    /// Returns a status if a condition holds.
    Refuse(Id, i32),
    /// A branch on the value of an integer argument.
    When(&'static str, i32, Vec<Item>),
    Return(Id),
}

impl Item {
    pub(crate) fn fill(array: &'static str, values: &[Id]) -> Vec<Self> {
        values.iter().enumerate().map(|(index, &id)| Self::Set(array, index, id)).collect()
    }

    /// The nodes that the items use, once for each use.
    pub(crate) fn roots(items: &[Self]) -> Vec<Id> {
        let roots = |item: &Self| match item {
            Self::Set(.., id) | Self::Refuse(id, _) | Self::Return(id) => vec![*id],
            Self::When(.., items) => Self::roots(items),
            Self::Note(_) | Self::Share(..) => Vec::new(),
        };
        items.iter().flat_map(roots).collect()
    }
}

/// A statement whose expressions are already text.
pub(crate) enum Statement {
    Note(&'static str),
    /// An argument that nothing reads or writes, which compilers would warn of.
    Unused(&'static str),
    Define {
        name: String,
        is_condition: bool,
        value: String,
    },
    /// An array of zeros.
    Array {
        name: String,
        length: usize,
    },
    Assign {
        place: String,
        value: String,
    },
    Call {
        procedure: String,
        arguments: String,
    },
    Refuse {
        condition: String,
        status: i32,
    },
    If(String),
    End,
    Return(String),
}

/// What differs between C and Fortran.
pub(crate) trait Language {
    /// A number that is not negative.
    fn number(&self, value: f64) -> String;
    fn element(&self, array: &str, index: usize) -> String;
    fn function(&self, function: Function) -> String;
    fn power(&self) -> &'static str;
    /// Each of these three is an atom or has its own parentheses.
    fn select(&self, condition: &str, yes: &str, no: &str) -> String;
    fn equals(&self, a: &str, b: &str) -> String;
    fn truth(&self, holds: bool) -> &'static str;
    /// And, or, not.
    fn logic(&self) -> [&'static str; 3];
    fn procedure(&self, procedure: &Procedure, statements: &[Statement]) -> String;
}
