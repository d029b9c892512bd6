//! A recording made ready to run: what no output needs is dropped, a product is joined to the sum
//! that alone uses it, and a register serves again once its value is dead.

use super::instruction::{Code, Instruction};

/// Instructions on registers. Numbers and masks have a set each.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// Each after the register it writes.
    pub(super) instructions: Vec<(u32, Instruction)>,
    /// Each register's value at the start, which matters only for constants.
    pub(super) numbers: Vec<f64>,
    pub(super) masks: usize,
    /// The registers in which the results end up.
    pub outputs: Vec<usize>,
}

impl Plan {
    pub(super) fn new(mut steps: Vec<Instruction>, outputs: &[u32]) -> Self {
        join_products(&mut steps, outputs);
        let mut reads = count_reads(&steps, outputs);
        let (mut plan, mut registers) = (Self::default(), vec![0; steps.len()]);
        // Of numbers, then of masks.
        let mut free: [Vec<u32>; 2] = Default::default();
        let is_pinned = |step: &Instruction| matches!(step.code, Code::Input | Code::Constant);
        for (at, step) in steps.iter().enumerate() {
            if step.code == Code::Input || (step.code == Code::Constant && reads[at] > 0) {
                registers[at] = plan.add_register(false, step.literal());
            } else if reads[at] > 0 {
                let mut instruction = *step;
                // An operand's register may be the target: each entry is read before it is written.
                for (place, operand) in step.used().iter().map(|&k| k as usize).enumerate() {
                    instruction.operands[place] = registers[operand];
                    reads[operand] -= 1;
                    if reads[operand] == 0 && !is_pinned(&steps[operand]) {
                        free[usize::from(steps[operand].code.gives_mask())]
                            .push(registers[operand]);
                    }
                }
                let is_mask = step.code.gives_mask();
                registers[at] = free[usize::from(is_mask)]
                    .pop()
                    .unwrap_or_else(|| plan.add_register(is_mask, 0.0));
                plan.instructions.push((registers[at], instruction));
            }
        }
        plan.outputs = outputs.iter().map(|&step| registers[step as usize] as usize).collect();
        plan
    }

    fn add_register(&mut self, is_mask: bool, value: f64) -> u32 {
        if is_mask {
            self.masks += 1;
            self.masks as u32 - 1
        } else {
            self.numbers.push(value);
            self.numbers.len() as u32 - 1
        }
    }
}

/// How often each step is an output, or an operand of a step that is read.
fn count_reads(steps: &[Instruction], outputs: &[u32]) -> Vec<usize> {
    let mut reads = vec![0; steps.len()];
    outputs.iter().for_each(|&step| reads[step as usize] += 1);
    for (at, step) in steps.iter().enumerate().rev() {
        if reads[at] > 0 {
            step.used().iter().for_each(|&operand| reads[operand as usize] += 1);
        }
    }
    reads
}

fn join_products(steps: &mut [Instruction], outputs: &[u32]) {
    let reads = count_reads(steps, outputs);
    for at in 0..steps.len() {
        let (Code::Add, [a, b, _]) = (steps[at].code, steps[at].operands) else { continue };
        let joined = |(product, term): (u32, u32)| {
            let step = Some(steps[product as usize]).filter(|_| reads[product as usize] == 1)?;
            match (step.code, step.operands) {
                (Code::Mul, [x, y, _]) => Some(Instruction::new(Code::MulAdd, &[x, y, term], 0.0)),
                (Code::Scale, [x, ..]) => {
                    Some(Instruction::new(Code::ScaleAdd, &[x, term], step.literal()))
                }
                _ => None,
            }
        };
        if let Some(instruction) = joined((b, a)).or(joined((a, b))) {
            steps[at] = instruction;
        }
    }
}
