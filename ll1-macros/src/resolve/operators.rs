//! Checking that each operator attribute fits its alternative and its level.

use ll1_core::data::written::{
    Alternative, Fixity, Grammar, Item, ItemKind, Operator, Quantifier, RuleId,
};

use super::{Cause, Resolver};
use crate::diagnostics::{Extent, catalogue as say};

impl Resolver<'_> {
    /// Gives `#[above]` to the rule that an item is, repeats or wraps.
    pub(super) fn restrict(&mut self, item: &mut Item, level: i32, attribute: Extent) {
        let message = match &mut item.kind {
            ItemKind::Repeat(repeat) => return self.restrict(&mut repeat.item, level, attribute),
            ItemKind::Spanned(inner) | ItemKind::Text(inner) | ItemKind::Commented(inner) => {
                return self.restrict(inner, level, attribute);
            }
            ItemKind::Unknown(_) => return,
            ItemKind::Rule(rule) => {
                let declared = self.declared[self.grammar.rules[*rule].kind];
                if declared.alternatives.iter().any(|one| one.attributes.operator.is_some()) {
                    return item.above = Some(level);
                } else if declared.is_broken {
                    return;
                }
                say::above_without_operators(&declared.name)
            }
            ItemKind::Token(..) | ItemKind::Group(_) => say::above_without_rule(),
        };
        self.report_once(Cause::At(item.site), attribute, message);
    }

    /// Replaces the alternatives that it reports, so that they cause no second error.
    pub(super) fn check_operators(&mut self, id: RuleId) {
        let rule = &self.grammar.rules[id];
        let operators = || rule.alternatives.iter().filter_map(|alternative| alternative.operator);
        let (mut mistakes, mut sound) = (Vec::new(), Vec::<Operator>::new());
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            let Some(operator @ Operator { fixity, level }) = alternative.operator else {
                continue;
            };
            // As in yacc, an infix operator's associativity settles the whole of its level.
            let has_infix =
                operators().any(|other| other.level == level && other.fixity.is_infix());
            let clashes = |other: &&Operator| {
                let both_infix = other.fixity.is_infix() && fixity.is_infix();
                other.level == level && other.fixity != fixity && (both_infix || !has_infix)
            };
            let clash = || Some(say::operators_share_level(operator, sound.iter().find(clashes)?));
            let restricted = || {
                let left = alternative.items.first().filter(|_| fixity.has_left_operand())?;
                left.all_items()
                    .iter()
                    .any(|it| it.above.is_some())
                    .then(say::above_on_left_operand)
            };
            match misfit(&self.grammar, operator, alternative, id)
                .or_else(restricted)
                .or_else(clash)
            {
                Some(message) => mistakes.push((index, alternative.site, message)),
                None => sound.push(operator),
            }
        }
        for (index, site, message) in mistakes {
            self.report_once(Cause::At(site), self.diagnostics.extent(site), message);
            self.grammar.rules[id].alternatives[index] = self.stand_in(id);
        }
    }
}

/// What is wrong if the alternative does not have the operands that its attribute needs.
fn misfit(
    grammar: &Grammar,
    operator: Operator,
    alternative: &Alternative,
    rule: RuleId,
) -> Option<String> {
    let (Operator { fixity, level }, name) = (operator, &grammar.rules[rule].name);
    let wanted = (fixity.has_left_operand(), fixity.has_right_operand());
    let operands = alternative.operands(rule);
    if operands == wanted {
        return None;
    }
    let fitting = match (respelling(grammar, alternative, rule, wanted), operands) {
        (Some(respelling), _) => respelling,
        (None, (true, true)) => {
            format!("`#[left({level})]`, `#[right({level})]` or `#[nonassoc({level})]`")
        }
        (None, (false, true)) => format!("`#[prefix({level})]`"),
        (None, (true, false)) => format!("`#[postfix({level})]`"),
        (None, (false, false)) => return Some(say::operator_without_operand(operator, name)),
    };
    let shape = match fixity {
        Fixity::Prefix => format!("ends with `{name}` and does not start with it"),
        Fixity::Postfix => format!("starts with `{name}` and does not end with it"),
        _ => format!("starts and ends with `{name}`"),
    };
    Some(say::operator_misfit(operator, shape, fitting))
}

/// How to write the alternative so that it has the `wanted` operands, if it nearly does.
fn respelling(
    grammar: &Grammar,
    written: &Alternative,
    rule: RuleId,
    wanted: (bool, bool),
) -> Option<String> {
    let fits = |one: &Alternative| one.operands(rule) == wanted;
    if let Some((last, both)) = split_at_option(written).filter(|_| wanted.1)
        && let Some(one) = both.into_iter().find(fits)
    {
        let (last, one) = (grammar.show(last), grammar.show(&one));
        return Some(format!(
            "two alternatives, with the last `{last}` and without; this attribute fits `{one}`"
        ));
    }
    let mended = Some(with_own_operands(written, rule, wanted)).filter(fits)?;
    Some(format!("`{}`: the level decides how far an operand reaches", grammar.show(&mended)))
}

/// The alternative, with `rule` in place of another rule at its start and at its end, as wanted.
fn with_own_operands(written: &Alternative, rule: RuleId, wanted: (bool, bool)) -> Alternative {
    let mut alternative = written.clone();
    if let [first, .., last] = &mut alternative.items[..] {
        for (item, is_operand) in [(first, wanted.0), (last, wanted.1)] {
            if is_operand && let ItemKind::Rule(other) = &mut item.kind {
                *other = rule;
            }
        }
    }
    alternative
}

/// If the alternative ends with `x?`: that `x`, and the alternative without it and with it.
fn split_at_option(written: &Alternative) -> Option<(&Item, [Alternative; 2])> {
    let (Item { kind: ItemKind::Repeat(last), .. }, rest) = written.items.split_last()? else {
        return None;
    };
    let ending = |tail: &[Item]| Alternative::plain(written.site, [rest, tail].concat());
    let both = [ending(&[]), ending(std::slice::from_ref(&last.item))];
    (last.quantifier == Quantifier::Optional).then_some((&last.item, both))
}
