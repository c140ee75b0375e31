ll1_runtime::grammar! {
    mod names;
    token NUMBER = regex("[0-9]+");
    pub list = "[" valeu ** "," "]" EOF;
    value = NUMBR | valeu "!" | string | epsilon;
}

fn main() {}
