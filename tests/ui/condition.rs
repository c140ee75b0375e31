ll1_runtime::grammar! {
    #[cfg(all())]
    mod conditions;
    pub rule = #[cfg(any())] "a" | #[cfg(any())] "b";
    pub group = "a" (#[cfg(any())] "b");
    pub item = "a" #[cfg(all())] "b";
    #[cfg()]
    pub empty = "a";
    #[cfg(any())]
    token OFF = "off";
    pub user = OFF;
}

fn main() {}
