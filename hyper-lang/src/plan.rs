//! Programs as a [`Plan`]: what depends on parameters alone is computed now, a product is joined
//! to the sum that alone uses it, and a register is used again once its value is dead.

use std::collections::HashMap;

use hyper_base::Routine;
use hyper_base::machine::{Operation, Plan, Register};

use crate::interpret::Values;
use crate::{Binary, Comparison, Compiled, Mixed, Program, Step};

impl Compiled {
    /// [`Routine::Violation`], then the derivatives that a stress or a `tangent` needs.
    pub fn plan(&self, tangent: bool, parameters: &[f64]) -> Plan {
        let derivatives = match (tangent, self.signature.quotients) {
            (false, _) => Routine::Gradient,
            (true, false) => Routine::Jet,
            (true, true) => Routine::Spectral,
        };
        let arguments = vec![0.0; self.signature.coordinates.len()];
        let mut plan = Plan { numbers: arguments.clone(), ..Plan::default() };
        for routine in [Routine::Violation, derivatives] {
            let program = self.program(routine);
            Planner::new(&mut plan, program, program.values(parameters, &arguments)).run();
        }
        plan
    }
}

struct Planner<'a> {
    plan: &'a mut Plan,
    program: &'a Program,
    known: Values<f64>,
    /// By step: how often it is still to be read, and its register once it has one.
    reads: Vec<usize>,
    registers: Vec<Option<Register>>,
    /// By step: whether its register may serve another after the last read.
    temporary: Vec<bool>,
    free: Vec<Register>,
    constants: HashMap<u64, Register>,
}

impl<'a> Planner<'a> {
    fn new(plan: &'a mut Plan, program: &'a Program, known: Values<f64>) -> Self {
        let count = program.steps.len();
        let mut reads = vec![0; count];
        let operands = program.steps.iter().flat_map(|step| step.operands());
        operands.chain(program.outputs.iter().copied()).for_each(|step| reads[step] += 1);
        let (registers, temporary) = (vec![None; count], vec![false; count]);
        Self {
            plan,
            program,
            known,
            reads,
            registers,
            temporary,
            free: Vec::new(),
            constants: HashMap::new(),
        }
    }

    fn run(mut self) {
        let steps = &self.program.steps;
        let mut joined = vec![false; steps.len()];
        for (at, &step) in steps.iter().enumerate() {
            if let Step::Binary(Binary::Add, a, b) = step
                && !self.program.fixed[at]
            {
                let is_product = |&term: &usize| {
                    self.reads[term] == 1
                        && matches!(
                            steps[term],
                            Step::Binary(Binary::Mul, ..) | Step::Mixed(Mixed::Scale, ..)
                        )
                };
                [b, a]
                    .into_iter()
                    .find(is_product)
                    .into_iter()
                    .for_each(|term| joined[term] = true);
            }
        }
        for (at, &step) in steps.iter().enumerate() {
            match step {
                _ if self.program.fixed[at] || joined[at] => {}
                Step::Argument(index) => self.registers[at] = Some(index as Register),
                Step::Lift(a) => self.registers[at] = Some(self.number(a)),
                Step::Binary(Binary::Add, a, b) if joined[a] || joined[b] => {
                    let (product, term) = if joined[b] { (b, a) } else { (a, b) };
                    let operation = match (self.operation(steps[product]), self.number(term)) {
                        (Operation::Mul(x, y), term) => Operation::MulAdd(x, y, term),
                        (Operation::Scale(x, factor), term) => Operation::ScaleAdd(x, factor, term),
                        _ => unreachable!("only products are joined"),
                    };
                    self.emit(at, operation);
                }
                _ => {
                    let operation = self.operation(step);
                    self.emit(at, operation);
                }
            }
        }
        // An output is never read, so it keeps its register.
        self.plan
            .outputs
            .extend(self.program.outputs.iter().filter_map(|&step| self.registers[step]));
    }

    fn operation(&mut self, step: Step) -> Operation {
        match step {
            Step::Neg(a) => Operation::Neg(self.number(a)),
            Step::Call(function, a) => Operation::Call(function, self.number(a)),
            Step::Binary(operation, a, b) => {
                let make = match operation {
                    Binary::Add => Operation::Add,
                    Binary::Sub => Operation::Sub,
                    Binary::Mul => Operation::Mul,
                    Binary::Div => Operation::Div,
                    Binary::Min => Operation::Lesser,
                    Binary::Max => Operation::Greater,
                    Binary::Pow => unreachable!("a program has no such step"),
                };
                make(self.number(a), self.number(b))
            }
            Step::Mixed(Mixed::Shift, a, b) => {
                Operation::Shift(self.number(a), self.known.fixed[b])
            }
            Step::Mixed(Mixed::Scale, a, b) => {
                Operation::Scale(self.number(a), self.known.fixed[b])
            }
            Step::Mixed(Mixed::Pow, a, b) => Operation::Pow(self.number(a), self.known.fixed[b]),
            Step::Mixed(Mixed::Divide, a, b) => Operation::Div(self.number(a), self.number(b)),
            Step::Select(m, a, b) => {
                Operation::Select(self.mask(m), self.number(a), self.number(b))
            }
            Step::Compare(comparison, a, b) => {
                let make = match comparison {
                    Comparison::Less => Operation::Less,
                    Comparison::AtMost => Operation::AtMost,
                    Comparison::Equals => Operation::Equals,
                };
                make(self.number(a), self.number(b))
            }
            Step::And(a, b) => Operation::And(self.mask(a), self.mask(b)),
            Step::Or(a, b) => Operation::Or(self.mask(a), self.mask(b)),
            Step::Not(a) => Operation::Not(self.mask(a)),
            Step::Constant(_) | Step::Parameter(_) | Step::Argument(_) | Step::Lift(_) => {
                unreachable!("these need no instruction")
            }
        }
    }

    /// Reads a step's number. A register that this frees may be the reader's own target, since
    /// each entry is read before it is written.
    fn number(&mut self, step: usize) -> Register {
        let Some(register) = self.registers[step] else {
            let (value, numbers) = (self.known.fixed[step], &mut self.plan.numbers);
            return *self.constants.entry(value.to_bits()).or_insert_with(|| add(numbers, value));
        };
        self.reads[step] -= 1;
        if self.reads[step] == 0 && self.temporary[step] {
            self.free.push(register);
        }
        register
    }

    fn mask(&mut self, step: usize) -> Register {
        self.registers[step]
            .unwrap_or_else(|| self.emit(step, Operation::Truth(self.known.masks[step])))
    }

    fn emit(&mut self, step: usize, operation: Operation) -> Register {
        let target = if let Step::Compare(..) | Step::And(..) | Step::Or(..) | Step::Not(_) =
            self.program.steps[step]
        {
            self.plan.masks += 1;
            self.plan.masks as Register - 1
        } else {
            self.temporary[step] = true;
            self.free.pop().unwrap_or_else(|| add(&mut self.plan.numbers, 0.0))
        };
        self.plan.instructions.push((target, operation));
        self.registers[step] = Some(target);
        target
    }
}

fn add(numbers: &mut Vec<f64>, value: f64) -> Register {
    numbers.push(value);
    numbers.len() as Register - 1
}
