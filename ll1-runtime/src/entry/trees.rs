//! The functions of an entry point that build a tree.

use alloc::vec;
use alloc::vec::Vec;

use super::parser::{Ended, Parser};
use crate::driver::{Log, Logged};
use crate::errors::Error;
use crate::lexer::Lexer;
use crate::sinks::tree::{Builder, TooLarge, Tree};
use crate::tables::{Language, Spare};

impl<'input, G: Language, L: Lexer> Parser<'input, G, L> {
    /// The tree of a valid input.
    pub fn tree<E>(mut self) -> Result<Tree<'input, G>, Error<G, E>> {
        let too_large = |it: TooLarge| Error::syntax(it.fault());
        let mut builder = Builder::<G>::new(self.text).map_err(too_large)?;
        self.run(&mut Logged::<G, _>::new(&mut Spare::<Log, G>::new(), &mut builder))
            .map_err(|Ended::Fault(fault)| Error::syntax(fault))?;
        builder.finish(self.text, self.entry).map_err(too_large)
    }

    /// The tree and the errors of any input. `rule` is that of the entry point.
    pub fn recover<E>(mut self, rule: u16) -> (Tree<'input, G>, Vec<Error<G, E>>) {
        let recovered = Builder::<G>::new(self.text).and_then(|mut builder| {
            let faults = self.mend(&mut builder);
            let mut tree = builder.finish(self.text, self.entry)?;
            if !faults.is_empty() {
                tree.find_flaws();
            }
            Ok((tree, faults))
        });
        let (tree, faults) =
            recovered.unwrap_or_else(|it| (Tree::empty(self.text, rule), vec![it.fault()]));
        (tree, faults.into_iter().map(Error::syntax).collect())
    }
}
