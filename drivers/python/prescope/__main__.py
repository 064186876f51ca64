"""`python -m prescope` is the program itself."""

import os
import signal
import sys

from ._program import PROGRAM

signal.signal(signal.SIGPIPE, signal.SIG_DFL)
os.execv(PROGRAM, [PROGRAM, *sys.argv[1:]])
