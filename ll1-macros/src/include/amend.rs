//! `#[replace]` and `|=`: merging the declarations of one rule.
//!
//! Their order in the text does not count, but which file includes which. A replacement discards what
//! the files below it say of the rule, and keeps the alternatives that any other file adds.

use ll1_core::base::graph::{self, Graph};
use ll1_core::base::{Map, index};

use crate::diagnostics::{Diagnostics, catalogue as say};
use crate::syntax::ast::{Declaration, Effect, Rule, RuleType, unraw};

index! {
    /// The grammar itself, or one `rules!`.
    Source;
}

/// The attributes of a rule that can also stand before a `|=`.
const ADDED: [&str; 4] = ["doc", "allow", "rewrite", "defer"];

/// Where a rule stands among the declarations, and the files that gave it.
struct Original {
    index: usize,
    source: Source,
    replaced_in: Option<Source>,
}

pub fn amend(
    declarations: Vec<(Declaration, Source)>,
    includes: &Graph<Source>,
    diagnostics: &mut Diagnostics,
) -> Vec<Declaration> {
    let (mut merged, mut originals) = (Vec::new(), Map::<String, Original>::default());
    let (mut replacements, mut extensions) = (Vec::new(), Vec::new());
    for (declaration, source) in declarations {
        match declaration {
            Declaration::Rule(rule) => match rule.effect {
                Effect::Replaces => replacements.push((rule, source)),
                Effect::Extends => extensions.push((rule, source)),
                Effect::Defines => {
                    let original = Original { index: merged.len(), source, replaced_in: None };
                    originals.entry(unraw(&rule.name)).or_insert(original);
                    merged.push(Declaration::Rule(rule));
                }
            },
            other => merged.push(other),
        }
    }

    let is_below = |lower: Source, upper: Source| {
        lower != upper && graph::reachable(includes, [upper]).contains(&lower)
    };
    let replacers = Vec::from_iter(replacements.iter().map(|(it, at)| (unraw(&it.name), *at)));
    for (rule, source) in replacements {
        let (name, span) = (unraw(&rule.name), rule.name.span());
        match originals.get_mut(&name) {
            _ if replacers.iter().any(|other| other.0 == name && is_below(source, other.1)) => {}
            Some(Original { replaced_in: Some(_), .. }) => {
                diagnostics.error(span, say::replaced_twice(name));
            }
            Some(original) if original.source != source && !is_below(source, original.source) => {
                (merged[original.index], original.replaced_in) =
                    (Declaration::Rule(rule), Some(source));
            }
            known => {
                diagnostics.error(span, say::nothing_to_replace(name));
                merged.extend(known.is_none().then_some(Declaration::Rule(rule)));
            }
        }
    }
    for (mut rule, source) in extensions {
        let name = unraw(&rule.name);
        let Some(original) = originals.get(&name) else {
            diagnostics.error(rule.name.span(), say::nothing_to_extend(&name));
            // Its uses must not be undefined too.
            originals.insert(name, Original { index: merged.len(), source, replaced_in: None });
            (rule.ty, rule.is_broken) = (RuleType::Unknown, true);
            merged.push(Declaration::Rule(rule));
            continue;
        };
        let is_discarded = original
            .replaced_in
            .is_some_and(|it| source == original.source || is_below(source, it));
        if let (Declaration::Rule(whole), false) = (&mut merged[original.index], is_discarded) {
            extend(whole, rule, diagnostics);
        }
    }
    merged
}

fn extend(whole: &mut Rule, more: Rule, diagnostics: &mut Diagnostics) {
    for name in more.attributes.names.iter().filter(|it| !ADDED.iter().any(|known| *it == known)) {
        diagnostics.error(name.span(), say::attribute_on_extension(name));
    }
    if more.parameters != whole.parameters {
        let parameters = Vec::from_iter(whole.parameters.iter().map(unraw)).join(", ");
        let list = if parameters.is_empty() { parameters } else { format!("<{parameters}>") };
        whole.is_broken = true;
        return diagnostics.error(more.name.span(), say::other_parameters(&more.name, list));
    }
    let (own, added) = (&mut whole.attributes, more.attributes);
    own.docs.extend(added.docs);
    own.allows.extend(added.allows);
    own.allows_lost_sentences |= added.allows_lost_sentences;
    own.rewrite |= added.rewrite;
    own.defer |= added.defer;
    whole.is_public |= more.is_public;
    whole.is_broken |= more.is_broken;
    whole.alternatives.extend(more.alternatives);
    whole.other_names.push(more.name);
}
