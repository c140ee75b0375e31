fn rest(_: &str, rest: &str) -> Option<usize> {
    Some(rest.len())
}

ll1_runtime::grammar! {
    mod scanning;
    #[scan(rest)]
    token REST = "#";
    pub line = REST;
}

ll1_runtime::grammar! {
    mod keeping(names: &mut Vec<&'input str>);
    pub name = text:"a" => { names.push(text) };
}

fn main() {
    let _ = || scanning::line::records();
    let _ = || keeping::name::records();
}
