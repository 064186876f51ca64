"""A user's code, for mypy --strict. It fails if the installed package has no types."""

from typing import assert_type

import prescope

result = prescope.recurrence("sum(binomial(n,k)^3, k, 0, n)", threads=2, asymptotics=True)
assert_type(result.order, int | None)
if result.annihilator is not None:
    assert_type(result.annihilator[0].terms, dict[tuple[int, ...], int])
prescope.prove("n = n", threads="2")  # type: ignore[arg-type]
