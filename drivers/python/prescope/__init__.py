"""Creative telescoping: proofs, recurrences, closed forms and values of sums and integrals.

>>> import prescope
>>> prescope.prove("sum(binomial(n,k)^2, k, 0, n) = binomial(2*n,n)").status
'proved'

Each function is a command of the program prescope, and takes that command's options as keywords.
"""

from ._commands import batch, evaluate, explain, prove, recurrence, show, telescope
from ._operators import Operator, Polynomial
from ._program import Error
from ._result import Result, to_pandas
from ._verification import Verification, verify

__all__ = ["Error", "Operator", "Polynomial", "Result", "Verification", "batch", "evaluate",
           "explain", "prove", "recurrence", "show", "telescope", "to_pandas", "verify"]

# Pickles and tracebacks give the public name, which stays if a class moves to another file.
for _class in (Error, Operator, Polynomial, Result, Verification):
    _class.__module__ = __name__
