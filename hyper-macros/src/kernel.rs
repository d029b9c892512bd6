//! The impls that make the struct a material. `__hyper` is the facade's private module.

use std::borrow::Cow;

use hyper_base::{Coordinate, Routine, Signature};
use hyper_lang::Compiled;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use crate::item::Item;
use crate::routine;

/// Up to this many steps and arguments, one point is inlined into its caller.
const LIGHT_STEPS: usize = 100;
const LIGHT_ARGUMENTS: usize = 4;

/// One set of impls for each valid array length. Stable Rust cannot size arrays by a formula in
/// `N`, so a single generic impl is out of reach.
pub(crate) fn implement(item: &Item, source: &str, variants: &[(usize, Compiled)]) -> TokenStream {
    let impls = variants.iter().map(|(length, compiled)| variant(item, *length, compiled));
    quote! {
        const __SOURCE: &str = #source;
        #(#impls)*
    }
}

fn variant(item: &Item, length: usize, compiled: &Compiled) -> TokenStream {
    let (name, fields, signature) = (item.name(), &item.fields, &compiled.signature);
    let literal = Literal::usize_unsuffixed(length);
    let target =
        if item.generics().params.is_empty() { quote!(#name) } else { quote!(#name<#literal>) };
    let jet = compiled.program(Routine::Jet);
    let (arguments, outputs, parameters) =
        (signature.coordinates.len(), signature.outputs(), signature.parameters.len());
    let light = jet.steps.len() <= LIGHT_STEPS
        && arguments <= LIGHT_ARGUMENTS
        && !signature.spectral
        && !signature.delicate;
    let constant = signature_constant(signature);
    let variants = Routine::ALL.map(|routine| format_ident!("{routine:?}"));
    let functions =
        Routine::ALL.map(|routine| format_ident!("__{}", format!("{routine:?}").to_lowercase()));
    // The others also run on numbers that take the kind of their base point from both branches.
    let bodies = Routine::ALL
        .map(|routine| routine::body(compiled.program(routine), routine == Routine::Spectral));
    quote! {
        impl __hyper::Described for #target {
            const SIGNATURE: &'static __hyper::Signature = &#constant;
            const LIGHT: bool = #light;
        }

        impl __hyper::Kernel for #target {
            type Layout = __hyper::Fixed<Self, #arguments, #outputs, #parameters>;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn layout(&self) -> Self::Layout {
                __hyper::Fixed(::core::marker::PhantomData)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn flatten(&self, __rest: &mut [f64]) {
                #(let __rest = __hyper::Flatten::flatten(&self.#fields, __rest);)*
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn run<__T: __hyper::Real>(&self, __routine: __hyper::Routine, __p: &[__T::Fixed], __x: &[__T], __y: &mut [__T]) {
                #(
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn #functions<__T: __hyper::Real<Fixed = __F>, __F: __hyper::Real<Fixed = __F, Mask = __T::Mask>>(
                        __p: &[__F], __x: &[__T], __y: &mut [__T],
                    ) {
                        #bodies
                    }
                )*
                match __routine {
                    #(__hyper::Routine::#variants => #functions(__p, __x, __y),)*
                }
            }
        }

        impl __hyper::Model for #target {
            const SOURCE: &'static str = __SOURCE;
            const LENGTH: usize = #length;
        }

        __hyper::evaluate_by_kernel!(for #target);
    }
}

fn signature_constant(signature: &Signature) -> TokenStream {
    let Signature {
        coordinates,
        names,
        coupled,
        parameters,
        directions,
        requirements,
        fixed_requirements,
        delicate,
        branching,
        spectral,
        quotients,
    } = signature;
    let (coordinates, coupled, directions) =
        (coordinates.iter().map(coordinate), coupled.iter(), directions.iter());
    let [names, parameters, requirements] =
        [names, parameters, requirements].map(|list| texts(list));
    quote! {
        __hyper::Signature {
            coordinates: __hyper::Borrowed(&[#(#coordinates),*]),
            names: #names,
            coupled: __hyper::Borrowed(&[#(#coupled),*]),
            parameters: #parameters,
            directions: __hyper::Borrowed(&[#(#directions),*]),
            requirements: #requirements,
            fixed_requirements: #fixed_requirements,
            delicate: #delicate,
            branching: #branching,
            spectral: #spectral,
            quotients: #quotients,
        }
    }
}

fn texts(list: &[Cow<'static, str>]) -> TokenStream {
    quote!(__hyper::Borrowed(&[#(__hyper::Borrowed(#list)),*]))
}

/// `Debug` prints a coordinate as its own constructor, short of the paths.
fn coordinate(coordinate: &Coordinate) -> TokenStream {
    routine::tokens(
        &format!("__hyper::Coordinate::{coordinate:?}")
            .replace("order: ", "order: __hyper::FibreOrder::"),
    )
}

/// Impls for a model that failed to compile, so that its uses raise no further errors.
pub(crate) fn stand_in(item: &Item) -> TokenStream {
    let (name, (generics, arguments, _)) = (item.name(), item.generics().split_for_impl());
    quote! {
        impl #generics __hyper::Kernel for #name #arguments {
            type Layout = __hyper::Dynamic;

            fn layout(&self) -> Self::Layout {
                ::core::unreachable!()
            }

            fn flatten(&self, _: &mut [f64]) {}

            fn run<__T: __hyper::Real>(&self, _: __hyper::Routine, _: &[__T::Fixed], _: &[__T], _: &mut [__T]) {}
        }

        impl #generics __hyper::Model for #name #arguments {
            const SOURCE: &'static str = "";
            const LENGTH: usize = 1;
        }

        __hyper::evaluate_by_kernel!([#generics] for #name #arguments);
    }
}
