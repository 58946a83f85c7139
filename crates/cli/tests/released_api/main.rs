//! All that release 0.1.0 made `pub` in the crates named below, used as another program might use it.
//!
//! If this stops compiling, a change has broken such programs. Keep the old name as a deprecated
//! alias, and do not edit what is here.
#![allow(deprecated, clippy::type_complexity)]

/// Each type has at least these traits, and these public fields.
macro_rules! types {
    ($($name:ty: [$($bound:ident),*] { $($field:ident: $kind:ty,)* })*) => {
        $(const _: () = {
            #[allow(unused_imports)]
            use {serde::Serialize, serde::de::DeserializeOwned, std::fmt::Debug};
            const fn has_traits<T: $($bound +)*>() {}
            has_traits::<$name>();
            $(let _: for<'a> fn(&'a mut $name) -> &'a mut $kind = |value| &mut value.$field;)*
        };)*
    };
}

/// Each function or constant has this type.
macro_rules! items {
    ($($name:path: $kind:ty;)*) => { $(const _: $kind = $name;)* };
}

mod advice;
mod answers;
mod model;
mod queueing;
mod service;
mod timeline;
mod wasm;
