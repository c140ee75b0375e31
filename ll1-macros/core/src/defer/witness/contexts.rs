//! Moving the ambiguous part of an input to the shortest sentence that can hold it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::parses::shortest;
use crate::base::{IndexVec, sort_by_key};
use crate::data::bnf::{self, NonterminalId, Symbol};
use crate::data::deferral::Reach;
use crate::data::written::TokenId;
use crate::defer::variants::Variants;

/// The place where a variant is used in a shortest sentence: a variant, its expansion, and an index in that.
type Parent = (NonterminalId, usize, usize);

pub struct Contexts<'a> {
    variants: &'a Variants<'a>,
    parents: IndexVec<NonterminalId, Option<Parent>>,
    /// For each nonterminal, its copy with the least around it.
    nearest: IndexVec<NonterminalId, Option<NonterminalId>>,
}

impl<'a> Contexts<'a> {
    pub fn new(variants: &'a Variants<'a>) -> Self {
        let length = |&symbol: &Symbol| variants.length(symbol);
        let (mut parents, mut is_done) = (variants.all.map(|_| None), variants.all.map(|_| false));
        let mut nearest = variants.analysis.bnf.nonterminals.map(|_| None);
        let mut places = Vec::from_iter(variants.entries.iter().map(|&id| (id, None)));
        let mut waiting = BinaryHeap::from_iter((0..places.len()).map(|at| Reverse((0, at))));
        while let Some(Reverse((around, place))) = waiting.pop() {
            let (variant, parent) = places[place];
            if std::mem::replace(&mut is_done[variant], true) {
                continue;
            }
            parents[variant] = parent;
            nearest[variants.all[variant].original].get_or_insert(variant);
            for (expansion, body) in
                variants.all[variant].expansions.iter().map(|expansion| &expansion.body).enumerate()
            {
                let whole = body.iter().map(length).fold(around, u64::saturating_add);
                for (index, symbol) in body.iter().enumerate() {
                    let Symbol::Nonterminal(id) = *symbol else { continue };
                    waiting.push(Reverse((whole - length(symbol), places.len())));
                    places.push((id, Some((variant, expansion, index))));
                }
            }
        }
        Self { variants, parents, nearest }
    }

    /// The shorter inputs in which a rule matches all that the two parses differ in, shortest first.
    pub fn shorter(&self, tokens: &[TokenId], [a, b]: &[Vec<Reach>; 2]) -> Vec<Vec<TokenId>> {
        let own =
            || a.iter().filter(|it| !b.contains(it)).chain(b.iter().filter(|it| !a.contains(it)));
        let holds_all = |outer: &&Reach| {
            own().all(|it| {
                outer.tokens.start <= it.tokens.start && it.tokens.end <= outer.tokens.end
            })
        };
        let moved = |Reach { branch, tokens: part }: &Reach| {
            let rule = self.variants.analysis.bnf.branches[*branch].rule;
            self.around(self.nearest[bnf::nonterminal(rule)]?, &tokens[part.clone()])
        };
        let mut inputs = Vec::from_iter(a.iter().filter(holds_all).filter_map(moved));
        inputs.retain(|input| input.len() < tokens.len());
        sort_by_key(&mut inputs, Vec::len);
        inputs.dedup();
        inputs
    }

    fn around(&self, mut id: NonterminalId, part: &[TokenId]) -> Option<Vec<TokenId>> {
        let mut tokens = part.to_vec();
        let spelled =
            |body: &[Symbol]| shortest(self.variants, body.iter().rev().copied().collect());
        while let Some((variant, expansion, index)) = self.parents[id] {
            let body = &self.variants.all[variant].expansions[expansion].body;
            tokens = [spelled(&body[..index])?, tokens, spelled(&body[index + 1..])?].concat();
            id = variant;
        }
        Some(tokens)
    }
}
