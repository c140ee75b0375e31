ll1_runtime::grammar! {
    mod calc<'a>(names: &'a mut Vec<String>);
    token NUMBER = regex("[0-9]+");
    pub sum: u32 = a:sum "+" n:NUMBER =>? { Ok(a + n.parse::<u32>()?) } | "0" => { 0 };
    pub broken: u32 = "a" / "b";
    pub lost -> "c";
}

fn main() -> Result<(), calc::Error> {
    let _: u32 = calc::sum::parse("0", &mut Vec::new())?;
    let _: u32 = calc::broken::parse("a", &mut Vec::new())?;
    calc::lost::check("c")?;
    let tree: calc::Tree<'_> = calc::sum::tree("0")?;
    assert_eq!(tree.root().rule(), calc::Rule::sum);
    assert!(calc::GRAMMAR.first(calc::Rule::sum).contains(calc::Token::NUMBER));
    calc::sum::stream().finish(|_| ())
}
