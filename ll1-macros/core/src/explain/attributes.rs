//! Advising `#[rewrite]` or `#[defer]`: whichever mends the most.
//!
//! Each is tried once on the whole grammar. That answers for all problems at the cost of one, and
//! spares the trials on single rules that could only fail, which are the slow ones.

use super::Explainer;
use super::advice::{self, Attribute, Fix};
use crate::data::analysis::Analysis;
use crate::data::problem::Problem;
use crate::data::site::Site;
use crate::data::written::RuleId;

/// The grammar with an attribute on its `mod` line.
pub struct Attributed {
    attribute: Attribute,
    analysis: Analysis,
    /// The distinct causes of the problems that are left.
    causes: Vec<Vec<Site>>,
}

impl Attributed {
    fn new(explainer: &Explainer<'_>, attribute: Attribute) -> Option<Self> {
        if explainer.is_spent() || explainer.grammar.rules.iter().all(|rule| attribute.is_on(rule))
        {
            return None;
        }
        let mut grammar = explainer.grammar.clone();
        grammar.rules.iter_mut().for_each(|rule| attribute.put_on(rule));
        let analysis = explainer.analysed(&grammar)?;
        // Any problem but an ambiguity keeps the other deferred choices from being judged.
        let is_judged =
            analysis.deferred.is_some() || analysis.problems.iter().all(Problem::is_ambiguity);
        (attribute == Attribute::Rewrite || is_judged).then_some(())?;
        let problems = advice::distinct(&grammar, &analysis).into_iter();
        let causes = problems.map(|it| advice::cause(&grammar, &analysis, it)).collect();
        Some(Self { attribute, analysis, causes })
    }
}

impl Explainer<'_> {
    /// The attributes that are worth advising, the better one first.
    fn attributed(&self) -> Vec<&Attributed> {
        // `#[defer]` stops factoring where that does not end, so it is the quicker one to try.
        let deferred =
            self.attributed[1].get_or_init(|| Attributed::new(self, Attribute::Defer)).as_ref();
        let is_needed =
            |it: &Attributed| it.causes.is_empty() && it.analysis.defers.contains(&true);
        let rewritten = self.attributed[0].get_or_init(|| {
            let is_beaten = deferred.is_some_and(is_needed) && self.count > 1;
            if is_beaten { None } else { Attributed::new(self, Attribute::Rewrite) }
        });
        let mut attributed = Vec::from_iter(rewritten.iter().chain(deferred));
        if matches!(attributed[..], [a, b] if b.causes.len() < a.causes.len()) {
            attributed.reverse();
        }
        attributed
    }

    /// The advice to put an attribute on the grammar or on one of `rules`, of which the first is
    /// "the rule". `purpose` is what `#[rewrite]` would do.
    pub(super) fn attribute(
        &self,
        problem: &Problem,
        rules: &[RuleId],
        purpose: &str,
    ) -> Option<String> {
        let own = advice::cause(self.grammar, self.analysis, problem);
        // What is left of a conflict may be reported with only some of its places.
        let is_left = |cause: &Vec<Site>| {
            *cause == own || cause.iter().filter(|site| own.contains(site)).count() > 1
        };
        let mut attributed =
            self.attributed().into_iter().filter(|it| !it.causes.iter().any(is_left));
        attributed.find_map(|&Attributed { attribute, ref causes, .. }| {
            let (before, after) = (self.count, causes.len());
            let everywhere = format!("put {attribute} on the `mod` line");
            // While another rule has a conflict, `#[defer]` cannot be tried on one alone.
            if after + 1 < before || attribute == Attribute::Defer && 0 < after && after < before {
                return Some(match after {
                    0 if before == 2 => {
                        format!("{everywhere}: that mends both problems of this grammar")
                    }
                    0 => format!("{everywhere}: that mends all {before} problems of this grammar"),
                    _ => {
                        format!("{everywhere}: the grammar's {before} problems then become {after}")
                    }
                });
            }
            let purpose = match attribute {
                Attribute::Defer if after > 0 => return None,
                Attribute::Rewrite => purpose,
                Attribute::Defer => "to have all readings followed until the input decides",
            };
            let works = |&&rule: &&RuleId| {
                !attribute.is_on(&self.grammar.rules[rule])
                    && self.trial(problem, &[Fix::Put(attribute, rule)]).is_some()
            };
            Some(match rules.iter().find(works) {
                Some(&rule) if rule == rules[0] => format!("put {attribute} on the rule {purpose}"),
                Some(&rule) => {
                    let declared = &self.grammar.kinds[self.grammar.rules[rule].kind];
                    format!("put {attribute} on `{declared}` {purpose}")
                }
                None if after < before => format!("{everywhere} {purpose}"),
                None => return None,
            })
        })
    }
}
