//! Turning right recursion into a loop, where a reading must be carried down through all of it.
//!
//! In `e = "*" e`, only markers follow the inner call, yet they take an entry on the stack for each
//! `*`. Against `"*"* NAME ";"`, which takes none, the two readings would grow apart. So those
//! markers wait in the log instead, and the call becomes a tail call. Alternatives that `#[prefer]`
//! ranks all end where the recursion does, so one `AlternativeEnd` there serves every level.

use super::model::{Expansion, Variant, Variants};
use crate::base::IndexVec;
use crate::base::graph::{self, Graph};
use crate::data::automaton::Control;
use crate::data::bnf::{NonterminalId, Role, Symbol};
use crate::data::markers::{Marker, MarkerId};

/// Flattens the recursions that one of the `nonterminals` is part of. Returns whether there was one.
pub fn flatten(variants: &mut Variants<'_>, nonterminals: &IndexVec<NonterminalId, bool>) -> bool {
    let mut tails: Graph<NonterminalId> = variants.all.map(|_| Vec::new());
    for (id, variant) in variants.all.entries() {
        tails[id].extend(
            variant
                .expansions
                .iter()
                .filter_map(|expansion| Some(tail(variants, expansion)?.callee)),
        );
    }
    let mut is_changed = false;
    for members in graph::cycles(&tails) {
        let postpones = |expansion| {
            tail(variants, expansion).is_some_and(|it| {
                (it.end.is_some() || !it.markers.is_empty()) && members.contains(&it.callee)
            })
        };
        let mut all = members.iter().map(|&id| &variants.all[id]);
        if all.clone().any(|variant| nonterminals[variant.original])
            && all.any(|variant| variant.expansions.iter().any(postpones))
        {
            transform(variants, &members);
            is_changed = true;
        }
    }
    is_changed
}

/// A call that only markers follow.
struct Tail {
    at: usize,
    callee: NonterminalId,
    markers: Vec<MarkerId>,
    end: Option<Symbol>,
}

fn tail(variants: &Variants<'_>, expansion: &Expansion) -> Option<Tail> {
    let mut body = expansion.body.clone();
    if let Some((_, own, outer)) = variants.last_operand(&body) {
        // The loop after an operand is idle if the operand admits all its operators.
        let floor = |id: NonterminalId| variants.all[id].operators.and_then(|it| it.floor);
        let role = variants.role(outer);
        if matches!(role, Role::TighterOperators { barred, .. } if barred.is_empty())
            && floor(outer) >= floor(own)
        {
            body.splice(body.len() - 1.., variants.turns(outer).1.body.iter().copied());
        }
    }
    let at = body.iter().rposition(|it| !matches!(it, Symbol::Marker(_)))?;
    let Symbol::Nonterminal(callee) = body[at] else { return None };
    let (mut markers, mut end) = (Vec::new(), None);
    for symbol in &body[at + 1..] {
        let Symbol::Marker(id) = *symbol else { continue };
        let is_plain = match variants.control(id) {
            Some(Control::AlternativeEnd(_)) if end.is_none() => {
                end = Some(*symbol);
                continue;
            }
            Some(control) => matches!(control, Control::Choose(_)),
            None => {
                !matches!(variants.analysis.bnf.markers[id], Marker::Defer(_) | Marker::Decide(_))
            }
        };
        markers.push(is_plain.then_some(id)?);
    }
    Some(Tail { at, callee, markers, end })
}

/// Each member becomes `Fence inner AlternativeEnd… Unwind`, where the inner copies call one another.
fn transform(variants: &mut Variants<'_>, members: &[NonterminalId]) {
    let inner: Vec<_> =
        members.iter().map(|&id| variants.all.push(variants.all[id].clone())).collect();
    let mut ends = Vec::new();
    for &id in &inner {
        for index in 0..variants.all[id].expansions.len() {
            let Some(Tail { at, callee, markers, end }) =
                tail(variants, &variants.all[id].expansions[index])
            else {
                continue;
            };
            let Ok(member) = members.binary_search(&callee) else { continue };
            ends.extend(end.filter(|end| !ends.contains(end)));
            let effect = (!markers.is_empty()).then(|| variants.effects.intern(markers));
            let postpone = effect.map(|effect| variants.marker(Control::Postpone(effect)));
            let call = postpone.into_iter().chain([Symbol::Nonterminal(inner[member])]);
            variants.all[id].expansions[index].body.splice(at.., call);
        }
    }
    let (fence, unwind) = (variants.marker(Control::Fence), variants.marker(Control::Unwind));
    for (&id, &inner) in members.iter().zip(&inner) {
        let mut tokens = variants.analysis.sets.no_tokens();
        for expansion in &variants.all[id].expansions {
            tokens.add(&expansion.tokens);
        }
        let body = [&[fence, Symbol::Nonterminal(inner)], &ends[..], &[unwind]].concat();
        let expansion = Expansion {
            body,
            tokens,
            runner_up: None,
            branch: None,
            production: 0,
            label: None,
            is_preferred: false,
            level: None,
        };
        let variant = variants.all[id].clone();
        variants.all[id] = Variant {
            expansions: vec![expansion],
            shortest: 0,
            operators: None,
            barred: None,
            is_ranked: false,
            ..variant
        };
    }
}
