//! What a deferred choice costs, and what it leaves as it was.

mod support;

use allocation_counter::measure;
use ll1_runtime::{ErrorKind, Event, grammar};
use support::on_small_stack;

grammar! {
    #[defer]
    mod arrows(log: &mut Vec<&'static str>);
    skip SPACE = " ";
    token NAME = regex("[a-z]+");

    pub item: isize = depth:pattern "=>" => { -depth } | value;
    pattern: isize
        = NAME => { log.push("binding"); 0 }
        | "(" all:pattern ++ "," ")" => { log.push("pattern"); all.iter().max().unwrap() + 1 };
    value: isize
        = NAME => { log.push("variable"); 0 }
        | "(" all:value ++ "," ")" => { log.push("tuple"); all.iter().max().unwrap() + 1 };
    pub items = item ** ";";
}

grammar! {
    #[defer]
    #[max_depth(8)]
    mod shallow;
    pub item = pattern "=>" | value;
    pattern = "x" | "(" pattern ++ "," ")";
    value = "x" | "(" value ++ "," ")";
}

grammar! {
    #[defer]
    mod offset(log: &mut Vec<usize>);
    token NAME = regex("[a-z]+");

    // The two alternatives start `names` one name apart.
    pub line: usize
        = NAME "," count:names "=" => |span| { log.push(span.start); count + 1 }
        | count:names ";" => |span| { log.push(span.start); count };
    names: usize
        = NAME "," count:names => |span| { log.push(span.start); count + 1 }
        | NAME "," NAME => |span| { log.push(span.start); 2 };
}

grammar! {
    #[defer]
    #[max_depth(8)]
    mod signs;

    // Beside the list, the signs of `e` are run as a loop.
    pub line: usize = e ";" | all:("-" | "n")* "?" => { all.len() };
    e: usize
        = #[left(1)] a:e "-" b:e => { a.max(b) }
        | #[prefix(2)] "-" depth:e => { depth + 1 }
        | "n" => { 0 };
}

fn nested(depth: usize) -> String {
    format!("{}x{}", "(".repeat(depth), ")".repeat(depth))
}

fn list(length: usize) -> String {
    format!("({}x)", "x,".repeat(length))
}

#[test]
fn only_the_winners_actions_run() {
    for (input, actions) in [
        ("(a, (b)) =>", &["binding", "binding", "pattern", "pattern"][..]),
        ("(a, (b))", &["variable", "variable", "tuple", "tuple"]),
        ("(a, (b)) (", &[]),
    ] {
        let mut log = Vec::new();
        assert_eq!(arrows::item::parse(input, &mut log).is_ok(), !actions.is_empty());
        assert_eq!(log, actions);
    }
}

#[test]
fn a_list_that_is_read_out_of_step_gives_all_its_effects() {
    for count in 2..8 {
        let (input, mut log) = (vec!["a"; count].join(",") + ";", Vec::new());
        assert_eq!(offset::line::parse(&input, &mut log), Ok(count));
        assert_eq!(log, Vec::from_iter((0..count - 1).rev().map(|it| 2 * it).chain([0])));
        assert_eq!(offset::line::tree(&input).unwrap(), offset::line::recover(&input).0);
        assert!(offset::line::trace(&input).is_accepted());

        let (mut stream, mut events) = (offset::line::stream(), 0);
        stream.feed(input.as_bytes(), |_| events += 1).unwrap();
        stream.finish(|_| events += 1).unwrap();
        assert_eq!(events, 3 * count);
    }
}

#[test]
fn a_choice_stays_open_500_000_levels_deep() {
    on_small_stack(|| {
        let (value, pattern) = (nested(500_000), nested(500_000) + "=>");
        assert_eq!(arrows::item::parse(&value, &mut Vec::new()), Ok(500_000));
        assert_eq!(arrows::item::parse(&pattern, &mut Vec::new()), Ok(-500_000));
        let tree = arrows::item::tree(&pattern).unwrap();
        assert_eq!(tree.node_at(500_000).unwrap().rule(), arrows::Rule::pattern);
        assert_eq!(arrows::item::recover(&value[..900_000]).1.len(), 1);
    });
}

#[test]
fn memory_is_linear_in_what_is_open() {
    for input in [nested, list] {
        let [some, more] = [input(5_000), input(50_000)].map(|input| {
            measure(|| _ = arrows::item::parse(&input, &mut Vec::new()).unwrap()).bytes_max
        });
        // A vector may have just doubled.
        assert!(more < 20 * some, "{some}, {more}");
    }
}

#[test]
fn a_long_list_adds_no_depth() {
    assert_eq!(shallow::item::check(&(list(100_000) + "=>")), Ok(()));
    assert!(shallow::item::tree(&list(100_000)).is_ok());
    assert!(matches!(shallow::item::check(&nested(20)).unwrap_err().kind(), ErrorKind::TooDeep));
}

#[test]
fn a_recursion_that_is_run_as_a_loop_counts_towards_the_depth() {
    let signs = "-".repeat(100_000);
    assert_eq!(signs::line::parse(&format!("{signs}n?")), Ok(100_001));
    assert_eq!(signs::line::parse(&format!("{}n;", "--n-".repeat(1_000))), Ok(2));

    let deep = format!("{signs}n;");
    let error = signs::line::check(&deep).unwrap_err();
    assert_eq!((error.kind(), error.span().start), (&ErrorKind::TooDeep, 100_001));
    assert_eq!(signs::line::parse(&deep), Err(error.clone()));
    assert_eq!(signs::line::tree(&deep).err().as_ref(), Some(&error));
    assert_eq!(signs::line::trace(&deep).error(), Some(&error));
    assert_eq!(signs::line::recover(&deep).1, std::slice::from_ref(&error));
    assert_eq!(signs::line::parse_recovering(&deep), (None, vec![error.clone()]));
    let mut stream = signs::line::stream();
    assert_eq!(stream.feed(deep.as_bytes(), drop).and_then(|()| stream.finish(drop)), Err(error));

    let (value, errors) = signs::line::parse_recovering(&format!("{signs}n;;"));
    assert!(value.is_none() && errors[0].kind() == ErrorKind::TooDeep, "{errors:?}");
}

#[test]
fn check_keeps_no_log() {
    let input = list(100_000) + "=>";
    assert_eq!(measure(|| arrows::item::check(&input).unwrap()).count_total, 0);
}

#[test]
fn a_stream_holds_only_the_open_choice() {
    let peak = |count| {
        let mut patterns = 0;
        let mut count_patterns = |event: Event<arrows::Token, arrows::Rule>| {
            patterns +=
                usize::from(matches!(event, Event::Rule { kind: arrows::Rule::pattern, .. }));
        };
        let memory = measure(|| {
            let mut stream = arrows::items::stream();
            (0..count).for_each(|_| stream.feed(b"(a, b); (c) =>; ", &mut count_patterns).unwrap());
            stream.feed(b"d", &mut count_patterns).unwrap();
            stream.finish(&mut count_patterns).unwrap();
        });
        assert_eq!(patterns, 2 * count);
        memory.bytes_max
    };
    assert_eq!(peak(5_000), peak(50));
}

#[test]
fn the_grammar_says_which_choices_are_deferred() {
    let tokens = |rule| Vec::from_iter(arrows::GRAMMAR.deferred(rule).iter().map(|it| it.name()));
    assert_eq!(tokens(arrows::Rule::item), ["NAME", "("]);
    assert_eq!(tokens(arrows::Rule::value), [""; 0]);
}
