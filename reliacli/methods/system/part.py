"""One part. `weibull-fit` has the same method."""

from reliacli.methods.shared.part import METHOD

__all__ = ["METHOD"]
