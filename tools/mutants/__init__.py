"""Makes small wrong changes to the arithmetic, one at a time, and sees whether a test notices.

mutmut would also change every label and message, and run each function's hundreds of tests for
each survivor. This changes arithmetic alone, and runs only the tests that reach the changed line.
It needs `fork`, so it does not run on Windows.
"""
