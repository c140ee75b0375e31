//! Records are what `parse_prefix` takes from the rest of the input each time, wherever the chunks are cut.

use std::cell::Cell;
use std::convert::Infallible;

use ll1_runtime::__private::{Drive, Halt, Records, parser};
use ll1_runtime::Span;

use super::garnished::garnished;
use super::loaded::{Error, Loaded, load};
use super::oracle::derivation::derive;
use super::oracle::{damage, pick};
use super::{Case, interpret, seeds};

/// A driver over the input from an offset on.
struct Later<D>(D, usize);

impl<D: Drive<Infallible>> Drive<Infallible> for Later<D> {
    type Output = D::Output;

    const RECOVERS: bool = false;

    fn base(&self) -> usize {
        self.1
    }

    fn drive<F: Into<Halt<Infallible>>>(
        self,
        actions: impl FnMut(u16, bool, Span, Span) -> Result<(), F>,
    ) -> D::Output {
        self.0.drive(actions)
    }
}

/// The values, and whether they take up all the input.
fn prefixes(input: &str) -> (Vec<String>, bool) {
    let (mut values, mut offset) = (Vec::new(), 0);
    loop {
        let (rest, end) = (&input[offset..], Cell::new(0));
        let (outcome, made) =
            interpret::run(Later(parser::<Loaded>(0, rest).prefix(&end), offset), rest);
        if outcome.is_err() || end.get() == 0 {
            let (tree, _) = parser::<Loaded>(0, rest).recover::<Infallible>(0);
            return (values, tree.tokens().all(|leaf| leaf.is_trivia() || leaf.is_missing()));
        }
        values.push(made.result());
        offset += end.get();
    }
}

fn records(
    mut input: &[u8],
    mut size: impl FnMut() -> usize,
) -> (Vec<String>, Option<Error<Loaded>>) {
    let (mut records, mut values) = (Records::<Loaded, Infallible>::new(0), Vec::new());
    loop {
        let chunk =
            (!input.is_empty()).then(|| input.split_off(..size().min(input.len())).unwrap());
        let fed = records.feed(chunk, |record| {
            let (outcome, made) = interpret::run(&record, record.text);
            outcome.map(|()| values.push(made.result()))
        });
        if fed.is_err() || chunk.is_none() {
            return (values, fed.err());
        }
    }
}

#[test]
fn records_give_the_values_of_parse_wherever_the_chunks_are_cut() {
    let characters: Vec<_> = "abée𝄞'< \n→".chars().collect();
    let (mut all, mut several, mut failing) = (0, 0, 0);
    for (turn, mut rng) in seeds(18).enumerate() {
        let model = garnished(&mut rng, turn);
        let _grammar = load(&model.source());
        for round in 0..20 {
            let sentences = Vec::from_iter((0..rng.usize(1..5)).map(|_| derive(&mut rng, &model)));
            let mut text: Vec<_> = sentences.iter().flat_map(|it| it.text.chars()).collect();
            if round % 4 == 3 {
                damage(&mut rng, &mut text, |rng| pick(rng, &characters));
            }
            let input = String::from_iter(text);
            let _input = Case(format!("{input:?}"));

            let (expected, is_valid) = prefixes(&input);
            let whole @ (values, error) = &records(input.as_bytes(), || usize::MAX);
            assert_eq!(error.is_none(), is_valid);
            // A record that the wrong token might have continued is not handed over.
            let withheld = expected.strip_prefix(&values[..]).expect("they are the same values");
            assert!(withheld.len() <= usize::from(!is_valid));
            if let [only] = &sentences[..]
                && only.text == input
                && !only.tokens.is_empty()
            {
                assert_eq!(values, std::slice::from_ref(&only.value));
            }
            for longest in [1, 4, 30] {
                assert_eq!(&records(input.as_bytes(), || rng.usize(..=longest)), whole);
            }
            all += 1;
            several += usize::from(values.len() > 1);
            failing += usize::from(!is_valid);
        }
    }
    println!("of {all} inputs, {several} have several records and {failing} an error");
    assert!(several > all / 3 && failing > all / 10);
}
