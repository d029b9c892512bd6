//! The mechanics on symbols: from F to W, a stress and its tangent.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use hyper_base::{Coordinate, Real, Routine, Split, triangle};
use hyper_core::algebra::{Matrix, Sym, gram, product, slot};
use hyper_core::mechanics::{Kinematics, Response, Setting, respond};
use hyper_core::plumbing::{Dynamic, Law};
use hyper_lang::{Condition, Id};

use super::helpers::{COMPONENTS, by_rows};
use super::outline::Outline;
use super::{Symbol, Tape, ids, parameters};
use crate::code::{Argument, Item, Procedure};
use crate::subject::Subject;
use crate::{Target, status};

/// A stress and a tangent. The templates pass these numbers; 0 asks for W alone.
#[derive(Clone, Copy)]
pub(crate) enum Measure {
    Pk1 = 1,
    Pk2 = 2,
    Cauchy = 3,
    Jaumann = 4,
}

impl Measure {
    fn of(self, response: &Response<Symbol<'_>, Dynamic>) -> (&'static str, Vec<Id>, Vec<Id>) {
        let (note, stress, tangent) = match self {
            Self::Pk1 => ("P and dP/dF", response.pk1(), ids(&response.pk1_tangent())),
            Self::Pk2 => ("S and dS/dE", response.pk2().full(), ids(&response.pk2_tangent())),
            Self::Cauchy => (
                "Cauchy stress and the spatial tangent",
                response.cauchy().full(),
                ids(&response.spatial_tangent()),
            ),
            Self::Jaumann => (
                "Cauchy stress and the Jaumann tangent",
                response.cauchy().full(),
                ids(&response.jaumann_tangent()),
            ),
        };
        (note, ids(stress.as_flattened()), tangent)
    }

    /// Stores a whole tangent by rows, each number with its copies so that it frees its register.
    fn unpack(self, upper: &[Id]) -> Vec<Item> {
        let place = |m: usize| if let Self::Pk1 = self { m } else { slot(m / 3, m % 3) };
        let source = |n: usize| triangle(place(n / 9), place(n % 9));
        let mut order: Vec<usize> = (0..81).collect();
        order.sort_by_key(|&n| (0..n).find(|&k| source(k) == source(n)).unwrap_or(n));
        order.into_iter().map(|n| Item::Set("tangent", n, upper[source(n)])).collect()
    }
}

/// The procedure `respond`, after those that it calls.
pub(crate) fn procedures<'t>(
    tape: &'t Tape,
    subject: &Subject<'_>,
    p: &[Symbol<'t>],
    measures: &[Measure],
) -> Vec<Procedure> {
    let signature = subject.signature();
    let f =
        [0, 3, 6].map(|row| [0, 1, 2].map(|j| tape.named_input(&format!("F{}", by_rows(row + j)))));
    let inputs_end = tape.graph.size();
    let (kinematics, is_moderate) = kinematics(tape, f, signature.spectral);
    let kinematics_end = tape.graph.size();
    let law = Traced {
        tape,
        subject,
        p,
        layout: Dynamic::Shared(Arc::new(signature.clone())),
        arguments_end: Cell::new(kinematics_end),
        outlines: RefCell::default(),
    };
    let (response, verdict) = respond::<_, _, false>(&law, &Setting::BARE, kinematics, &f);
    name_jet(tape, &signature.names, &response.jet);
    let response_end = tape.graph.size();

    let results: Vec<_> = measures.iter().map(|&m| (m, m.of(&response))).collect();
    let stresses = results.iter().flat_map(|(_, (_, stress, _))| stress);
    let first: Vec<Id> = stresses.copied().chain([response.energy.id]).collect();
    let second: Vec<Id> = results.iter().flat_map(|(_, (.., tangent))| tangent).copied().collect();
    let mut items = vec![
        Item::Share(first.clone(), inputs_end),
        Item::Note("The deformation"),
        Item::Refuse((!kinematics.j.above(0.0)).id, status::NOT_POSITIVE),
        Item::Share(first.clone(), kinematics_end),
        Item::Note("The arguments of W, and its domain"),
        Item::Share(first.clone(), law.arguments_end.get()),
    ];
    items.extend(parameters::domain(tape, signature, verdict.violation));
    items.extend([
        Item::Note("W and its gradient"),
        Item::Set("energy", 0, response.energy.id),
        Item::Share(first, response_end),
    ]);
    let mut tangents = vec![Item::Note("The Hessian of W"), Item::Share(second, response_end)];
    let mut switches = vec!["measure", "tangents"];
    let is_c = subject.target == Target::C;
    if is_c {
        let doubt = Item::Refuse((!(is_moderate & verdict.is_safe())).id, status::NOT_FINITE);
        tangents.push(Item::Note("Bounds under which nothing can overflow"));
        tangents.push(Item::When("wary", 1, vec![doubt]));
        switches.push("wary");
    }
    for (measure, (note, stress, upper)) in results {
        let stress = Item::fill("stress", &stress);
        let tangent = if is_c { measure.unpack(&upper) } else { Item::fill("tangent", &upper) };
        for (list, stores) in [(&mut items, stress), (&mut tangents, tangent)] {
            list.extend([Item::Note(note), Item::When("measure", measure as i32, stores)]);
        }
    }
    items.push(Item::When("tangents", 1, tangents));
    let respond = Procedure {
        name: "respond".to_owned(),
        doc: if is_c {
            "W, a stress, and if `tangents` is 1 its tangent. If `wary` is 1 too, the tangent is \
             written only where every result is sure to be finite. Volatile keeps the compiler \
             from packing stores into vectors, which is slower."
        } else {
            "W, a stress by rows, and if `tangents` is 1 the upper triangle of its tangent by \
             columns. F is by rows."
        },
        arguments: (switches.into_iter().map(Argument::Integer))
            .chain([Argument::In("p", ids(p)), Argument::In("F", ids(f.as_flattened()))])
            .chain([
                Argument::Out("energy"),
                Argument::OneByOne("stress"),
                Argument::OneByOne("tangent"),
            ])
            .collect(),
        has_status: true,
        items,
    };
    let live = tape.reachable(&Item::roots(&respond.items));
    let outlines = law.outlines.take().into_iter().filter_map(|o| o.procedure(tape, p, &live));
    outlines.chain([respond]).collect()
}

/// The kinematics, and whether they are moderate.
///
/// For an energy of stretches, the axes are made principal by a call, which keeps the
/// eigen-solver a loop. The mechanics then find C diagonal, and trace no sweep.
fn kinematics<'t>(
    tape: &'t Tape,
    f: Matrix<Symbol<'t>>,
    spectral: bool,
) -> (Kinematics<Symbol<'t>>, Condition<'t>) {
    let mut at = Kinematics::new(f);
    let is_moderate = at.is_moderate();
    tape.name(at.j, "J");
    tape.name(at.i1, "I1");
    tape.name(at.i2, "I2");
    for (k, ij) in COMPONENTS.into_iter().enumerate() {
        tape.name(at.c.0[k], &format!("C{ij}"));
        tape.name(at.k.0[k], &format!("invC{ij}"));
    }
    if spectral {
        let v = tape.call("principal_axes", false, ids(&at.c.0), 9);
        let frame = [0, 3, 6].map(|row| [v[row], v[row + 1], v[row + 2]]);
        (at.frame, at.f) = (Some(frame), product(&f, &frame));
        let squares = gram(&at.f).0;
        at.c = Sym::diagonal([squares[0], squares[1], squares[2]]);
    }
    (at, is_moderate)
}

/// Names W, its gradient and its Hessian.
pub(super) fn name_jet(tape: &Tape, names: &[impl AsRef<str>], jet: &[Symbol<'_>]) {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let first = names.iter().map(|x| format!("dW_d{x}"));
    let pairs = (0..names.len()).flat_map(|l| (0..=l).map(move |k| (k, l)));
    let second = pairs.map(|(k, l)| format!("d2W_d{}_d{}", names[k], names[l]));
    for (&entry, name) in jet.iter().zip(["W".to_owned()].into_iter().chain(first).chain(second)) {
        tape.name(entry, &name);
    }
}

/// The energy on symbols. Plain routines are traced in place. Those that carry differences are
/// long and run several times, so each becomes a procedure.
struct Traced<'a, 't> {
    tape: &'t Tape,
    subject: &'a Subject<'a>,
    p: &'a [Symbol<'t>],
    layout: Dynamic,
    arguments_end: Cell<Id>,
    outlines: RefCell<Vec<Outline<'t>>>,
}

impl<'t> Traced<'_, 't> {
    /// The arguments, with a fibre's invariant made 1 where it is so to rounding. A compiler that
    /// fuses products into sums would otherwise put rest on either side of a fibre's switch.
    fn snapped(&self, arguments: &[Split<Symbol<'t>>]) -> Vec<Split<Symbol<'t>>> {
        let snap = |(&x, &coordinate): (&Split<Symbol<'t>>, _)| match coordinate {
            Coordinate::Fibre { a, b, .. } if a == b => {
                let is_rest = x.value.plus(-1.0).magnitude().below(4.0 * f64::EPSILON);
                Split::select(is_rest, x.constant(1.0), x)
            }
            _ => x,
        };
        arguments.iter().zip(self.subject.signature().coordinates.iter()).map(snap).collect()
    }
}

impl<'t> Law<Symbol<'t>> for Traced<'_, 't> {
    type Layout = Dynamic;

    fn layout(&self) -> &Dynamic {
        &self.layout
    }

    fn parameters(&self) -> &[Symbol<'t>] {
        self.p
    }

    fn run(&self, routine: Routine, arguments: &[Symbol<'t>], outputs: &mut [Symbol<'t>]) {
        let lifted: Vec<_> = arguments.iter().map(|&x| Split::lift(x)).collect();
        let arguments: Vec<_> = self.snapped(&lifted).iter().map(|x| x.value).collect();
        if routine == Routine::Violation {
            self.arguments_end.set(self.tape.graph.size());
            for (&argument, name) in arguments.iter().zip(self.subject.signature().names.iter()) {
                self.tape.name(argument, name);
            }
        }
        self.subject.compiled.program(routine).run(self.p, &arguments, outputs);
    }

    fn run_split(
        &self,
        routine: Routine,
        arguments: &[Split<Symbol<'t>>],
        outputs: &mut [Split<Symbol<'t>>],
    ) {
        let key = (routine, arguments.iter().map(|x| x.origin).collect());
        let mut outlines = self.outlines.borrow_mut();
        let known = outlines.iter().position(|outline| outline.key == key).unwrap_or_else(|| {
            let number = outlines.len();
            outlines.push(Outline::new(
                self.tape,
                self.subject,
                self.p,
                key,
                number,
                outputs.len(),
            ));
            number
        });
        outlines[known].call(self.tape, &self.snapped(arguments), outputs);
    }
}
