//! Counted repetition.

ll1_runtime::grammar! {
    #[views]
    mod counted;
    token DIGIT = regex("[0-9]");
    pub exact: Vec<&'input str> = DIGIT{4};
    pub between: Vec<&'input str> = digits:DIGIT{2,5};
    pub up_to: Vec<&'input str> = DIGIT{0,2};
    pub at_least: Vec<&'input str> = DIGIT{2,};
    pub pairs: Vec<Vec<&'input str>> = DIGIT{2}{1,3};
    pub followed: (&'input str, &'input str) = text<DIGIT{2}> text<DIGIT+>;
    pub longest: usize = digits:DIGIT{1,1000} => { digits.len() };
}

#[test]
fn a_count_takes_just_its_numbers_of_items() {
    for length in 0..8 {
        let text = &"01234567"[..length];
        let expected = |fits: bool| fits.then(|| text.to_owned());
        let joined = |result: Result<Vec<&str>, counted::Error>| result.ok().map(|it| it.concat());
        assert_eq!(joined(counted::exact::parse(text)), expected(length == 4));
        assert_eq!(joined(counted::between::parse(text)), expected((2..=5).contains(&length)));
        assert_eq!(joined(counted::up_to::parse(text)), expected(length <= 2));
        assert_eq!(joined(counted::at_least::parse(text)), expected(length >= 2));
    }
    assert_eq!(counted::pairs::parse("1234").unwrap(), [["1", "2"], ["3", "4"]]);
    assert_eq!(counted::followed::parse("12345").unwrap(), ("12", "345"));
    assert_eq!(counted::longest::parse(&"1".repeat(1000)).unwrap(), 1000);
    assert_eq!(counted::longest::parse(&"1".repeat(1001)).unwrap_err().column(), 1001);
}

#[test]
fn a_count_is_a_list_in_views_and_is_filled_by_recovery() {
    let (tree, errors) = counted::between::recover("1");
    let digits = counted::view::Between::cast(tree.root()).unwrap().digits();
    assert_eq!(Vec::from_iter(digits.map(|digit| digit.is_missing())), [false, true]);
    assert_eq!(errors[0].to_string(), "1:2: expected DIGIT, found end of input");
}
