//! Fixes, and the check that they work: a message offers one only after applying it to a copy of the
//! grammar and analysing that again.

use super::Explainer;
use crate::analyse::{self, Analysis};
use crate::bnf::Way;
use crate::diagnostics::Site;
use crate::problem::Problem;
use crate::written::{Alternative, Builtin, Grammar, Item, ItemKind, Quantifier, Repeat, RuleId};

#[derive(Clone)]
pub enum Fix {
    Rewrite(RuleId),
    Prefer(RuleId, Site, Way),
    /// Makes the list at this site `#[trailing]`, and removes the optional separator after it.
    Trailing(RuleId, Site),
    Replace(RuleId, Vec<Alternative>),
}

/// How many fixes may be tried, so that a large grammar's errors still come quickly.
pub fn trials(analysis: &Analysis) -> usize {
    (20_000 / analysis.bnf.nonterminals.len().max(1)).max(5)
}

/// The places that a problem is about. They stay the same when a fix is applied elsewhere.
pub fn cause(grammar: &Grammar, analysis: &Analysis, problem: &Problem) -> Vec<Site> {
    let site = |branch| analysis.bnf.branches[branch].site;
    match problem {
        Problem::NoSentence(rules) => rules.iter().map(|&rule| grammar.rules[rule].site).collect(),
        Problem::EmptyLoop(branch) | Problem::IdlePrefer(branch) => vec![site(*branch)],
        Problem::Shadowed { winner, .. } => vec![site(*winner)],
        Problem::Cycle(links) | Problem::LeftRecursion(links) => {
            links.iter().map(|link| site(link.branch)).collect()
        }
        Problem::Conflict(conflict) => {
            conflict.choices.iter().map(|choice| site(choice.branch)).collect()
        }
        Problem::TooLarge(_) => Vec::new(),
    }
}

impl Explainer<'_> {
    /// Whether the fixes remove `problem` and bring no new one.
    pub(super) fn mends(&self, problem: &Problem, fixes: &[Fix]) -> bool {
        let Some(left) = self.trials.get().checked_sub(1) else { return false };
        self.trials.set(left);
        let mut grammar = self.grammar.clone();
        if !fixes.iter().all(|fix| apply(&mut grammar, fix).is_some()) {
            return false;
        }
        let target = cause(self.grammar, self.analysis, problem);
        let mut others: Vec<_> = self
            .analysis
            .problems
            .iter()
            .map(|other| cause(self.grammar, self.analysis, other))
            .collect();
        others.retain(|other| *other != target);
        analyse::analyse(&grammar).is_ok_and(|after| {
            after.problems.iter().all(|problem| others.contains(&cause(&grammar, &after, problem)))
        })
    }

    /// The alternatives at `sites` with their common first items taken out, if they are siblings.
    pub(super) fn factored(&self, rule: RuleId, sites: &[Site]) -> Option<(Fix, String)> {
        let written = &self.grammar.rules[rule];
        let mut alternatives = written.alternatives.clone();
        let siblings = siblings(&mut alternatives, &|one| one.site == sites[0])?;
        let chosen: Vec<_> = siblings.extract_if(.., |one| sites.contains(&one.site)).collect();
        let text = |item| self.grammar.show(item).to_string();
        let is_shared = |&index: &usize| {
            chosen
                .iter()
                .all(|one| one.items.get(index).map(text) == Some(text(&chosen[0].items[index])))
        };
        let shared = (0..chosen[0].items.len()).take_while(is_shared).count();
        if chosen.len() != sites.len()
            || shared == 0
            || chosen.iter().any(|one| one.operator.is_some())
        {
            return None;
        }

        let mut rests: Vec<_> = chosen
            .iter()
            .map(|one| Alternative::plain(one.site, one.items[shared..].to_vec()))
            .collect();
        let mut items = chosen[0].items[..shared].to_vec();
        match rests.iter().position(|rest| rest.items.is_empty()) {
            Some(empty) => {
                rests.remove(empty);
                items.push(repeated(rests, Quantifier::Optional, sites[0]));
            }
            None => items.extend(sequence(rests, sites[0])),
        }
        siblings.insert(0, Alternative::plain(sites[0], items));

        let outer = self.locate(rule, sites[0])?.0.site;
        let changed = alternatives.iter().find(|one| one.site == outer)?;
        let others = if alternatives.len() > 1 { " | …" } else { "" };
        let text = format!("{} = {}{others}", written.name, self.grammar.show(changed));
        Some((Fix::Replace(rule, alternatives), text))
    }
}

fn apply(grammar: &mut Grammar, fix: &Fix) -> Option<()> {
    let (Fix::Rewrite(rule)
    | Fix::Prefer(rule, ..)
    | Fix::Trailing(rule, _)
    | Fix::Replace(rule, _)) = *fix;
    let kind = grammar.rules[rule].kind;
    // What the user changes in a template changes all its instances.
    for instance in grammar.rules.iter_mut().filter(|other| other.kind == kind) {
        match *fix {
            Fix::Rewrite(_) => instance.rewrite = true,
            Fix::Prefer(_, site, Way::Alternative) => {
                let siblings = siblings(&mut instance.alternatives, &|one| one.site == site)?;
                siblings.iter_mut().find(|one| one.site == site)?.prefer = Some(site);
            }
            Fix::Prefer(_, site, _) => {
                let (items, index) = sequence_with(&mut instance.alternatives, site)?;
                repeat_of(&mut items[index])?.prefer = Some(site);
            }
            Fix::Trailing(_, site) => {
                let (items, index) = sequence_with(&mut instance.alternatives, site)?;
                let after = repeat_of(items.get_mut(index + 1)?)
                    .filter(|after| after.quantifier == Quantifier::Optional)?;
                let ItemKind::Token(last, _) = after.item.kind else { return None };
                items.remove(index + 1);
                let list = repeat_of(&mut items[index])?;
                list.trailing = matches!(list.separator.as_ref()?.kind, ItemKind::Token(separator, _) if separator == last);
            }
            Fix::Replace(..) => {}
        }
    }
    if let Fix::Replace(_, alternatives) = fix {
        grammar.rules[rule].alternatives.clone_from(alternatives);
    }
    Some(())
}

/// The list of alternatives, at any depth, of which one satisfies `is_wanted`.
fn siblings<'a>(
    alternatives: &'a mut Vec<Alternative>,
    is_wanted: &dyn Fn(&Alternative) -> bool,
) -> Option<&'a mut Vec<Alternative>> {
    if alternatives.iter().any(is_wanted) {
        return Some(alternatives);
    }
    let mut items: Vec<&mut Item> =
        alternatives.iter_mut().flat_map(|one| &mut one.items).collect();
    while let Some(item) = items.pop() {
        match &mut item.kind {
            ItemKind::Group(inner) => {
                if let Some(found) = siblings(inner, is_wanted) {
                    return Some(found);
                }
            }
            ItemKind::Repeat(repeat) => {
                let Repeat { item, separator, .. } = &mut **repeat;
                items.extend([item].into_iter().chain(separator));
            }
            ItemKind::Spanned(inner) | ItemKind::Text(inner) => items.push(inner),
            ItemKind::Token(..) | ItemKind::Rule(_) | ItemKind::Unknown(_) => {}
        }
    }
    None
}

/// The sequence that holds the item at `site`, and its index there.
fn sequence_with(
    alternatives: &mut Vec<Alternative>,
    site: Site,
) -> Option<(&mut Vec<Item>, usize)> {
    let position = |one: &Alternative| one.items.iter().position(|item| item.site == site);
    let siblings = siblings(alternatives, &|one| position(one).is_some())?;
    siblings.iter_mut().find_map(|one| position(one).map(|index| (&mut one.items, index)))
}

fn repeat_of(item: &mut Item) -> Option<&mut Repeat> {
    if let ItemKind::Repeat(repeat) = &mut item.kind { Some(repeat) } else { None }
}

fn item(kind: ItemKind, site: Site) -> Item {
    Item { site, kind, field: None, ty: Builtin::Unit.id(), carries: false }
}

/// The items that match one of `alternatives`.
pub fn sequence(mut alternatives: Vec<Alternative>, site: Site) -> Vec<Item> {
    if alternatives.len() == 1 {
        alternatives.remove(0).items
    } else {
        vec![item(ItemKind::Group(alternatives), site)]
    }
}

pub fn repeated(alternatives: Vec<Alternative>, quantifier: Quantifier, site: Site) -> Item {
    let inner = match <[Item; 1]>::try_from(sequence(alternatives, site)) {
        Ok([only]) if !matches!(only.kind, ItemKind::Repeat(_)) => only,
        other => item(
            ItemKind::Group(vec![Alternative::plain(
                site,
                other.map_or_else(|many| many, Vec::from),
            )]),
            site,
        ),
    };
    item(
        ItemKind::Repeat(Box::new(Repeat {
            item: inner,
            quantifier,
            separator: None,
            trailing: false,
            prefer: None,
        })),
        site,
    )
}
