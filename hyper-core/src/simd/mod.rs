//! SIMD lanes as a number type, and the choice of instruction set at run time.

mod functions;
mod lanes;
mod transpose;

use std::fmt;

use fearless_simd::Level;
pub(crate) use fearless_simd::Simd;
pub(crate) use lanes::Lanes;

/// An instruction set that this processor has. Batches use the best unless told otherwise.
#[derive(Clone, Copy)]
pub struct SimdLevel(Choice);

#[derive(Clone, Copy)]
enum Choice {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(fearless_simd::Avx512),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(fearless_simd::Avx2),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Sse2(fearless_simd::Sse2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    Portable,
}

/// Work that can run on any lanes, or without.
pub(crate) trait Task {
    type Output;

    fn lanes<S: Simd>(self, simd: S) -> Self::Output;
    fn scalar(self) -> Self::Output;
}

impl SimdLevel {
    /// The widest level.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Choice::Portable))
    }

    /// Every level that can run here, widest first. The last, `portable`, uses no SIMD.
    pub fn available() -> impl Iterator<Item = Self> {
        let _level = Level::new();
        [
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            _level.as_avx512().map(Choice::Avx512),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            _level.as_avx2().map(Choice::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            _level.as_sse2().map(Choice::Sse2),
            #[cfg(target_arch = "aarch64")]
            _level.as_neon().map(Choice::Neon),
            Some(Choice::Portable),
        ]
        .into_iter()
        .flatten()
        .map(Self)
    }

    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Choice::Avx512(simd) => vectorized(simd, task),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Choice::Avx2(simd) => vectorized(simd, task),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Choice::Sse2(simd) => vectorized(simd, task),
            #[cfg(target_arch = "aarch64")]
            Choice::Neon(simd) => vectorized(simd, task),
            Choice::Portable => task.scalar(),
        }
    }
}

fn vectorized<S: Simd, T: Task>(simd: S, task: T) -> T::Output {
    simd.vectorize(
        #[cfg_attr(not(debug_assertions), inline(always))]
        || {
            // A vector in the frame makes the compiler align it. Spills would otherwise straddle cache
            // lines, or not, as the stack happens to lie.
            std::hint::black_box(&mut Lanes::splat(simd, 0.0));
            task.lanes(simd)
        },
    )
}

/// `AVX-512`, `AVX2`, `SSE2`, `NEON` or `portable`.
impl fmt::Display for SimdLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Choice::Avx512(_) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Choice::Avx2(_) => "AVX2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Choice::Sse2(_) => "SSE2",
            #[cfg(target_arch = "aarch64")]
            Choice::Neon(_) => "NEON",
            Choice::Portable => "portable",
        })
    }
}

impl fmt::Debug for SimdLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
