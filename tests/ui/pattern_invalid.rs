ll1_runtime::grammar! {
    mod patterns;
    token GROUP = regex("[0-9]+(\\.[0-9]+");
    token RANGE = regex("[z-a]");
    token CLASS = regex(r"\p{Leter}+");
    token AHEAD = regex("if(?![a-z])");
    token BYTE = regex(r"(?-u:\xFF)");
    pub start = GROUP RANGE CLASS AHEAD BYTE;
}

fn main() {}
