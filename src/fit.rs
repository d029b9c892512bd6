//! Least-squares fits of a model to test data.
